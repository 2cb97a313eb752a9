/** The sentence along a table: on one line if it can be, else on two or three, else upright. */
import { textWidth } from "../../ui/measure";
import { linesOf } from "../fitting";
import { shortened, TYPE } from "./chips";

/** The line of the positions between words, which lies between the words and the cells. */
const POSTS = 18;
const SIZES = [13, 12, TYPE];
const SPACE = 6;
const MOST_TIERS = 3;
/** How far the first and last words may reach past the table. */
const OVERHANG = 2;

export interface Sentence {
  size: number;
  upright: boolean;
  /** The height that it takes, with the positions. */
  band: number;
  /** `x` is the middle of a word, from position 0. `depth` is its near edge, from the cells. */
  words: Array<{ text: string; x: number; depth: number }>;
}

function tiered(words: readonly string[], column: number, size: number): Sentence | null {
  const boxes = [];
  for (const [at, text] of words.entries()) {
    const half = textWidth(text, size, 500) / 2;
    const [least, most] = [half - OVERHANG, words.length * column + OVERHANG - half];
    const x = Math.max(least, Math.min(most, (at + 0.5) * column));
    if (least > most || Math.abs(x / column - at - 0.5) > 0.5) return null;
    boxes.push({ x, width: 2 * half + SPACE });
  }
  const [lines, pitch] = [linesOf(boxes), size + 3];
  const tiers = 1 + Math.max(-1, ...lines);
  if (tiers > MOST_TIERS) return null;
  const set = boxes.map(({ x }, at) => ({ text: words[at], x, depth: POSTS + lines[at] * pitch }));
  return { size, upright: false, band: POSTS + tiers * pitch + 2, words: set };
}

/** An upright word is cut short only if it would take more than half of the figure's `height`. */
export function setSentence(words: readonly string[], column: number, height: number): Sentence {
  const level = SIZES.flatMap((size) => tiered(words, column, size) ?? []);
  const tiers = ({ band, size }: Sentence) => Math.round((band - POSTS - 2) / (size + 3));
  const [best] = level.sort((a, b) => tiers(a) - tiers(b));
  if (best) return best;
  const isShort = (size: number) => words.every((word) => textWidth(word, size, 500) < height / 5);
  const size = SIZES.find((one) => one + 2 <= column && isShort(one)) ?? TYPE;
  const set = words.map((word, at) => ({
    text: shortened(word, height / 2 - POSTS, size, 500),
    x: (at + 0.5) * column,
    depth: POSTS,
  }));
  const longest = Math.max(...set.map(({ text }) => textWidth(text, size, 500)));
  return { size, upright: true, band: POSTS + longest + 4, words: set };
}
