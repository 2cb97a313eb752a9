import { useMemo } from "preact/hooks";
import type { SearchSpace } from "../../../engine/protocol";
import { GLYPHS } from "../../../stage/rules";
import { pointing } from "../../../state/pointer";
import type { Frame } from "./layout";
import type { Label, Sketch } from "./sketch";

const ENDINGS: Record<SearchSpace["fates"][number], string> = {
  open: "",
  "dead end": `${GLYPHS.reject} dead end`,
  loop: "∞ loop",
  parse: `${GLYPHS.done} parse`,
};

function branch({ part, x, y, width, parent }: Label): string {
  if (!parent) return "";
  const from = `M${parent.x} ${parent.y + 7}`;
  if (part.kind !== "roof") return `${from}L${x} ${y - 7}`;
  const [left, right] = [x - width / 2, x + width / 2];
  return parent.part.skips ? `${from}L${x} ${y - 7}` : `${from}L${left} ${y - 7}H${right}Z`;
}

function branchClass({ parent }: Label): string {
  return parent?.part.fresh ? "fresh" : parent?.part.skips ? "skips" : "";
}

function Tree({ labels }: Sketch) {
  return (
    <>
      {[...Map.groupBy(labels, branchClass)].map(([kind, alike]) => (
        <path key={kind} class={kind} d={alike.map(branch).join("")} />
      ))}
      {labels.map(({ part, text, x, y }, at) => (
        <text key={at} class={`${part.kind} ${part.fresh ? "fresh" : ""}`} x={x} y={y + 4}>
          {text}
        </text>
      ))}
    </>
  );
}

interface Props {
  space: SearchSpace;
  frame: Frame;
  /** How it stands to the player. */
  state: "present" | "path" | "visited" | "unvisited";
  onPick(node: number): void;
}

/** One node of the space: a partial tree in a frame, with its ending under it. */
export function TreeFrame({ space, frame: { node, sketch, x, y }, state, onPick }: Props) {
  const tree = useMemo(() => <Tree {...sketch} />, [sketch]);
  const { width, height } = sketch;
  const [fate, step] = [space.fates[node], space.reached[node]];
  const rule = space.rules[space.used[node] ?? -1]?.text;
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the keyboard has the player, and the rows' heads
    <g
      class={`space-tree ${state} ${fate.replace(" ", "-")}`}
      style={{ translate: `${x - width / 2}px ${y}px` }}
      onClick={() => onPick(node)}
      {...pointing({ rule })}
    >
      <title>{`${rule ?? "The start"}: ${step === null ? "not reached" : `step ${step}`}`}</title>
      <rect width={width} height={height} rx={7} />
      {tree}
      {ENDINGS[fate] && (
        <text class="ending" x={width / 2} y={height + 13}>
          {ENDINGS[fate]}
        </text>
      )}
    </g>
  );
}
