/** The text of the chart's labels, and how it gives way where there is little room. */
import { formatLogprob } from "../../../ui/format";
import { textWidth } from "../../../ui/measure";
import { type ChartModel, dottedText } from "../model";

/** The smallest type in the drawing, before it is scaled. */
export const FONT = 13;
/** What a dotted rule needs beside its text: the glyph, and padding. */
const RULE_TRIM = 23;
/** How much a space beside the arrow or the dot can give up. Those between symbols never do. */
const SQUEEZE = 2.5;
const LONGEST_WORD = 260;

/** Measured symbol by symbol, since a grammar has far fewer symbols than dotted rules. */
export function labelWidth(text: string): number {
  const space = textWidth(" ", FONT, 500);
  let width = RULE_TRIM - space;
  for (const symbol of text.split(" ")) width += textWidth(symbol, FONT, 500) + space;
  return width;
}

export const looseSpaces = (text: string) => text.match(/ (?=[→•])|(?<=[→•]) /g)?.length ?? 0;

export function leastWidth(text: string): number {
  return labelWidth(text) - SQUEEZE * looseSpaces(text);
}

export const categoryWidth = (text: string) => textWidth(text, FONT, 600) + 6;
export const foldWidth = (text: string) => textWidth(text, FONT) + 10;
export const scoreWidth = (score: string) => (score ? textWidth(score, FONT) + 6 : 0);
export const wordWidth = (word: string, size: number) =>
  Math.min(LONGEST_WORD, textWidth(word, size, 600));

/** A count in at most three characters: 12, 340, 3k. */
export const shortCount = (count: number) =>
  count < 1000 ? String(count) : `${Math.floor(count / 1000)}k`;

/** An edge's probability at a step, if its parser works any out. */
export function scoreText(model: ChartModel, edge: number, step: number, digits?: number): string {
  if (!model.trace.weighted || model.trace.steps.score.length === 0) return "";
  // An edge that is turned away as it is made is never scored.
  const { score, fate } = model.origin(edge, step) ?? {};
  return score === undefined || fate === "pruned" ? "" : formatLogprob(score, digits);
}

/** A dotted rule in at most `room`. The symbols farthest from the dot go first. */
export function fitLabel(model: ChartModel, edge: number, room: number): string {
  const dotted = model.dotted(edge);
  const { lhs, before, after } = dotted;
  let [back, ahead] = [Math.min(before.length, 12), Math.min(after.length, 12)];
  for (;;) {
    const text = dottedText({
      ...dotted,
      before: back < before.length ? ["…", ...before.slice(before.length - back)] : before,
      after: ahead < after.length ? [...after.slice(0, ahead), "…"] : after,
    });
    if (leastWidth(text) <= room) return text;
    if (back + ahead === 0) break;
    if (back >= ahead) back--;
    else ahead--;
  }
  return leastWidth(`${lhs} …`) <= room
    ? `${lhs} …`
    : fitText(lhs, (cut) => labelWidth(cut) <= room);
}

/** `text`, or as much of it as `fits`. */
export function fitText(text: string, fits: (text: string) => boolean): string {
  if (fits(text)) return text;
  const letters = [...text].slice(0, 60);
  while (letters.length > 1 && !fits(`${letters.join("")}…`)) letters.pop();
  return `${letters.join("")}…`;
}
