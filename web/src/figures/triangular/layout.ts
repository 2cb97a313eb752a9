/**
 * How a table is set in its room: how large its type is, how its entries are written, and how high
 * each row is. This follows from the fullest table, so that no cell moves while the table fills.
 */
import type { Box, Size } from "./boxes";
import {
  bestFirst,
  type Chip,
  chipOf,
  chipsOf,
  type Entries,
  type Form,
  flow,
  GAP,
  IN_FULL,
  LABEL_ONLY,
  LINE,
  type TriangleEntry,
  TYPE,
} from "./chips";
import { Grid, type Shape, type Span } from "./grid";
import { type Sentence, setSentence } from "./words";

export interface Table {
  words: readonly string[];
  /** The fewest words that a cell covers. */
  narrowest: number;
  shape: Shape;
  /** The cells that are not empty in the end: the best of their `count` entries, in that order. */
  cells: Array<Span & { entries: readonly TriangleEntry[]; count: number }>;
}

export interface Layout {
  /** Pixels to a unit of the drawing. It is at least 1. */
  scale: number;
  grid: Grid;
  sentence: Sentence;
  /** Null where the cells are only shades. */
  form: Form | null;
  /** The height of the line in each cell that names its span, or 0. */
  heading: number;
  /** How much of all that the cells hold is written out, from 0 to 1. */
  told: number;
  /** The share of its cells that have a cramped chip. */
  cramped: number;
  /** Whether some rows are too low for the scores that others have. */
  uneven: boolean;
}

/** In pixels, around the drawing. */
export const MARGIN = 8;
/** In pixels. Smaller type is taken only to show much more, and larger only if it costs little. */
export const COMFORTABLE = 14;
const LARGEST = 19;
const HEADING = 9;
const TALLEST_ROW = 6 * (LINE + GAP);
const WIDEST_COLUMN = 220;
const WIDEST_FITTED = 130;
/** Spare height goes to the rows, up to this much each. */
const MOST_AIR = 12;
/** Under this size the cells are not made smaller, and the table scrolls. */
const SMALLEST_CELL = { width: TYPE + 1, height: 4 };

const FORMS: Form[] = [
  IN_FULL,
  { score: "value", stacked: true },
  { score: "brief", stacked: false },
  { score: "brief", stacked: true },
  LABEL_ONLY,
];
/** What an entry tells without its full score, and what a cell's other entries add to its best. */
const WORTH = { brief: 0.9, label: 0.3, others: 0.7 };

export const isComplete = ({ told }: Layout) => told > 0.9999;

/** From 0 to 1: how good a layout is, apart from the size of its type. */
function meritOf(layout: Layout): number {
  const { told, cramped, uneven, heading, form } = layout;
  const losses = [
    isComplete(layout) ? 0 : 0.17,
    uneven ? 0.1 : 0,
    0.2 * Math.sqrt(cramped),
    heading ? 0 : 0.07,
    form?.stacked ? 0.04 : 0,
  ];
  return losses.reduce((merit, loss) => merit * (1 - loss), told);
}

export function tableOf(
  words: readonly string[],
  narrowest: number,
  shape: Shape,
  fullest: Entries,
): Table {
  const cells: Table["cells"] = [];
  for (let start = 0; start <= words.length; start++)
    for (let end = start + narrowest; end <= words.length; end++) {
      const entries = fullest(start, end);
      if (entries?.length)
        cells.push({ start, end, entries: bestFirst(entries), count: entries.length });
    }
  return { words, narrowest, shape, cells };
}

const rowsOf = ({ words, narrowest }: Table) => words.length + 1 - narrowest;

const gridOf = ({ words, narrowest, shape }: Table, column: number, heights: number[]) =>
  new Grid(words.length, narrowest, shape, column, heights);

/** The part of a cell that its entries may take. */
export function roomIn({ grid, heading }: Layout, span: Span): Box {
  const { x, y, width, height } = grid.box(span);
  const top = heading + GAP / 2;
  return { x: x + GAP / 2, y: y + top, width: width - GAP, height: height - top - GAP / 2 };
}

function worthOf({ entry, score }: Chip): number {
  if (score === (entry?.value ?? "")) return 1;
  return score ? WORTH.brief : WORTH.label;
}

/** What the rows of a table would like, in one form and at one width. */
interface Needs {
  /** For each row: what it tells in addition at each height. */
  gains: Array<Map<number, number>>;
  /** For each row: the height at which each of its cells shows its best entry as well as it can. */
  modest: number[];
  /** What the table would tell with everything written out. */
  all: number;
  cramped: number;
}

function needsOf(table: Table, form: Form, room: Size): Needs {
  const flat = gridOf(table, room.width, []);
  const gains = Array.from({ length: flat.rows }, () => new Map<number, number>());
  const needs = { gains, modest: gains.map(() => LINE), all: 0, cramped: 0 };
  for (const cell of table.cells) {
    const [row, chips] = [flat.rowOf(cell), chipsOf(cell.entries, form, room)];
    const gain = (height: number, worth: number) =>
      gains[row].set(height, (gains[row].get(height) ?? 0) + worth);
    const share = WORTH.others / Math.max(2, cell.count - 1);
    needs.all += 1 + share * (cell.count - 1);
    if (chips.length === 0) continue;
    const [best, bare] = [chips[0], chipOf(cell.entries[0], LABEL_ONLY, room) as Chip];
    gain(bare.height, worthOf(bare));
    gain(best.height, worthOf(best) - worthOf(bare));
    flow(chips, room.width);
    for (const chip of chips)
      if (chip !== best && chip.y + chip.height <= room.height)
        gain(chip.y + chip.height, share * worthOf(chip));
    needs.modest[row] = Math.max(needs.modest[row], best.height);
    if (chips.some((chip) => chip.cramped)) needs.cramped += 1 / table.cells.length;
  }
  return needs;
}

