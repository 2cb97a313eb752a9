import { useMemo } from "preact/hooks";
import type { ForestData, Packed } from "../engine/protocol";
import { Zoomable } from "../figures/Zoomable";
import { isPointed, pointed, pointing } from "../state/pointer";
import { plural } from "../ui/format";
import { layOutForest, type Spot, WAY_DROP, WAY_PITCH } from "./layout";
import { choose, keyOf, select } from "./state";

/** The props that make a part of an SVG work as a button. */
function button(label: string, press: () => void) {
  return {
    role: "button" as const,
    tabindex: 0,
    "aria-label": label,
    onClick: press,
    onKeyDown(event: KeyboardEvent) {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      press();
    },
  };
}

function link(x: number, y: number, to: Spot): string {
  if (to.y > y) return `M${x} ${y}L${to.x} ${to.y - 12}`;
  // A cycle: swing out to the right, and come back up into the side of the node.
  const side = to.x + to.width / 2;
  return `M${x} ${y}C${x + 70} ${y + 36} ${side + 70} ${to.y} ${side} ${to.y}`;
}

/** Every constituent once, with a numbered dot for each way to build it. The chosen tree is bold. */
export function PackedFigure({ data, selected }: { data: ForestData; selected?: Packed }) {
  const { nodes, tokens, taken } = data;
  const layout = useMemo(() => layOutForest(nodes, tokens), [nodes, tokens]);
  const inTree = new Set(taken.map(keyOf));
  const takenWays = new Set(taken.map((choice) => `${keyOf(choice)}=${choice.way}`));

  const ways = nodes.flatMap((node, at) =>
    node.ways.map((way, index) => {
      const spot = layout.nodes[at];
      const forked = node.ways.length > 1;
      const key = `${keyOf(node)}=${index}`;
      const what = { start: node.start, end: node.end, label: node.label, rule: way.rule };
      const lit = pointed.value?.rule !== undefined && isPointed(what);
      return {
        ...{ node, way, index, spot, forked, key, what },
        x: spot.x + (index - (node.ways.length - 1) / 2) * WAY_PITCH,
        y: spot.y + (forked ? WAY_DROP : 12),
        state: `${takenWays.has(key) ? "taken" : ""} ${lit ? "pointed" : ""}`,
      };
    }),
  );
  // The chosen tree's lines go on top of the others.
  const layered = ways.toSorted((a, b) => Number(takenWays.has(a.key)) - Number(takenWays.has(b.key)));

  return (
    <Zoomable
      name="Forest"
      label={`Packed forest: ${plural(data.count, "parse")} in ${plural(nodes.length, "constituent")}`}
      width={layout.width}
      height={layout.height}
    >
      {layered.map(({ key, way, spot, forked, x, y, state }) => (
        <path
          key={key}
          class={`forest-link ${state}`}
          d={[
            forked ? `M${spot.x} ${spot.y + 12}L${x} ${y}` : "",
            ...way.children.map((child) => link(x, y, layout.spotOf(child))),
          ].join("")}
        />
      ))}
      {layout.words.map(({ x, y }, start) => (
        <text key={start} class="forest-word" x={x} y={y + 5}>
          {tokens[start]}
        </text>
      ))}
      {nodes.map((node, at) => {
        const { x, y, width } = layout.nodes[at];
        const { label, start, end } = node;
        const forked = node.ways.length > 1;
        const state = [
          inTree.has(keyOf(node)) && "taken",
          forked && "forked",
          node === selected && "selected",
          isPointed({ label, start, end }) && "pointed",
        ];
        const name = `${label}, ${start} to ${end}, ${plural(node.ways.length, "way")}`;
        return (
          <g
            key={keyOf(node)}
            class={`forest-node ${state.filter(Boolean).join(" ")}`}
            transform={`translate(${x} ${y})`}
            {...(forked ? button(name, () => select(node)) : {})}
            {...pointing({ label, start, end, rule: forked ? undefined : node.ways[0].rule })}
          >
            <title>{name}</title>
            <rect x={-width / 2} y={-12} width={width} height={24} rx={12} />
            <text y={5}>{label}</text>
            {!forked && node.ways[0].children.length === 0 && (
              <text class="forest-word" y={28}>
                ε
              </text>
            )}
          </g>
        );
      })}
      {ways
        .filter(({ forked }) => forked)
        .map(({ key, node, way, index, x, y, what, state }) => (
          <g
            key={key}
            class={`forest-way ${state}`}
            transform={`translate(${x} ${y})`}
            {...button(`Way ${index + 1}, ${node.start} to ${node.end}: ${way.rule}`, () =>
              choose(node, index, inTree.has(keyOf(node))),
            )}
            aria-pressed={takenWays.has(key)}
            {...pointing(what)}
          >
            <title>{way.rule}</title>
            <circle r={10} />
            <text y={4}>{index + 1}</text>
          </g>
        ))}
    </Zoomable>
  );
}
