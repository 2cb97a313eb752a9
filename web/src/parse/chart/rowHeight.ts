/** How high the rows of a list of edges must be, in the width that it has, to cut nothing off. */
import { useMemo, useRef } from "preact/hooks";
import { typeScale } from "../../state/preferences";
import { precise } from "../../ui/format";
import { textWidth, useSize } from "../../ui/measure";
import { type ChartModel, perModel } from "./model";

const [PADDING, LINE] = [12, 16];
/** What a row's margins and glyph take of the list's width, and what its span takes. */
const [TRIM, SPAN] = [54, 40];
/** A treebank's rules are too long for any row, and are cut short around the dot. */
const MOST_RULE_LINES = 3;

const longestRule = perModel(({ trace: { productions, symbols, first_word } }) => {
  const widths = symbols.map((symbol, at) =>
    textWidth(at < first_word ? ` ${symbol}` : ` '${symbol}'`, 13),
  );
  const width = (one: number[]) => one.slice(1).reduce((sum, symbol) => sum + widths[symbol], 0);
  return productions.reduce((most, one) => Math.max(most, width(one)), 0) + textWidth("→ •", 13);
});

/** A line that wraps at spaces leaves some of its room unused. */
const linesFor = (width: number, room: number) =>
  width <= room ? 1 : Math.ceil(width / (0.85 * room));

/** `notes` gives some of the second lines that the rows will have. Put `box` on the list's pane. */
export function useRowHeight(chart: ChartModel, notes: () => string[]) {
  const box = useRef<HTMLElement>(null);
  const room = Math.max(100, useSize(box).width / typeScale() - TRIM);
  const longestNote = useMemo(
    () => Math.max(0, ...notes().map((note) => textWidth(note, 12))),
    [chart, precise.value],
  );
  const needed = linesFor(longestRule(chart), room - SPAN);
  const wraps = needed <= MOST_RULE_LINES;
  const lines = (wraps ? needed : 1) + (longestNote && linesFor(longestNote, room));
  return { box, wraps, rowHeight: PADDING + lines * LINE };
}

/** At most 200 of these, evenly spread, and the last. */
export function someOf<T>(all: readonly T[]): T[] {
  const stride = Math.ceil(all.length / 200);
  return all.filter((_, at) => (all.length - 1 - at) % stride === 0);
}
