/** Where the cells of a triangular table lie. */
import type { Box } from "./boxes";

export interface Span {
  start: number;
  end: number;
}

export const sameSpan = (a: Span, b?: Span | null) => a.start === b?.start && a.end === b.end;
export const keyOf = ({ start, end }: Span) => `${start}-${end}`;

/** A pyramid has each cell over the middle of its words. A matrix has starts down, ends across. */
export type Shape = "pyramid" | "matrix";

/** The grid of cells. Rows are numbered from the top. */
export class Grid {
  readonly width: number;
  /** The top of each row, and the bottom of the last. */
  readonly tops = [0];
  /** The height of the lowest row. */
  readonly lowest: number;

  constructor(
    readonly length: number,
    /** The fewest words that a cell covers: 1, or 0 if the table has empty spans. */
    readonly narrowest: number,
    readonly shape: Shape,
    readonly column: number,
    heights: readonly number[],
  ) {
    this.width = this.rows * column;
    this.lowest = Math.min(...heights);
    for (const [row, height] of heights.entries()) this.tops.push(this.tops[row] + height);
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
 * Numbers the cells within a rectangle. A cell keeps its number while it stays inside,
 * and one that enters takes the number of one that has left, so scrolling makes no new elements.
 */
export function slotsIn(grid: Grid, box: Box): (span: Span) => number {
  const columns = Math.ceil(box.width / grid.column) + 2;
  const rows = Math.ceil(box.height / grid.lowest) + 2;
  const along = grid.shape === "matrix" ? "end" : "start";
  return (span) => (grid.rowOf(span) % rows) * columns + (span[along] % columns);
}
