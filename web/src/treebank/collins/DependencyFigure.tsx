/** A sentence with an arc from each word to those that depend on it. */
import { useMemo } from "preact/hooks";
import type { DependencyData } from "../../engine/protocol";
import { useExports } from "../../export/offers";
import type { Room } from "../../figures/fitting";
import { useRoom, Zoomable } from "../../figures/Zoomable";
import { isPointed, pointing } from "../../state/pointer";
import { textWidth } from "../../ui/measure";
import type { HeadedTree } from "./headed";

const WORD_SIZE = 13;
const LABEL_SIZE = 11;
/** The height of the words and their tags. */
const FOOT = 34;
const ARROW = "l-3 -6h6z";

const labelOf = (tree: HeadedTree, { governor, child }: DependencyData) =>
  governor === null ? "root" : tree.label(child);

/** Each word's middle and width. Neighbours also leave room for the label of an arc between them. */
function columnsOf(tree: HeadedTree, dependencies: readonly DependencyData[], gap: number) {
  const between = tree.words.map(() => 0);
  for (const arc of dependencies)
    if (arc.governor !== null && Math.abs(arc.governor - arc.dependent) === 1)
      between[Math.max(arc.governor, arc.dependent)] =
        textWidth(labelOf(tree, arc), LABEL_SIZE, 600) + 14;
  let [x, half] = [0, 0];
  const boxes = tree.words.map((word, at) => {
    const size = Math.max(
      18,
      textWidth(word, WORD_SIZE),
      textWidth(tree.data.tags[at], LABEL_SIZE),
    );
    x += Math.max(between[at], half + gap + size / 2);
    half = size / 2;
    return { x, size };
  });
  return { boxes, width: x + half + gap };
}

function layOut(tree: HeadedTree, dependencies: readonly DependencyData[], room: Room) {
  const { words } = tree;
  const spacings = [14, 10, 7, 4].map((gap) => columnsOf(tree, dependencies, gap));
  const { boxes, width } = spacings.find(({ width }) => width <= room.width) ?? spacings[1];
  // Arcs never cross, so each goes one level above the highest that it spans.
  const reach = ({ governor, dependent }: DependencyData) =>
    Math.abs((governor ?? Infinity) - dependent);
  const over = words.map(() => 0);
  const levels: number[] = [];
  // For each arc, how many lower ones leave its governor on the same side; and how many do in all.
  const ranks: number[] = [];
  const leaving = { left: words.map(() => 0), right: words.map(() => 0) };
  let top = 0;
  for (const { governor, dependent } of dependencies.toSorted((a, b) => reach(a) - reach(b))) {
    if (governor === null) {
      levels[dependent] = top + 1;
      continue;
    }
    const [from, to] = [Math.min(governor, dependent), Math.max(governor, dependent)];
    levels[dependent] = 1 + over.slice(from, to).reduce((a, b) => Math.max(a, b));
    ranks[dependent] = leaving[dependent < governor ? "left" : "right"][governor]++;
    over.fill(levels[dependent], from, to);
    top = Math.max(top, levels[dependent]);
  }
  const pitch = Math.max(14, Math.min(28, Math.floor((room.height - FOOT - 14) / (top + 1))));
  return { boxes, levels, ranks, leaving, width, pitch, floor: (top + 1) * pitch + 14 };
}

/** The dependencies in the columns of CoNLL-U. */
function conll(tree: HeadedTree, dependencies: readonly DependencyData[]): string {
  const rows = dependencies.map(({ governor, dependent: at, child }) => {
    const [head, relation] = governor === null ? [0, "root"] : [governor + 1, tree.label(child)];
    return [at + 1, tree.words[at], "_", "_", tree.data.tags[at], "_", head, relation, "_", "_"];
  });
  return `${rows.map((row) => row.join("\t")).join("\n")}\n\n`;
}

interface Props {
  tree: HeadedTree;
  dependencies: readonly DependencyData[];
  /** Whether the dependencies inside a phrase are known yet, and whether they were just found. */
  stateOf(phrase: number): "waiting" | "new" | "known";
}

