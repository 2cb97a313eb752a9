import type { Parse } from "../../engine/protocol";
import { query } from "../../engine/query";
import { TreeFigure } from "../../figures/TreeFigure";
import { choiceField, flagField } from "../../state/fields";
import { Select, Switch } from "../../ui/controls";
import { formatCount, formatLogprob } from "../../ui/format";
import { Empty } from "../../ui/notices";
import { Pager, pageNumber } from "../../ui/Pager";
import { Key } from "../../ui/readouts";
import { problem, treeNumber, verdict } from "../state";
import { Product } from "./Product";

const pair = flagField("pair");
const onNodes = choiceField("probabilities", ["rules", "subtrees", "none"]);

const parses = query("parse.trees", () => {
  const count = verdict.reply.value?.count;
  const wanted =
    treeNumber.value === "1" || !count ? "1" : String(pageNumber(treeNumber.value, count));
  return { ...problem.value, number: wanted };
});

function Probability({ parse }: { parse: Parse }) {
  if (parse.tree.logprob === null) return null;
  const percent = parse.share === null ? null : 100 * parse.share;
  return (
    <span class="tree-probability">
      P = <b>{formatLogprob(parse.tree.logprob)}</b>
      {percent !== null &&
        `, ${percent < 0.1 ? "under 0.1" : Number(percent.toFixed(1))}% of the total`}
    </span>
  );
}

function Figure({ parse, name }: { parse: Parse; name: string }) {
  const differs = new Set(parse.differs);
  const factors = onNodes.value === "none" ? [] : parse.factors;
  const notes = new Map(
    factors.map(({ node, logweight, logprob }) => [
      node,
      formatLogprob(onNodes.value === "rules" ? logweight : logprob),
    ]),
  );
  return (
    <>
      <TreeFigure
        tree={parse.tree}
        name={name}
        mark={(node) => (differs.has(node) ? "differs" : undefined)}
        note={(node) => notes.get(node)}
        follow={parse.differs[0]}
      />
      {factors.length > 0 && <Product parse={parse} />}
    </>
  );
}

function TreesView() {
  const reply = parses.reply.value;
  if (!reply) return null;
  const { count, shown, other } = reply;
  if (!shown) return <Empty>The grammar gives this sentence no tree.</Empty>;
  const both = pair.value && other;
  return (
    <>
      <div class="toolbar">
        {other && <Pager noun="Parse" bind={treeNumber} count={count} />}
        {!both && <Probability parse={shown} />}
        <span class="toolbar-end">
          {other && <Key mark="differs">not in parse {formatCount(other.number)}</Key>}
          {shown.factors.length > 0 && (
            <Select
              label="Probabilities on nodes"
              hideLabel
              bind={onNodes}
              choices={[
                ["rules", "P of rules"],
                ["subtrees", "P of subtrees"],
                ["none", "No P"],
              ]}
            />
          )}
          {other && <Switch label="Side by side" bind={pair} />}
        </span>
      </div>
      {both ? (
        <div class="side-by-side tree-pair">
          {[shown, other].map((parse, at) => (
            <div key={at}>
              <h3>
                Parse {formatCount(parse.number)} <Probability parse={parse} />
              </h3>
              <Figure parse={parse} name={at ? "Other tree" : "Tree"} />
            </div>
          ))}
        </div>
      ) : (
        <Figure parse={shown} name="Tree" />
      )}
      {reply.note && <p class="footnote">{reply.note}</p>}
    </>
  );
}

export const treesView = { Picture: TreesView, source: parses };
