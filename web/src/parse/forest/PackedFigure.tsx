import { useMemo, useRef } from "preact/hooks";
import type { ForestData, Packed } from "../../engine/protocol";
import { Zoomable } from "../../figures/Zoomable";
import { isPointed, pointed, pointing } from "../../state/pointer";
import { plural } from "../../ui/format";
import { useSize } from "../../ui/measure";
import { layOutForest } from "./layout";
import { choose, keyOf, select } from "./state";

/** With more ways than this, the lines of all but the selected node and the chosen tree fade. */
const CROWD = 32;

/** The props that make a part of an SVG work as a button. */
function button(label: string, press: () => void, pressed?: boolean) {
  return {
    role: "button" as const,
    tabindex: 0,
    "aria-label": label,
    "aria-pressed": pressed,
    onClick: press,
    onKeyDown(event: KeyboardEvent) {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      press();
    },
  };
}

/** Every constituent once, with a numbered dot for each way to build it. The chosen tree is bold. */
export function PackedFigure({ data, selected }: { data: ForestData; selected?: Packed }) {
  const { nodes, tokens, taken } = data;
  const frame = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(frame);
  const aspect = Math.round((4 * width) / Math.max(1, height)) / 4;
  const layout = useMemo(() => layOutForest(nodes, tokens, aspect), [nodes, tokens, aspect]);
  const inTree = new Set(taken.map(keyOf));
  const takenWays = new Set(taken.map((choice) => `${keyOf(choice)}=${choice.way}`));

  const crowded = nodes.flatMap(({ ways }) => ways).length > CROWD;
  const ways = nodes.flatMap((node, at) =>
    node.ways.map((way, index) => {
      const forked = node.ways.length > 1;
      const key = `${keyOf(node)}=${index}`;
      const what = { start: node.start, end: node.end, label: node.label, rule: way.rule };
      const lit = pointed.value?.rule !== undefined && isPointed(what);
      return {
        ...{ node, way, index, forked, key, what },
        ...layout.ways[at][index],
        state: [
          takenWays.has(key) && "taken",
          lit && "pointed",
          crowded && node !== selected && "remote",
        ]
          .filter(Boolean)
          .join(" "),
      };
    }),
  );
  // The chosen tree's lines go on top of the others.
  const layered = ways.toSorted(
    (a, b) => Number(takenWays.has(a.key)) - Number(takenWays.has(b.key)),
  );

  return (
    <div ref={frame} class="fill">
      <Zoomable
        name="Forest"
        label={`Packed forest: ${plural(data.count, "parse")} in ${plural(nodes.length, "constituent")}`}
        width={layout.width}
        height={layout.height}
      >
        {layered.map(({ key, path, state }) => (
          <path key={key} class={`forest-link ${state}`} d={path} />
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
              {...button(
                `Way ${index + 1}, ${node.start} to ${node.end}: ${way.rule}`,
                () => choose(node, index, inTree.has(keyOf(node))),
                takenWays.has(key),
              )}
              {...pointing(what)}
            >
              <title>{way.rule}</title>
              <circle r={10} />
              <text y={4}>{index + 1}</text>
            </g>
          ))}
      </Zoomable>
    </div>
  );
}