export function DependencyFigure({ tree, dependencies, stateOf }: Props) {
  const { frame, room } = useRoom();
  const { boxes, levels, ranks, leaving, width, pitch, floor } = useMemo(
    () => layOut(tree, dependencies, room),
    [tree, dependencies, room],
  );
  useExports([
    {
      group: "Dependencies",
      title: "CoNLL-U",
      file: "dependencies.conllu",
      make: () => conll(tree, dependencies),
    },
  ]);

  const heightOf = (dependent: number) => floor - 6 - levels[dependent] * pitch;
  const drawArc = (arc: DependencyData) => {
    const { governor, dependent, phrase, child } = arc;
    const state = stateOf(phrase);
    if (state === "waiting") return null;
    const [to, y] = [boxes[dependent].x, heightOf(dependent)];
    let d = `M${to} ${y}V${floor - 6}`;
    let middle = to;
    if (governor !== null) {
      const way = Math.sign(dependent - governor);
      // Higher arcs leave nearer the middle of their word, so that they clear the lower ones.
      const count = leaving[way < 0 ? "left" : "right"][governor];
      const from = boxes[governor].x + way * (3 + (9 * (count - ranks[dependent])) / (count + 0.5));
      const bend = `Q${from} ${y} ${from + 9 * way} ${y}H${to - 9 * way}Q${to} ${y} ${to} ${y + 9}`;
      d = `M${from} ${floor}V${y + 9}${bend}V${floor - 6}`;
      middle = (from + to) / 2;
    }
    const label = labelOf(tree, arc);
    const half = textWidth(label, LABEL_SIZE, 600) / 2 + 2;
    const { starts, ends } = tree.shape;
    const what = { start: starts[child], end: ends[child], label: tree.label(child) };
    return (
      <g
        key={dependent}
        class={`collins-arc ${state} ${isPointed(what) ? "pointed" : ""}`}
        data-arc={`${governor === null ? "root" : tree.words[governor]} → ${tree.words[dependent]}`}
        {...pointing(what)}
      >
        <path class="line" d={d} pathLength={1} />
        <path class="tip" d={`M${to} ${floor}${ARROW}`} />
        <rect x={middle - half} y={y - 6.5} width={2 * half} height={13} rx={4} />
        <text x={middle} y={y + 4}>
          {label}
        </text>
      </g>
    );
  };

  const outline = dependencies.map(
    ({ governor, dependent }) =>
      `M${boxes[dependent].x} ${floor}V${heightOf(dependent)}H${boxes[governor ?? dependent].x}V${floor}`,
  );
  const fresh = dependencies.find(({ phrase }) => stateOf(phrase) === "new");
  const said = dependencies
    .filter(({ phrase }) => stateOf(phrase) !== "waiting")
    .map(({ governor, dependent }) =>
      governor === null
        ? `${tree.words[dependent]} is the root`
        : `${tree.words[dependent]} depends on ${tree.words[governor]}`,
    );
  return (
    <Zoomable
      name="Dependency graph"
      label={`Dependency graph: ${said.join("; ") || "no arcs yet"}`}
      width={width}
      height={floor + FOOT}
      smallest={LABEL_SIZE}
      frame={frame}
      outline={outline.join("")}
      focus={{ x: boxes[fresh?.dependent ?? 0].x, y: floor }}
    >
      {dependencies.map(drawArc)}
      {boxes.map(({ x, size }, at) => {
        const span = { start: at, end: at + 1 };
        return (
          <g
            key={at}
            class={`tree-node word collins-word ${isPointed(span) ? "pointed" : ""}`}
            transform={`translate(${x} ${floor + 11})`}
            {...pointing(span)}
          >
            <rect x={-size / 2 - 2} y={-10} width={size + 4} height={FOOT - 1} rx={6} />
            <text y={5}>{tree.words[at]}</text>
            <text class="note" y={19}>
              {tree.data.tags[at]}
            </text>
          </g>
        );
      })}
    </Zoomable>
  );
}
