/** Where the cells of a triangular table lie, and the entries in each cell. */
import { textWidth } from "../../ui/measure";

export interface Span {
  start: number;
  end: number;
}

export interface TriangleEntry {
  label: string;
  /** A score, shown after the label. */
  value?: string;
  /** Tells the entry from others of its cell that have the same label. */
  id?: string;
  /** From 0 to 1: shades the entry. Its cell takes the heat of its hottest entry. */
  heat?: number;
  /** Drawn fainter, like a helper category. */
  quiet?: boolean;
  /** Shown on hover. */
  title?: string;
}

/** A cell's entries, or null for a cell that has not been reached. */
export type Entries = (start: number, end: number) => readonly TriangleEntry[] | null;

/** A pyramid has each cell over the middle of its words. A matrix has starts down, ends across. */
export type Shape = "pyramid" | "matrix";

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export const LABEL_SIZE = 13;
export const VALUE_SIZE = 12;
export const CHIP_HEIGHT = 19;
/** Where room is short, a value is stacked under its label. */
const STACKED_HEIGHT = 32;
const CHIP_PADDING = 5;
const CHIP_GAP = 3;

const HEADING = 15;
const INSET = 6;

const WIDEST_CHIP = 190;
const MORE_WIDTH = 30;

export const idOf = (entry: TriangleEntry) => entry.id ?? entry.label;

const chipHeight = (stacked: boolean) => (stacked ? STACKED_HEIGHT : CHIP_HEIGHT);
const lineHeight = (stacked: boolean) => chipHeight(stacked) + 2;

function chipWidth({ label, value }: TriangleEntry, stacked: boolean): number {
  const [name, score] = [
    textWidth(label, LABEL_SIZE, 600),
    value ? textWidth(value, VALUE_SIZE) : 0,
  ];
  return Math.ceil(
    (stacked ? Math.max(name, score) : name + (score && score + 5)) + 2 * CHIP_PADDING,
  );
}

/** `text`, with its end cut off if it is wider than `width`. */
export function shortened(text: string, width: number, size: number, weight = 400): string {
  if (textWidth(text, size, weight) <= width + 0.5) return text;
  const letters = [...text].slice(0, 80);
  while (letters.length > 1 && textWidth(`${letters.join("")}…`, size, weight) > width)
    letters.pop();
  return `${letters.join("")}…`;
}

/** The grid of cells. Rows are numbered from the top. */
export class Grid {
  readonly width: number;
  /** The top of each row, and the bottom of the last. */
  readonly tops = [0];

  constructor(
    readonly length: number,
    /** The fewest words that a cell covers: 1, or 0 if the table has empty spans. */
    readonly narrowest: number,
    readonly shape: Shape,
    readonly column: number,
    rowHeight: (row: number) => number,
    readonly stacked = false,
  ) {
    this.width = this.rows * column;
    for (let row = 0; row < this.rows; row++) this.tops.push(this.tops[row] + rowHeight(row));
  }

  get rows(): number {
    return this.length + 1 - this.narrowest;
  }

  get height(): number {
    return this.tops[this.rows];
  }

  has({ start, end }: Span): boolean {
    return start >= 0 && end <= this.length && end - start >= this.narrowest;
  }

  rowOf({ start, end }: Span): number {
    return this.shape === "matrix" ? start : this.length - (end - start);
  }

  /** The x of a position between words. */
  post(position: number): number {
    const margin = (1 - this.narrowest) * (this.shape === "matrix" ? 1 : 0.5);
    return (position + margin) * this.column;
  }

  box(span: Span): Box {
    const row = this.rowOf(span);
    const right = this.shape === "matrix" ? span.end : (span.start + span.end + 1) / 2;
    const [y, bottom] = [this.tops[row], this.tops[row + 1]];
    return { x: this.post(right - 1), y, width: this.column, height: bottom - y };
  }

  /** The cells that a rectangle touches. */
  within({ x, y, width, height }: Box): Span[] {
    const found: Span[] = [];
    for (let row = 0; row < this.rows && this.tops[row] <= y + height; row++) {
      if (this.tops[row + 1] < y) continue;
      const matrix = this.shape === "matrix";
      const nth = (at: number): Span =>
        matrix
          ? { start: row, end: row + this.narrowest + at }
          : { start: at, end: at + this.length - row };
      const left = this.box(nth(0)).x;
      const last = Math.floor((x + width - left) / this.column);
      for (let at = Math.max(0, Math.floor((x - left) / this.column)); at <= last; at++) {
        if (!this.has(nth(at))) break;
        found.push(nth(at));
      }
    }
    return found;
  }
}

/**
 * Numbers the cells within a rectangle, in order. A cell keeps its number while it stays inside,
 * and one that enters takes the number of one that has left, so scrolling makes no new elements.
 */
export function slotsIn(grid: Grid, box: Box): Array<[slot: number, span: Span]> {
  const columns = Math.ceil(box.width / grid.column) + 2;
  const rows = Math.ceil(box.height / (HEADING + CHIP_HEIGHT)) + 2;
  const along = grid.shape === "matrix" ? "end" : "start";
  return grid
    .within(box)
    .map((span): [number, Span] => [
      (grid.rowOf(span) % rows) * columns + (span[along] % columns),
      span,
    ])
    .sort(([a], [b]) => a - b);
}

