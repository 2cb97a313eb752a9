/** The text of an edge's label, and how it gives way where there is little room. */
import { textWidth } from "../../ui/measure";
import { type ChartModel, type Dotted, dottedText } from "./model";

const FONT = 13;
/** What a label needs beside its text: the glyph, and padding. */
const LABEL_TRIM = 23;
/** How much a space beside the arrow or the dot can give up. Those between symbols never do. */
const SQUEEZE = 2.5;

/** A rule of one word, without it, if that is the word which the edge stands over or under. */
export function withoutWord(model: ChartModel, edge: number): Dotted {
  const dotted = model.dotted(edge);
  const rhs = model.productionOf(edge)?.rhs ?? [];
  if (rhs.length !== 1 || rhs[0] !== model.trace.token_symbols[model.start[edge]]) return dotted;
  return { ...dotted, before: dotted.before.map(() => "…"), after: dotted.after.map(() => "…") };
}

/** Measured symbol by symbol, since a grammar has far fewer symbols than dotted rules. */
export function labelWidth(text: string): number {
  const space = textWidth(" ", FONT, 500);
  let width = LABEL_TRIM - space;
  for (const symbol of text.split(" ")) width += textWidth(symbol, FONT, 500) + space;
  return width;
}

export const looseSpaces = (text: string) => text.match(/ (?=[→•])|(?<=[→•]) /g)?.length ?? 0;

export function leastWidth(text: string): number {
  return labelWidth(text) - SQUEEZE * looseSpaces(text);
}

export const foldWidth = (text: string) => textWidth(text, 11.5, 600) + 12;

/** A dotted rule in at most `room`. The symbols farthest from the dot go first. */
export function fitLabel(model: ChartModel, edge: number, room: number): string {
  const whole = dottedText(model.dotted(edge));
  if (leastWidth(whole) <= room) return whole;
  const dotted = withoutWord(model, edge);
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
