/** Words set in centred lines, for SVG, which does not wrap text. */
import { textWidth } from "../ui/measure";

export const LINE = 18;

export interface Paragraph {
  /** Each x is the middle of a word, from the middle of the paragraph. */
  words: Array<{ text: string; x: number; line: number }>;
  width: number;
  lines: number;
}

/** The words in lines of about equal length, and no more than `most` of them. */
export function paragraph(texts: readonly string[], size: number, most: number): Paragraph {
  const space = 0.3 * size;
  const widths = texts.map((text) => textWidth(text, size) + space);
  const share = widths.reduce((sum, width) => sum + width, 0) / most;
  const lengths: number[] = [];
  let [before, slot] = [0, -1];
  const words = texts.map((text, at) => {
    const its = Math.floor((before + widths[at] / 2) / share);
    if (its > slot) lengths.push(0);
    [before, slot] = [before + widths[at], its];
    const line = lengths.length - 1;
    lengths[line] += widths[at];
    return { text, x: lengths[line] - widths[at] / 2, line };
  });
  for (const word of words) word.x -= lengths[word.line] / 2;
  return { words, width: Math.max(space, ...lengths) - space, lines: lengths.length };
}