export interface Chip extends Box {
  entry: TriangleEntry;
}

/** Entries set like words in a paragraph, for at most `lines` lines. */
function flow(entries: readonly TriangleEntry[], grid: Grid, lines: number, spare = 0): Chip[][] {
  const room = grid.column - 2 * INSET;
  const set: Chip[][] = [];
  let x = Number.POSITIVE_INFINITY;
  for (const entry of entries) {
    const width = Math.min(room, chipWidth(entry, grid.stacked));
    if (x + width > room - (set.length === lines ? spare : 0)) {
      if (set.length === lines || (set.length === lines - 1 && width > room - spare)) break;
      set.push([]);
      x = 0;
    }
    set[set.length - 1].push({ entry, x, y: 0, width, height: chipHeight(grid.stacked) });
    x += width + CHIP_GAP;
  }
  return set;
}

export interface Placed {
  chips: Chip[];
  /** How many entries found no room, and where to say so. */
  more: (Box & { count: number }) | null;
}

/** Places a cell's entries. If not all fit, those that are `wanted` come first. */
export function place(
  entries: readonly TriangleEntry[],
  grid: Grid,
  span: Span,
  wanted: readonly string[],
  upwards = false,
): Placed {
  const [cell, pitch] = [grid.box(span), lineHeight(grid.stacked)];
  const lines = Math.max(1, Math.round((cell.height - HEADING - INSET) / pitch));
  let set = flow(entries, grid, lines);
  if (set.flat().length < entries.length) {
    set = flow(entries, grid, lines, MORE_WIDTH);
    const seen = new Set(set.flat().map((chip) => idOf(chip.entry)));
    if (wanted.some((id) => !seen.has(id))) {
      const first = entries.filter((entry) => wanted.includes(idOf(entry)));
      set = flow([...first, ...entries.filter((e) => !first.includes(e))], grid, lines, MORE_WIDTH);
    }
  }
  const count = entries.length - set.flat().length;
  const more = { x: 0, y: 0, width: MORE_WIDTH - CHIP_GAP, height: CHIP_HEIGHT, count };
  const rows: Box[][] = [...set];
  if (count) {
    const last = set.length === lines ? set[lines - 1].at(-1) : undefined;
    if (last) {
      more.x = last.x + last.width + CHIP_GAP;
      rows[lines - 1] = [...set[lines - 1], more];
    } else rows.push([more]);
  }
  rows.forEach((row, line) => {
    const end = row[row.length - 1];
    const indent = (cell.width - end.x - end.width) / 2;
    for (const chip of row) {
      chip.x += cell.x + indent;
      chip.y = cell.y + HEADING + (upwards ? lines - 1 - line : line) * pitch;
    }
  });
  return { chips: set.flat(), more: count ? more : null };
}

/** What the fullest table needs. Measured once, so that nothing moves while the table fills. */
export interface Needs {
  stacked: boolean;
  cells: Array<Span & { entries: readonly TriangleEntry[] }>;
  /** The column width that the widest entry or word needs. */
  least: number;
  /** The width that would set any cell on one line. */
  most: number;
}

const MEASURED = 40;

export function measure(
  words: readonly string[],
  narrowest: number,
  entries: Entries,
  stacked: boolean,
): Needs {
  const cells: Needs["cells"] = [];
  let least = Math.max(52, ...words.map((word) => Math.min(110, textWidth(word, 15, 500) + 20)));
  let most = 84;
  for (let start = 0; start <= words.length; start++)
    for (let end = start + narrowest; end <= words.length; end++) {
      const found = entries(start, end)?.slice(0, MEASURED);
      if (!found?.length) continue;
      cells.push({ start, end, entries: found });
      let sum = 2 * INSET - CHIP_GAP;
      for (const width of found.map((entry) => chipWidth(entry, stacked))) {
        least = Math.max(least, Math.min(WIDEST_CHIP, width) + 2 * INSET);
        sum += width + CHIP_GAP;
      }
      most = Math.max(most, sum);
    }
  return { stacked, cells, least, most };
}

/** A grid for written entries. Its columns widen into `room`; a cell has at `most` lines. */
export function detailedGrid(
  length: number,
  narrowest: number,
  shape: Shape,
  needs: Needs,
  room: number,
  most: number,
): Grid {
  const share = room / (length + 1 - narrowest);
  const column = Math.max(needs.least, Math.min(needs.most, share, 240));
  const draft = new Grid(length, narrowest, shape, column, () => 0, needs.stacked);

  const lines = new Array<number>(draft.rows).fill(1);
  for (const cell of needs.cells) {
    const row = draft.rowOf(cell);
    if (lines[row] < most)
      lines[row] = Math.max(lines[row], flow(cell.entries, draft, most).length);
  }
  return new Grid(
    length,
    narrowest,
    shape,
    column,
    (row) => HEADING + lines[row] * lineHeight(needs.stacked) + INSET - 1,
    needs.stacked,
  );
}

/** A grid of small cells that only say how full they are. It fits the room unless that is tiny. */
export function overviewGrid(
  length: number,
  narrowest: number,
  shape: Shape,
  width: number,
  height: number,
): Grid {
  const rows = length + 1 - narrowest;
  const column = Math.min(64, Math.max(7, width / rows));
  return new Grid(length, narrowest, shape, column, () =>
    Math.min(column, Math.max(6, height / rows)),
  );
}
