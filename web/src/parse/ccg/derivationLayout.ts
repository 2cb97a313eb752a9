/** Where the words, rule lines and categories of a derivation go. */
import type { DerivationData, DerivationLine } from "../../engine/protocol";
import { formatLogprob } from "../../ui/format";
import { textWidth } from "../../ui/measure";
import { RULES } from "./rules";

export const SIZES = { word: 17, category: 15, feature: 11, symbol: 12, weight: 11 };
const GAP = 18;
const ROW = 33;
const FIRST_LINE = 28;

export interface PlacedLine {
  /** Counted from 0, the row of the words' own categories. */
  row: number;
  left: number;
  right: number;
  /** The rule's symbol stands between here and `right`. */
  lineEnd: number;
  y: number;
}

export interface DerivationLayout {
  width: number;
  height: number;
  /** The middle of each word. */
  centres: number[];
  lines: PlacedLine[];
}

/** A category cut into plain stretches and features, which alternate. */
export const stretches = (category: string) => category.split(/\[([^\]]*)\]/);

function categoryWidth(category: string): number {
  const widthOf = (text: string, at: number) =>
    at % 2 ? textWidth(text, SIZES.feature, 500) + 1 : textWidth(text, SIZES.category, 500);
  return stretches(category).reduce((sum, text, at) => sum + widthOf(text, at), 0);
}

function symbolWidth({ rule }: DerivationLine): number {
  const { symbol } = RULES[rule];
  return symbol ? textWidth(symbol, SIZES.symbol, 700) + 3 : 0;
}

export function layOut({ words, lines }: DerivationData): DerivationLayout {
  const widths = words.map((word) => textWidth(word, SIZES.word, 500) + 8 + GAP);
  const rows: number[] = [];
  // Narrow lines come first. One that does not fit widens all its columns alike.
  for (const line of lines) {
    const { start, end, children, category, logweight } = line;
    const weight = logweight === null ? 0 : textWidth(formatLogprob(logweight), SIZES.weight);
    const needs = Math.max(categoryWidth(category), weight) + symbolWidth(line) + 8 + GAP;
    const lacks = needs - widths.slice(start, end).reduce((sum, width) => sum + width, 0);
    for (let at = start; lacks > 0 && at < end; at++) widths[at] += lacks / (end - start);
    rows.push(Math.max(-1, ...children.map((child) => rows[child])) + 1);
  }
  const posts = [0];
  for (const width of widths) posts.push(posts[posts.length - 1] + width);
  const weights = lines.some(({ logweight }) => logweight !== null) ? 14 : 0;
  const yOf = (row: number) => FIRST_LINE + row * ROW + (row > 0 ? weights : 0);
  return {
    width: Math.max(1, posts[words.length]),
    height: yOf(rows.reduce((most, row) => Math.max(most, row), 0) + 1),
    centres: words.map((_, at) => (posts[at] + posts[at + 1]) / 2),
    lines: lines.map((line, at) => {
      const [left, right] = [posts[line.start] + GAP / 2, posts[line.end] - GAP / 2];
      return { row: rows[at], left, right, lineEnd: right - symbolWidth(line), y: yOf(rows[at]) };
    }),
  };
}
