import type { ForestData, Packed, TreeData } from "../../engine/protocol";
import { TreeFigure } from "../../figures/TreeFigure";
import { Button, Segmented } from "../../ui/controls";
import { formatLogprob, plural } from "../../ui/format";
import { Empty } from "../../ui/notices";
import { PackedFigure } from "./PackedFigure";
import * as state from "./state";
import { excerpt, WayCard } from "./WayCard";

const { choices, drawn, forest, keyOf, limit } = state;

/** What the chooser's column leaves to a card's sketch. */
const SKETCH_WIDTH = 190;

const waysOf = ({ ways, more }: Packed) => `${ways.length}${more ? "+" : ""}`;

function ChosenTree(props: { data: ForestData; tree: TreeData; selected?: Packed }) {
  const { data, tree, selected } = props;
  const byKey = new Map(data.nodes.map((node) => [keyOf(node), node]));
  const words = new Set(tree.words);
  let next = 0;
  const forks = tree.labels.map((_, index) => {
    const choice = words.has(index) ? undefined : data.taken[next++];
    const node = choice && byKey.get(keyOf(choice));
    return choice && node && node.ways.length > 1 ? { node, way: choice.way } : undefined;
  });
  const at = forks.findIndex((fork) => fork && fork.node === selected);
  return (
    <TreeFigure
      tree={tree}
      mark={(index) => (forks[index] ? "differs" : undefined)}
      note={(index) => forks[index] && `${forks[index].way + 1} of ${waysOf(forks[index].node)}`}
      selected={at}
      follow={Math.max(0, at)}
      onSelect={(index) => forks[index] && state.select(forks[index].node)}
    />
  );
}

function Chooser({ data, node }: { data: ForestData; node: Packed }) {
  const taken = data.taken.find((choice) => keyOf(choice) === keyOf(node));
  const words = excerpt(data.tokens.slice(node.start, node.end), 12);
  return (
    <section class="forest-chooser" aria-label="Ways to build the selected constituent">
      <h3>
        {node.label} over {words ? `“${words}”` : "no words"}
        <span class="muted">
          {" "}
          can be built in {node.more && "over "}
          {node.ways.length} ways.
          {taken ? " Choose one." : " Choose one to bring it into the tree."}
        </span>
      </h3>
      <div class="way-cards">
        {node.ways.map((_, index) => (
          <WayCard
            key={index}
            node={node}
            index={index}
            tokens={data.tokens}
            room={SKETCH_WIDTH}
            chosen={taken?.way === index}
            onChoose={() => state.choose(node, index, taken !== undefined)}
          />
        ))}
        {node.more && limit.value <= node.ways.length + state.WAYS_AT_ONCE && (
          <Button
            onClick={() => {
              state.select(node);
              limit.value = node.ways.length + 2 * state.WAYS_AT_ONCE;
            }}
          >
            More ways
          </Button>
        )}
      </div>
    </section>
  );
}

export function ForestView() {
  const data = forest.reply.value;
  if (!data) return null;
  const { tree, nodes, whole } = data;
  if (!tree) return <Empty>The grammar gives this sentence no tree, so its forest is empty.</Empty>;
  const forks = nodes.filter(({ ways }) => ways.length > 1);
  const selected = forks.find((node) => keyOf(node) === state.selectedKey.value) ?? forks[0];
  const ambiguous = `${forks.length || "none"} of them ambiguous`;
  return (
    <>
      <div class="toolbar">
        {whole && (
          <Segmented
            label="Draw"
            hideLabel
            bind={drawn}
            choices={[
              ["packed", "Packed forest"],
              ["tree", "Chosen tree"],
            ]}
          />
        )}
        <span class="muted">
          {whole
            ? `${plural(data.count, "parse")} in ${plural(nodes.length, "constituent")}, ${ambiguous}`
            : `The forest is too large to draw whole. This is the chosen tree, with ${plural(forks.length, "ambiguous node")}.`}
        </span>
        <span class="toolbar-end">
          {tree.logprob !== null && (
            <span class="tree-probability">
              Chosen tree: P = <b>{formatLogprob(tree.logprob)}</b>
            </span>
          )}
          {choices.value.length > 0 && (
            <Button small onClick={state.resetChoices}>
              Reset choices
            </Button>
          )}
        </span>
      </div>
      <div class="side-by-side forest-scene">
        <div class="forest-frame">
          {whole && drawn.value === "packed" ? (
            <PackedFigure data={data} selected={selected} />
          ) : (
            <ChosenTree data={data} tree={tree} selected={selected} />
          )}
        </div>
        {selected && <Chooser data={data} node={selected} />}
      </div>
    </>
  );
}
