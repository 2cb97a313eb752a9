/**
 * Where everything in the chart goes. The layout is made once, from the whole run, so nothing
 * shifts as the steps advance. The edges over one span share a stack of rows; where there are more
 * edges than rows, the span is a crowd, which folds.
 */
import { textWidth } from "../ui/measure";
import { type ChartModel, countUpTo, type Dotted, dottedText, NEVER } from "./model";

export const ROW = 22;
export const FONT = 13;
/** What a label needs beside its text: the glyph, and padding. */
export const LABEL_TRIM = 24;
/** The room that a label leaves free at each end of its span. */
export const CLEARANCE = 9;
/** From the line of words to the middle of the first row, above or below. */
const FIRST_ROW = 35;
const MOST_SPREAD = 12;
const MARGIN = 24;
const [SMALLEST_SCALE, LARGEST_SCALE] = [0.86, 1.3];
const [NARROWEST, WIDEST] = [112, 210];

export interface Span {
  start: number;
  end: number;
  /** Its edges in the order in which they come to stay. */
  edges: number[];
  /** The same edges, those most worth showing first. */
  ranked: number[];
  /** Its lowest row, counted from the words, and how many it has. */
  row: number;
  rows: number;
}

export interface Spans {
  /** Narrow ones first. Those of no width hold the self-loops, which hang below the words. */
  spans: Span[];
  /** For each edge, the step from which it stays in the picture. */
  shownAt: Int32Array;
  /** For each position, the edge of the word after it, if the strategy makes one. */
  words: Map<number, number>;
}

export interface Layout extends Spans {
  scale: number;
  width: number;
  height: number;
  column: number;
  baseline: number;
  x(position: number): number;
  y(span: Span, slot: number): number;
}

export function spansOf(model: ChartModel, include: (edge: number) => boolean): Spans {
  const shownAt = model.addedAt.map((at, edge) => (at < NEVER ? at : model.prunedAt[edge]));
  const found = new Map<number, Span>();
  const words = new Map<number, number>();
  for (let edge = 0; edge < model.edgeCount; edge++) {
    const [start, end] = [model.start[edge], model.end[edge]];
    if (model.isWord(edge)) words.set(start, edge);
    else if (include(edge)) {
      const key = start * (model.trace.tokens.length + 1) + end;
      const span = found.get(key) ?? { start, end, edges: [], ranked: [], row: 0, rows: 0 };
      span.edges.push(edge);
      found.set(key, span);
    }
  }
  const worth = Int8Array.from(shownAt, (_, edge) =>
    model.addedAt[edge] === NEVER ? -1 : 2 * model.used[edge] + Number(model.isComplete(edge)),
  );
  const spans = [...found.values()];
  for (const span of spans) {
    span.edges.sort((a, b) => shownAt[a] - shownAt[b] || a - b);
    span.ranked = span.edges.toSorted((a, b) => worth[b] - worth[a]);
  }
  // Spans of one width that do not overlap come together, so that they share their rows.
  const size = ({ start, end }: Span) => end - start;
  const phase = (span: Span) => span.start % (size(span) || 1);
  spans.sort((a, b) => size(a) - size(b) || phase(a) - phase(b) || a.start - b.start);
  return { spans, shownAt, words };
}

/** Gives each span at most `most` rows, above all narrower spans that it overlaps. */
function stack(spans: readonly Span[], words: number, most: number) {
  const skyline = new Int32Array(words);
  let [above, below] = [0, 0];
  for (const span of spans) {
    const isLoop = span.start === span.end;
    span.rows = Math.min(span.edges.length, isLoop ? Math.max(most + 1, 3) : most);
    span.row = 0;
    for (let at = span.start; at < span.end; at++) span.row = Math.max(span.row, skyline[at]);
    skyline.fill(span.row + span.rows, span.start, span.end);
    if (isLoop) below = Math.max(below, span.rows);
    else above = Math.max(above, span.row + span.rows);
  }
  const reach = (rows: number) => (rows ? FIRST_ROW + (rows - 0.5) * ROW + 10 : 26);
  return { above, below, top: reach(above), height: reach(above) + reach(below) };
}

/** The width between two positions that lets the labels most worth showing stand in full. */
function wantedColumn(model: ChartModel, spans: readonly Span[]): number {
  let wanted = 0;
  for (const span of spans.slice(0, 200)) {
    const badge = span.edges.length > span.rows && span.start < span.end ? 26 : 0;
    for (const edge of span.ranked.slice(0, 12)) {
      const label = labelWidth(dottedText(model.dotted(edge))) + badge + 2 * CLEARANCE;
      wanted = Math.max(wanted, label / (span.end - span.start || 1));
    }
  }
  return Math.min(WIDEST, Math.ceil(wanted));
}

