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
export const CLEARANCE = 7;
/** From the line of words to the middle of the first row, above or below. */
const FIRST_ROW = 35;
const LEAST_FOR_A_CROWD = 110;
const MOST_SPREAD = 12;
const MARGIN = 18;
const [SMALLEST_SCALE, LARGEST_SCALE] = [0.86, 1.3];
/** Smaller still is allowed where that brings the whole sentence into sight. */
const SMALLEST_WHOLE = 0.76;
/** Labels that need a wider column than this are shortened. */
const WIDEST = 175;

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
  /** The frame's size in pixels. All else is in the units of the drawing, before `scale`. */
  room: { width: number; height: number };
  scale: number;
  width: number;
  height: number;
  baseline: number;
  /** Where each position stands. A sentence of no words gets one more, for its loops. */
  xs: number[];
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
    model.addedAt[edge] === NEVER
      ? -1
      : 2 * model.used[edge] + Number(model.isComplete(edge)) + Number(model.isParse(edge)),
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
  let [above, below, besideLast] = [0, 0, 0];
  for (const span of spans) {
    const isLoop = span.start === span.end;
    span.rows = Math.min(span.edges.length, isLoop ? Math.max(most + 1, 3) : most);
    span.row = isLoop && span.start === words && words > 0 ? besideLast : 0;
    if (isLoop && span.start === words - 1) besideLast = span.rows;
    for (let at = span.start; at < span.end; at++) span.row = Math.max(span.row, skyline[at]);
    skyline.fill(span.row + span.rows, span.start, span.end);
    if (isLoop) below = Math.max(below, span.row + span.rows);
    else above = Math.max(above, span.row + span.rows);
  }
  const reach = (rows: number) => (rows ? FIRST_ROW + (rows - 0.5) * ROW + 10 : 26);
  return { above, below, top: reach(above), height: reach(above) + reach(below) };
}

/** Self-loops hang under the next word. Those of the last position hang under the last word. */
export function loopColumn(position: number, words: number): number {
  return Math.max(0, Math.min(position, words - 1));
}

/** For each word, the width that lets it and the labels most worth showing stand in full. */
function columnsFor(model: ChartModel, spans: readonly Span[]): number[] {
  const columns = model.trace.tokens.map((token) => textWidth(token, 15, 600) + 46);
  for (const { start, end, edges, ranked, rows } of spans) {
    if (end - start > 3) break;
    const badge = edges.length > rows && start < end ? 26 : 0;
    const labels = ranked.slice(0, 12).map((edge) => labelWidth(dottedText(model.dotted(edge))));
    const share = (Math.max(...labels) + badge + 2 * CLEARANCE) / (end - start || 1);
    const least = edges.length > rows ? LEAST_FOR_A_CROWD : 0;
    const first = start < end ? start : loopColumn(start, model.trace.tokens.length);
    for (let at = first; at < Math.max(end, first + 1); at++)
      columns[at] = Math.max(columns[at] ?? 0, share, least);
  }
  return columns.map((width) => Math.min(WIDEST, Math.ceil(width)));
}

export function layOut(
  model: ChartModel,
  grouped: Spans,
  room: { width: number; height: number },
  typeScale: number,
  zoom: number,
): Layout {
  const { tokens } = model.trace;
  const spans = grouped.spans.map((span) => ({ ...span }));
  // Zooming out makes more room, so less is folded. Zooming in only magnifies.
  const unit = typeScale * Math.min(1, zoom);
  const [width, height] = [room.width / unit, room.height / unit];

  // Fold as little as the height allows. If nothing fits, the picture scrolls.
  const fits = (most: number) =>
    stack(spans, tokens.length, most).height * SMALLEST_SCALE <= height;
  const choices = spans.length > 2000 ? [] : [12, 9, 7, 6, 5, 4, 3, 2, 1];
  const size = stack(spans, tokens.length, choices.find(fits) ?? (model.edgeCount > 400 ? 1 : 2));

  const columns = columnsFor(model, spans);
  const wanted = columns.reduce((sum, column) => sum + column, 0);
  const across = width / (wanted + 2 * MARGIN);
  const smallest = across >= SMALLEST_WHOLE ? Math.min(across, SMALLEST_SCALE) : SMALLEST_SCALE;
  const scale = Math.min(LARGEST_SCALE, Math.max(smallest, Math.min(across, height / size.height)));
  // Columns stretch into any width that is left over.
  const stretch = Math.min(
    70,
    Math.max(0, width / scale - wanted - 2 * MARGIN) / (columns.length || 1),
  );

  // Rows spread into any height that is left over.
  const spare = Math.max(0, height / scale - size.height);
  const spread = Math.min(
    MOST_SPREAD,
    Math.floor((0.9 * spare) / (size.above + size.below / 3 || 1)),
  );
  const [up, down] = [ROW + spread, ROW + spread / 3];
  const drawnWidth = wanted + stretch * columns.length + 2 * MARGIN;
  const drawnHeight = size.height + spread * (size.above + size.below / 3);
  const xs = [MARGIN + Math.max(0, width / scale - drawnWidth) / 2];
  for (const column of columns) xs.push(xs[xs.length - 1] + column + stretch);
  const baseline = size.top + spread * size.above + Math.max(0, height / scale - drawnHeight) / 2;
  return {
    ...grouped,
    spans,
    room,
    scale: scale * typeScale * zoom,
    width: Math.max(drawnWidth, width / scale),
    height: Math.max(drawnHeight, height / scale),
    baseline,
    xs,
    y: ({ start, end, row }, slot) =>
      start === end
        ? baseline + FIRST_ROW + 4 + (row + slot) * down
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

/** Measured symbol by symbol, since a grammar has far fewer symbols than dotted rules. */
export function labelWidth(text: string): number {
  const space = textWidth(" ", FONT, 500);
  let width = LABEL_TRIM - space;
  for (const symbol of text.split(" ")) width += textWidth(symbol, FONT, 500) + space;
  return width;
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
