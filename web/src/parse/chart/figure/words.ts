/** How a chart of categories shares out its width, and where its words then stand. */
import { linesOf } from "../../../figures/fitting";
import { categoryColumns, eased, total, widest } from "./columns";
import { FONT } from "./labels";
import type { Spans } from "./spans";

export const MARGIN = 18;
/** This keeps the smallest type at 11 px. */
export const SMALLEST_SCALE = 11.05 / FONT;
const MOST_LINES = 4;

export interface Setting {
  scale: number;
  columns: number[];
  /** Each word's middle, from the first position, and its line. */
  words: Array<{ x: number; line: number }>;
}

export function positions(first: number, columns: readonly number[]): number[] {
  const xs = [first];
  for (const column of columns) xs.push(xs[xs.length - 1] + column);
  return xs;
}

export const linesIn = ({ words }: Setting) => 1 + Math.max(0, ...words.map(({ line }) => line));

/**
 * Gives the setting in `width` pixels, at a wanted scale or the nearest below it that fits. To keep
 * large type it gives up probabilities, and then a single line of words. The last resort is to scroll.
 */
export function wordSetter(
  charts: readonly Spans[],
  width: number,
  type: number,
): (wanted: number) => Setting {
  const { words, scored, bare, usual, narrowest } = categoryColumns(charts);
  const lines = [scored, bare, usual].map((labels) =>
    words.length ? widest([words, labels]) : [200],
  );
  const across = (columns: number[]) => width / (total(columns) + 2 * MARGIN);
  const set = (scale: number, tight: number[], roomy: number[]): Setting => {
    const columns = eased(tight, roomy, width / scale - 2 * MARGIN);
    const xs = positions(0, columns);
    const boxes = words.map((size, at) => {
      const [least, most] = [size / 2 - MARGIN, xs[words.length] + MARGIN - size / 2];
      return { x: Math.max(least, Math.min(most, (xs[at] + xs[at + 1]) / 2)), width: size };
    });
    return { scale, columns, words: linesOf(boxes).map((line, at) => ({ x: boxes[at].x, line })) };
  };
  return (wanted) => {
    const onOneLine = (least: number) => {
      const at = lines.findIndex(
        (one, n) => across(one) >= (n ? least : Math.max(least, 0.92 * type)),
      );
      return at < 0
        ? undefined
        : set(Math.min(wanted, across(lines[at])), lines[at], lines[Math.max(0, at - 1)]);
    };
    const staggered = (scale: number, most: number) =>
      [usual, narrowest]
        .filter((labels) => across(labels) >= scale)
        .map((labels) => set(scale, labels, lines[2]))
        .find((setting) => linesIn(setting) <= most);
    for (let scale = SMALLEST_SCALE * type; ; scale = Math.max(SMALLEST_SCALE, 0.93 * scale)) {
      const found =
        onOneLine(scale) ??
        staggered(scale, scale > SMALLEST_SCALE ? (type > 1 ? 3 : 2) : MOST_LINES);
      if (found) return found;
      if (scale === SMALLEST_SCALE) return set(Math.min(wanted, 0.92 * type), lines[1], lines[1]);
    }
  };
}
