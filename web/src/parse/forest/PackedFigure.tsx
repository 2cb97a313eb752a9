import { useMemo } from "preact/hooks";
import type { ForestData, Packed } from "../../engine/protocol";
import { LARGEST_FIT } from "../../figures/fitting";
import { HALF } from "../../figures/treeLayout";
import { useRoom, Zoomable } from "../../figures/Zoomable";
import { isPointed, pointed, pointing } from "../../state/pointer";
import { typeScale } from "../../state/preferences";
import { plural } from "../../ui/format";
import { type Detail, DOT, labelOf, layOutForest, WAY_PITCH } from "./layout";
import { pathOf } from "./links";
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

/** The least that must be shown of each node: the chosen tree, and the selected node's ways. */
function needsOf({ nodes, taken }: ForestData, selected?: Packed): Detail[] {
  const offered = selected?.ways.flatMap(({ children }) => children) ?? [];
  const named = new Set([...taken, ...offered].map(keyOf));
  return nodes.map((node) =>
    node === selected ? "full" : named.has(keyOf(node)) ? "label" : "dot",
  );
}

const classes = (states: Record<string, boolean>) =>
  Object.keys(states)
    .filter((name) => states[name])
    .join(" ");

/** Every constituent once, with a numbered dot for each way to build it. The chosen tree is bold. */
export function PackedFigure({ data, selected }: { data: ForestData; selected?: Packed }) {
  const { nodes, tokens, taken } = data;
  const { frame, room } = useRoom();
  const largest = LARGEST_FIT * typeScale();
  const layout = useMemo(
    () => layOutForest(nodes, tokens, needsOf(data, selected), room, largest),
    [data, selected, room, largest],
  );
  const paths = useMemo(
    () => layout.nodes.map(({ ways }) => ways.map(({ lines }) => pathOf(lines))),
    [layout],
  );
  const inTree = new Set(taken.map(keyOf));
  const takenWays = new Set(taken.map((choice) => `${keyOf(choice)}=${choice.way}`));

  const crowded = nodes.flatMap(({ ways }) => ways).length > CROWD;
  const ways = nodes.flatMap((node, at) =>
    node.ways.map((way, index) => {
      const key = `${keyOf(node)}=${index}`;
      const what = { start: node.start, end: node.end, label: node.label, rule: way.rule };
      const state = classes({
        taken: takenWays.has(key),
        offered: node === selected,
        pointed: pointed.value?.label !== undefined && isPointed(what),
        remote: crowded && node !== selected,
      });
      return { node, at, way, index, key, what, state, path: paths[at][index] };
    }),
  );
  const chosen = ways.filter(({ key }) => takenWays.has(key));

  return (
    <Zoomable
      name="Forest"
      label={`Packed forest: ${plural(data.count, "parse")} in ${plural(nodes.length, "constituent")}`}
      width={layout.width}
      height={layout.height}
      smallest={layout.numberSize}
      frame={frame}
      focus={layout.nodes[selected ? nodes.indexOf(selected) : 0]}
      outline={chosen.map(({ path }) => path).join("")}
    >
      {[...ways.filter(({ key }) => !takenWays.has(key)), ...chosen].map(({ key, path, state }) => (
        <path key={key} class={`forest-link ${state}`} d={path} />
      ))}
      {layout.words.map(({ x, y }, start) => (
        <text key={start} class="forest-word" x={x} y={y + 5}>
          {tokens[start]}
        </text>
      ))}
      {nodes.map((node, at) => {
        const { x, y, width, labelX, detail } = layout.nodes[at];
        const { label, start, end } = node;
        const forked = node.ways.length > 1;
        const state = classes({
          taken: inTree.has(keyOf(node)),
          forked,
          selected: node === selected,
          pointed: isPointed({ label, start, end }),
        });
        const name = `${label}, ${start} to ${end}, ${plural(node.ways.length, "way")}`;
        const [across, down] = detail === "dot" ? [DOT, DOT] : [width + (forked ? 0 : 6), 2 * HALF];
        return (
          <g
            key={keyOf(node)}
            class={`forest-node ${detail} ${state}`}
            transform={`translate(${x} ${y})`}
            {...(forked ? button(name, () => select(node)) : {})}
            {...pointing({ label, start, end, rule: forked ? undefined : node.ways[0].rule })}
          >
            <title>{name}</title>
            <rect
              x={-across / 2}
              y={-down / 2}
              width={across}
              height={down}
              rx={forked ? HALF : 5}
            />
            {detail !== "dot" && (
              <text x={labelX - x} y={5}>
                {labelOf(node)}
              </text>
            )}
          </g>
        );
      })}
      {ways
        .filter(({ node, at }) => node.ways.length > 1 && layout.nodes[at].detail === "full")
        .map(({ key, node, at, way, index, what, state }) => (
          <g
            key={key}
            class={`forest-way ${state}`}
            transform={`translate(${layout.nodes[at].ways[index].x} ${layout.nodes[at].y})`}
            {...button(
              `Way ${index + 1}, ${node.start} to ${node.end}: ${way.rule}`,
              () => choose(node, index, inTree.has(keyOf(node))),
              takenWays.has(key),
            )}
            {...pointing(what)}
          >
            <title>{way.rule}</title>
            <circle r={WAY_PITCH / 2 - 1} />
            <text y={0.35 * layout.numberSize} font-size={layout.numberSize}>
              {index + 1}
            </text>
          </g>
        ))}
    </Zoomable>
  );
}