export function layOut(
  model: ChartModel,
  grouped: Spans,
  room: { width: number; height: number },
  typeScale: number,
): Layout {
  const { tokens } = model.trace;
  const spans = grouped.spans.map((span) => ({ ...span }));
  const [width, height] = [room.width / typeScale, room.height / typeScale];

  // Fold as little as the height allows. If nothing fits, the picture scrolls.
  const fits = (most: number) =>
    stack(spans, tokens.length, most).height * SMALLEST_SCALE <= height;
  const choices = spans.length > 2000 ? [] : [12, 9, 7, 6, 5, 4, 3, 2, 1];
  const size = stack(spans, tokens.length, choices.find(fits) ?? (model.edgeCount > 400 ? 1 : 2));

  const last = spans.some(({ start }) => start === tokens.length);
  const columns = Math.max(1, tokens.length + Number(last));
  const widestWord = Math.max(0, ...tokens.map((token) => textWidth(token, 15, 600)));
  const least = Math.min(WIDEST, widestWord + 46);
  const wanted = Math.max(least, wantedColumn(model, spans));
  const whole = Math.min(width / (columns * wanted + 2 * MARGIN), height / size.height);
  const scale = Math.min(LARGEST_SCALE, Math.max(SMALLEST_SCALE, whole));
  // Columns stretch to fill the width, or shrink a little if that avoids scrolling.
  const filling = Math.floor((width / scale - 2 * MARGIN) / columns);
  const tightest = Math.max(least, wanted < WIDEST ? wanted : NARROWEST);
  const column = filling >= tightest - 1 ? Math.min(filling, wanted * 1.5) : Math.min(wanted, 170);

  // Rows spread into any height that is left over.
  const spare = Math.max(0, height / scale - size.height);
  const spread = Math.min(
    MOST_SPREAD,
    Math.floor((0.9 * spare) / (size.above + size.below / 3 || 1)),
  );
  const [up, down] = [ROW + spread, ROW + spread / 3];
  const drawnWidth = columns * column + 2 * MARGIN;
  const drawnHeight = size.height + spread * (size.above + size.below / 3);
  const left = MARGIN + Math.max(0, width / scale - drawnWidth) / 2;
  const baseline = size.top + spread * size.above + Math.max(0, height / scale - drawnHeight) / 2;
  return {
    ...grouped,
    spans,
    scale: scale * typeScale,
    width: Math.max(drawnWidth, width / scale),
    height: Math.max(drawnHeight, height / scale),
    column,
    baseline,
    x: (position) => left + position * column,
    y: ({ start, end, row }, slot) =>
      start === end
        ? baseline + FIRST_ROW + 4 + slot * down
        : baseline - FIRST_ROW - spread / 2 - (row + slot) * up,
  };
}

/** The edges of a span that stay in the picture at `step`. */
export function presentIn(span: Span, shownAt: Int32Array, step: number): number {
  return countUpTo(span.edges.length, (at) => shownAt[span.edges[at]], step);
}

/** Which edge stands in each of `slots` rows at `step`. The `pinned` ones get a row first. */
export function occupants(
  span: Span,
  slots: number,
  shownAt: Int32Array,
  step: number,
  pinned: readonly number[],
): Array<number | undefined> {
  if (span.edges.length <= slots)
    return span.edges.map((edge) =>
      shownAt[edge] <= step || pinned.includes(edge) ? edge : undefined,
    );
  const chosen: number[] = [];
  const wanted = Math.min(slots, presentIn(span, shownAt, step));
  for (let at = 0; chosen.length < wanted; at++)
    if (shownAt[span.ranked[at]] <= step) chosen.push(span.ranked[at]);
  chosen.sort((a, b) => shownAt[a] - shownAt[b] || a - b);
  const kept = pinned.slice(0, slots);
  for (const edge of kept.filter((one) => !chosen.includes(one))) {
    const slot = chosen.findLastIndex((other) => !kept.includes(other));
    chosen[chosen.length < slots ? chosen.length : slot] = edge;
  }
  return chosen;
}

export function labelWidth(text: string): number {
  return textWidth(text, FONT, 500) + LABEL_TRIM;
}

/** A dotted rule in at most `room`. The symbols farthest from the dot go first. */
export function fitLabel(dotted: Dotted, room: number): string {
  const { lhs, before, after } = dotted;
  let [back, ahead] = [Math.min(before.length, 12), Math.min(after.length, 12)];
  for (;;) {
    const text = dottedText({
      ...dotted,
      before: back < before.length ? ["…", ...before.slice(before.length - back)] : before,
      after: ahead < after.length ? [...after.slice(0, ahead), "…"] : after,
    });
    if (labelWidth(text) <= room) return text;
    if (back + ahead === 0) break;
    if (back >= ahead) back--;
    else ahead--;
  }
  return labelWidth(`${lhs} …`) <= room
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
