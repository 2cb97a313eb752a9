/**
 * Where everything in the chart goes. The layout is made once, from the whole run, so nothing
 * shifts as the steps advance. It draws dotted rules if the whole sentence then fits in legible
 * type. Otherwise it draws less: the categories of complete edges, and plain arcs for the rest.
 */
import type { Room } from "../../../figures/fitting";
import { eased, LEAST_CLEARANCE, ruleColumns, total, widest } from "./columns";
import { categoryWidth, fitLabel } from "./labels";
import type { Box } from "./marks";
import { type Band, CATEGORY_ROW, RULE_ROW, type Stack, stackCategories, stackRules } from "./rows";
import { isLoop, type Spans } from "./spans";
import { stationsOf } from "./stations";
import { linesIn, MARGIN, positions, type Setting, SMALLEST_SCALE, wordSetter } from "./words";

export type Detail = "rules" | "categories";

/** In the units of the drawing, before `scale`. */
export interface Layout extends Room, Pick<Spans, "model" | "shownAt" | "words"> {
  detail: Detail;
  bands: Band[];
  scale: number;
  baseline: number;
  /** Where each position stands. A sentence of no words gets one more, for its loops. */
  xs: number[];
  /** The middle of the word after a position. Its y is from the line, and at most `wordsDepth`. */
  wordAt(position: number): { x: number; y: number };
  wordsDepth: number;
  /** The middle of one of a band's rows. The row after its last is its plain arc. */
  y(band: Band, row: number): number;
  /** Where along its arc the category of each row stands. */
  stations: Map<Band, Array<Box | undefined>>;
  /** `fitLabel`, which is remembered, since most labels stay from one step to the next. */
  label(edge: number, room: number): string;
}

/** All that the charts side by side share. */
interface Plan extends Setting {
  detail: Detail;
  stacks: Stack[];
  /** The room above the last row, and from the line to the foot. */
  top: number;
  foot: number;
}

/** From the line to the first row above it, and to the first row of self-loops. */
const [RISE, LOOP_DROP] = [{ rules: 24, categories: 17 }, 28];
const WORD_LINE = 19;
const MOST_STRETCH = { rules: 1.55, categories: 1.9 };

const reach = (stacks: readonly Stack[], side: "above" | "below") =>
  Math.max(...stacks.map((stack) => stack[side]));

/** Folds as little as the height allows, or gives null if rules cannot be drawn in `room`. */
function planRules(charts: readonly Spans[], room: Room, type: number): Plan | null {
  const least = SMALLEST_SCALE * Math.max(1, 0.85 * type);
  if (charts[0].model.trace.tokens.length * 50 * least > room.width) return null;
  for (const most of [12, 9, 7, 6, 5, 4, 3, 2]) {
    const stacks = charts.map((chart) => stackRules(chart, most));
    const [top, below] = [12, reach(stacks, "below")];
    const foot = below ? LOOP_DROP + below + 8 : 26;
    const down = room.height / (top + reach(stacks, "above") + RISE.rules + foot);
    if (down < least) continue;
    const [roomy, tight] = [false, true].map((squeezed) =>
      widest(charts.map((chart, at) => ruleColumns(chart, stacks[at].bands, squeezed))),
    );
    const across = (columns: number[]) => room.width / (total(columns) + 2 * MARGIN);
    if (across(tight) < least) return null; // Folding more would only add the folds' width.
    const scale = Math.min(
      1.3 * type,
      down,
      Math.max(across(roomy), Math.min(across(tight), least * 1.08)),
    );
    const columns = eased(tight, roomy, room.width / scale - 2 * MARGIN);
    const words = positions(0, columns)
      .slice(0, -1)
      .map((x, at) => ({ x: x + columns[at] / 2, line: 0 }));
    return { detail: "rules", scale, columns, words, stacks, top, foot };
  }
  return null;
}

function planCategories(charts: readonly Spans[], room: Room, type: number): Plan {
  const setWords = wordSetter(charts, room.width, type);
  const loops = charts.some(({ spans }) => spans.some(isLoop));
  const planAt = (wanted: number, close: boolean) => {
    const setting = setWords(wanted);
    const { scale, columns } = setting;
    const [top, foot] = [16, 20 + WORD_LINE * linesIn(setting) + (loops ? 2 * RULE_ROW : 0)];
    const height = Math.max(CATEGORY_ROW, room.height / scale - top - RISE.categories - foot);
    const xs = positions(0, columns);
    const stacks = charts.map((chart) =>
      stackCategories(chart, height, close, ({ start, end }, edge) => {
        const text = chart.model.symbol(chart.model.lhs(edge));
        return categoryWidth(text) + 2 * LEAST_CLEARANCE <= xs[end] - xs[start];
      }),
    );
    return { detail: "categories" as const, ...setting, stacks, top, foot };
  };
  for (const close of [false, true])
    for (const wanted of [1.2 * type, type]) {
      const plan = planAt(wanted, close);
      if (plan.stacks.every(({ labelsAll }) => labelsAll)) return plan;
    }
  return planAt(SMALLEST_SCALE * type, true);
}

/**
 * The layout of the first of `charts`. The others are of the same sentence, and would get the same
 * scale, positions and line in a room of this size. `type` is how much larger than usual the type is.
 */
export function layOut(
  charts: readonly Spans[],
  room: Room,
  type: number,
  most: Detail = "rules",
): Layout {
  const plan =
    (most === "rules" && planRules(charts, room, type)) || planCategories(charts, room, type);
  const { detail, scale, columns, stacks, top, foot } = plan;
  const { model, shownAt, words } = charts[0];
  const width = Math.max(room.width / scale, total(columns) + 2 * MARGIN);
  const [above, rise] = [reach(stacks, "above"), RISE[detail]];
  const height = Math.max(room.height / scale, top + above + rise + foot);
  // Rows spread into any height that is left over.
  const spare = height - top - above - rise - foot;
  const stretch = Math.min(MOST_STRETCH[detail], 1 + (0.94 * spare) / (above || 1));
  const baseline = top + above * stretch + rise + (spare - above * (stretch - 1)) / 2;
  const loopDrop = detail === "rules" ? LOOP_DROP : foot - 2 * RULE_ROW - 4;
  const labels = new Map<number, { room: number; text: string }>();
  const y = (band: Band, row: number) => {
    if (isLoop(band)) return baseline + loopDrop + band.offset + (row + 0.5) * RULE_ROW;
    const middle = row < band.rows ? band.row / 2 : lane / 2;
    return baseline - rise - (band.offset + row * band.row + middle) * stretch;
  };
  const [{ bands, lane }, xs] = [stacks[0], positions((width - total(columns)) / 2, columns)];
  return {
    model,
    shownAt,
    words,
    detail,
    bands,
    scale,
    width,
    height,
    baseline,
    xs,
    wordAt: (position) => ({
      x: xs[0] + plan.words[position].x,
      y: detail === "rules" ? 0 : 4 + WORD_LINE * (plan.words[position].line + 1),
    }),
    wordsDepth: detail === "rules" ? 0 : 4 + WORD_LINE * linesIn(plan),
    y,
    stations: detail === "rules" ? new Map() : stationsOf(model, bands, xs, y),
    label(edge, room) {
      const known = labels.get(edge);
      const text = known?.room === room ? known.text : fitLabel(model, edge, room);
      labels.set(edge, { room, text });
      return text;
    },
  };
}