/** Each row starts with one line. They grow in turns: for each cell's best entry, then the rest. */
function shareOut({ gains, modest }: Needs, spare: number): number[] {
  const heights = gains.map(() => LINE);
  const steps = gains.map((row) => [...row.keys()].sort((a, b) => a - b));
  const worths = gains.map((row) => [...row.values()].reduce((sum, worth) => sum + worth, 0));
  const fullestFirst = [...gains.keys()].sort((a, b) => worths[b] - worths[a]);
  for (const limits of [modest, gains.map(() => TALLEST_ROW)])
    for (let grew = true; grew; ) {
      grew = false;
      for (const row of fullestFirst) {
        const next = steps[row].find((height) => height > heights[row]);
        if (!next || next > limits[row] || next - heights[row] > spare) continue;
        spare -= next - heights[row];
        [heights[row], grew] = [next, true];
      }
    }
  return heights;
}

/** The height that is left when each row has one line. */
const spareOf = (table: Table, height: number, heading: number) =>
  height - rowsOf(table) * (heading + LINE + GAP);

/** The table with its rows shared out over a `height`, which must leave a line for each. */
function written(
  table: Table,
  draft: Pick<Layout, "scale" | "sentence" | "form" | "heading">,
  needs: Needs,
  { width: column, height }: Size,
): Layout {
  const spare = spareOf(table, height, draft.heading);
  const shares = shareOut(needs, spare);
  const left = shares.reduce((rest, share) => rest - (share - LINE), spare);
  const heights = shares.map((share) => share + Math.min(MOST_AIR, left / shares.length));
  let told = 0;
  for (const [row, gains] of needs.gains.entries())
    for (const [needed, worth] of gains) if (needed <= heights[row]) told += worth;
  return {
    ...draft,
    grid: gridOf(
      table,
      column,
      heights.map((inner) => draft.heading + inner + GAP),
    ),
    told: needs.all ? told / needs.all : 1,
    cramped: needs.cramped,
    uneven: needs.modest.some((needed, row) => needed > heights[row]),
  };
}

function shaded(table: Table, { width, height }: Size): Layout {
  const count = rowsOf(table);
  const column = Math.max(SMALLEST_CELL.width, Math.min(64, width / count));
  const sentence = setSentence(table.words, column, Math.max(120, height));
  const row = Math.max(SMALLEST_CELL.height, Math.min(column, (height - sentence.band) / count));
  const grid = gridOf(table, column, new Array(count).fill(row));
  return { scale: 1, grid, sentence, form: null, heading: 0, told: 0, cramped: 0, uneven: false };
}

/** The whole table in a room, with the best balance of large type and much written out. */
export function fitted(table: Table, room: Size, typeScale: number): Layout {
  const inner = { width: room.width - 2 * MARGIN, height: room.height - 2 * MARGIN };
  const forms = FORMS.filter(
    ({ score }) => !score || table.cells.some(({ entries }) => entries[0][score]),
  );
  let [best, highest] = [shaded(table, inner), 0];
  for (let type = Math.round(LARGEST * typeScale); type >= TYPE; type -= type > 16 ? 2 : 1) {
    const [scale, ratio] = [type / TYPE, type / (COMFORTABLE * typeScale)];
    const legible = ratio ** (ratio < 1 ? 0.7 : 0.15);
    const column = Math.min(WIDEST_FITTED, inner.width / scale / rowsOf(table));
    if (column < 2 * TYPE || legible <= highest) continue;
    const sentence = setSentence(table.words, column, inner.height / scale);
    if (type > TYPE && sentence.words.some(({ text }, at) => text !== table.words[at])) continue;
    const height = inner.height / scale - sentence.band;
    const headings = (type >= COMFORTABLE - 1 ? [HEADING, 0] : [0]).filter(
      (heading) => spareOf(table, height, heading) >= 0,
    );
    const tallest = Math.min(TALLEST_ROW, LINE + spareOf(table, height, 0));
    for (const form of headings.length ? forms : []) {
      const needs = needsOf(table, form, { width: column - GAP, height: tallest });
      for (const heading of headings) {
        const draft = { scale, sentence, form, heading };
        const layout = written(table, draft, needs, { width: column, height });
        const merit = meritOf(layout) * legible;
        if (merit > highest) [best, highest] = [layout, merit];
      }
    }
  }
  return best;
}

/** The table with its entries in full, however much room that takes. */
export function enlarged(table: Table, room: Size, typeScale: number): Layout {
  const scale = ((COMFORTABLE - 1) * typeScale) / TYPE;
  const most = { width: WIDEST_COLUMN, height: TALLEST_ROW };
  let column = Math.max(50, (room.width - 2 * MARGIN) / scale / rowsOf(table));
  for (const { entries } of table.cells) {
    const widths = chipsOf(entries, IN_FULL, most).map(({ width }) => width + GAP);
    column = Math.max(column, ...widths, entries.length > 6 ? WIDEST_FITTED : 0);
  }
  const sentence = setSentence(table.words, column, room.height / scale);
  const draft = { scale, sentence, form: IN_FULL, heading: HEADING };
  const needs = needsOf(table, IN_FULL, { ...most, width: column - GAP });
  return written(table, draft, needs, { width: column, height: Number.POSITIVE_INFINITY });
}
