/** Where the words, rule lines and categories of a derivation go. */
import type { DerivationData, DerivationLine } from "../../engine/protocol";
import { broken } from "../../figures/breaking";
import { formatLogprob } from "../../ui/format";
import { textWidth } from "../../ui/measure";
import { RULES } from "./rules";

/** The size of features and weights, which is the smallest. */
export const SMALL = 11;

/** Sizes of type, the space between columns, and the height of a row with one line of text. */
interface Sizes {
  word: number;
  category: number;
  symbol: number;
  gap: number;
  row: number;
}

const ROOMY: Sizes = { word: 17, category: 15, symbol: 12, gap: 18, row: 33 };
const SNUG: Sizes = { word: 14, category: 13, symbol: SMALL, gap: 10, row: 24 };
const TIGHT: Sizes = { word: SMALL, category: SMALL, symbol: SMALL, gap: 5, row: 19 };

export interface Setting extends Sizes {
  /** A wider category is broken into lines, rather than push its words apart. */
  widest: number;
  /** Whether the weights of the words' categories are written. */
  weights: boolean;
}

const IN_FULL: Setting = { ...ROOMY, widest: Number.POSITIVE_INFINITY, weights: true };

export interface PlacedLine {
  /** Counted from 0, the row of the words' own categories. */
  row: number;
  left: number;
  right: number;
  /** The rule's symbol stands between here and `right`. */
  lineEnd: number;
  y: number;
  /** The category, on one line or more, and then the weight, if that is written. */
  texts: string[];
  weight: string;
  /** The height of these. */
  height: number;
}

export interface DerivationLayout {
  setting: Setting;
  width: number;
  height: number;
  /** The middle of each word. */
  centres: number[];
  lines: PlacedLine[];
}

/** A category cut into plain stretches and features, which alternate. */
export const stretches = (category: string) => category.split(/\[([^\]]*)\]/);

export function categoryWidth(category: string, size: number): number {
  const widthOf = (text: string, at: number) =>
    at % 2 ? textWidth(text, SMALL, 500) + 1 : textWidth(text, size, 500);
  return stretches(category).reduce((sum, text, at) => sum + widthOf(text, at), 0);
}

/** From one line of a category to the next. */
export const leading = ({ category }: Sizes) => category + 3;

export function layOut({ words, lines }: DerivationData, setting = IN_FULL): DerivationLayout {
  const { gap } = setting;
  const padding = gap * 0.45;
  const widthOf = (text: string) => categoryWidth(text, setting.category);
  const weightOf = ({ logweight }: DerivationLine) =>
    logweight === null || !setting.weights ? "" : formatLogprob(logweight);
  const symbolWidth = ({ rule }: DerivationLine) =>
    RULES[rule].symbol ? textWidth(RULES[rule].symbol, setting.symbol, 700) + 2 : 0;
  const widths = words.map((word) => textWidth(word, setting.word, 500) + padding + gap);
  const roomOf = (line: DerivationLine) =>
    widths.slice(line.start, line.end).reduce((sum, width) => sum + width, 0) -
    (symbolWidth(line) + padding + gap);
  const rows: number[] = [];
  // Narrow lines come first. One that does not fit widens all its columns alike.
  for (const line of lines) {
    const { start, end, children, category } = line;
    const texts = broken(category, Math.max(setting.widest, roomOf(line)), widthOf);
    const lacks = Math.max(...texts.map(widthOf), textWidth(weightOf(line), SMALL)) - roomOf(line);
    for (let at = start; lacks > 0 && at < end; at++) widths[at] += lacks / (end - start);
    rows.push(Math.max(-1, ...children.map((child) => rows[child])) + 1);
  }
  const posts = [0];
  for (const width of widths) posts.push(posts[posts.length - 1] + width);

  const heights: number[] = [];
  const placed = lines.map((line, at) => {
    const [row, weight] = [rows[at], weightOf(line)];
    const [left, right] = [posts[line.start] + gap / 2, posts[line.end] - gap / 2];
    const texts = broken(line.category, roomOf(line) + 0.01, widthOf);
    const more = (texts.length - 1) * leading(setting) + (weight ? SMALL + 3 : 0);
    heights[row] = Math.max(heights[row] ?? 0, setting.row + more);
    const height = (setting.row + setting.category) / 2 + more;
    return { row, left, right, lineEnd: right - symbolWidth(line), texts, weight, height };
  });
  const tops = [setting.word * 1.65];
  for (const height of heights) tops.push(tops[tops.length - 1] + height);
  return {
    setting,
    width: Math.max(1, posts[words.length]),
    height: tops[heights.length],
    centres: words.map((_, at) => (posts[at] + posts[at + 1]) / 2),
    lines: placed.map((line) => ({ ...line, y: tops[line.row] })),
  };
}

/** The height that a derivation needs at the least. */
export const leastHeight = (derivation: DerivationData) =>
  layOut(derivation, { ...IN_FULL, ...TIGHT, weights: false }).height;

/** How wide a category may be, in sizes of its type. */
const WIDEST = [Number.POSITIVE_INFINITY, 10, 8, 6.5, 5, 4, 3, 0];
const SETTINGS: Setting[] = [true, false].flatMap((weights) =>
  WIDEST.flatMap((ems) =>
    [ROOMY, SNUG, TIGHT].map((sizes) => ({ ...sizes, weights, widest: ems * sizes.category })),
  ),
);

/** What is left of a layout's worth after breaking categories and leaving out weights. */
function worthOf({ setting, lines }: DerivationLayout): number {
  const most = lines.reduce((count, { texts }) => Math.max(count, texts.length), 1);
  const all = lines.reduce((count, { texts }) => count + texts.length, 0);
  return (setting.weights ? 1 : 0.75) * most ** -0.3 * Math.sqrt(lines.length / all || 1);
}

/**
 * The layout that reads best in a room. Where room is short it closes up, breaks long categories
 * and leaves out the weights. If nothing fits, the whole sentence comes before all the rows.
 */
export function fitted(
  derivation: DerivationData,
  room: { width: number; height: number },
  typeScale: number,
): DerivationLayout {
  const enough = ROOMY.category * typeScale;
  let [best, highest] = [layOut(derivation), 0];
  for (const setting of SETTINGS) {
    if (highest >= enough) break;
    const layout = layOut(derivation, setting);
    const across = room.width / layout.width;
    const scale = Math.min(across, room.height / layout.height);
    const inPart = across < 1 ? across / 2 : (1 + scale) / 2;
    const merit = scale < 1 ? inPart : worthOf(layout) * Math.min(enough, scale * setting.category);
    if (merit > highest) [best, highest] = [layout, merit];
  }
  return best;
}
