/**
 * Where everything in the chart goes. The layout is made once, from the whole run, so nothing
 * shifts as the steps advance. The edges over one span share a stack of rows; where there are more
 * edges than rows, the span is a crowd, which folds.
 */
import { countUpToBy } from "../../stage/counting";
import { textWidth } from "../../ui/measure";
import { fitLabel, foldWidth, labelWidth, leastWidth, withoutWord } from "./labels";
import { type ChartModel, dottedText, NEVER } from "./model";

export const ROW = 22;
/** The room that a label leaves free at each end of its span, at best and at least. */
export const [CLEARANCE, LEAST_CLEARANCE] = [7, 2];
/** What a word needs beside its text: its padding, and half of each position. */
export const WORD_TRIM = 36;
/** From the line of words to the middle of the first row, above or below. */
const FIRST_ROW = 35;
const MOST_SPREAD = 12;
const MARGIN = 18;
const [SMALLEST_SCALE, LARGEST_SCALE] = [0.86, 1.3];
/** Smaller still is allowed where that brings the whole sentence into sight. */
const SMALLEST_WHOLE = 0.74;
/** Labels that need a wider column than this are shortened: with room, and without. */
const [WIDEST, WIDEST_SQUEEZED] = [175, 130];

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
  /** `fitLabel`, which is remembered, since most labels stay from one step to the next. */
  label(edge: number, room: number): string;
}

export function spansOf(model: ChartModel, include: (edge: number) => boolean): Spans {
  const shownAt = model.addedAt.map((at, edge) => (at < NEVER ? at : model.prunedAt[edge]));
  const found = new Map<number, Span>();
  const words = new Map<number, number>();
  for (let edge = 0; edge < model.edgeCount; edge++) {
    const start = model.start[edge];
    if (model.isWord(edge)) words.set(start, edge);
    else if (include(edge)) {
      const end = model.end[edge];
      const key = start * (model.trace.tokens.length + 1) + end;
      if (!found.get(key)?.edges.push(edge))
        found.set(key, { start, end, edges: [edge], ranked: [], row: 0, rows: 0 });
    }
  }
  const worth = (edge: number) =>
    model.addedAt[edge] === NEVER
      ? 0
      : 1 + 2 * model.used[edge] + (model.isComplete(edge) ? 1 + Number(model.isParse(edge)) : 0);
  const spans = [...found.values()];
  for (const span of spans) {
    span.edges.sort((a, b) => shownAt[a] - shownAt[b] || a - b);
    const byWorth: number[][] = [[], [], [], [], [], []];
    for (const edge of span.edges) byWorth[worth(edge)].push(edge);
    span.ranked = span.ranked.concat(...byWorth.reverse());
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

/** The ways of saving width: none, narrowing the labels' spaces, and leaving their words out. */
const FITS = ["roomy", "squeezed", "wordless"] as const;

/** For each word, the width that lets it and the labels most worth showing stand. */
function columnsFor(model: ChartModel, spans: readonly Span[], fit: (typeof FITS)[number]) {
  const roomy = fit === "roomy";
  const trim = WORD_TRIM + (roomy ? 10 : 0);
  const columns = model.trace.tokens.map((token) => textWidth(token, 15, 600) + trim);
  const needs = (edge: number) => {
    const text = dottedText(fit === "wordless" ? withoutWord(model, edge) : model.dotted(edge));
    return roomy ? labelWidth(text) + 2 * CLEARANCE : leastWidth(text) + 2 * LEAST_CLEARANCE;
  };
  for (const { start, end, edges, ranked, rows } of spans) {
    if (end - start > 3) break;
    const folds = edges.length > rows;
    const beside = start === end ? (roomy ? 0 : 3) : folds ? 26 : 0;
    const share = (Math.max(...ranked.slice(0, 12).map(needs)) + beside) / (end - start || 1);
    const least = folds && start === end ? foldWidth(`${edges.length} predictions`) + 8 : 0;
    const first = start < end ? start : loopColumn(start, model.trace.tokens.length);
    for (let at = first; at < Math.max(end, first + 1); at++)
      columns[at] = Math.max(columns[at] ?? 0, share, least);
  }
  return columns.map((width) => Math.min(roomy ? WIDEST : WIDEST_SQUEEZED, Math.ceil(width)));
}

const widthOf = (columns: number[]) => columns.reduce((sum, column) => sum + column, 2 * MARGIN);

/** The roomiest columns that show the whole sentence, and the least scale that they need. */
function fitColumns(model: ChartModel, spans: readonly Span[], width: number) {
  const roomy = columnsFor(model, spans, "roomy");
  for (const fit of FITS) {
    const columns = fit === "roomy" ? roomy : columnsFor(model, spans, fit);
    const across = width / widthOf(columns);
    if (across >= SMALLEST_SCALE) {
      // What squeezing saves beyond the need goes back to the columns that gave it up.
      const saved = widthOf(roomy) - widthOf(columns);
      const back = saved > 0 ? (width / SMALLEST_SCALE - widthOf(columns)) / saved : 0;
      const eased = columns.map((column, at) => column + back * (roomy[at] - column));
      return { columns: eased, smallest: SMALLEST_SCALE };
    }
    if (fit !== "roomy" && across >= SMALLEST_WHOLE + (fit === "squeezed" ? 0.05 : 0))
      return { columns, smallest: across };
  }
  return { columns: roomy, smallest: SMALLEST_SCALE };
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
  const arrange = (most: number) => {
    const size = stack(spans, tokens.length, most);
    return { size, ...fitColumns(model, spans, width) };
  };
  const fits = (most: number) => {
    const tall = stack(spans, tokens.length, most).height;
    if (tall * SMALLEST_SCALE <= height) return true;
    return tall * SMALLEST_WHOLE <= height && tall * arrange(most).smallest <= height;
  };
  const choices = spans.length > 2000 ? [] : [12, 9, 7, 6, 5, 4, 3, 2, 1];
  const { size, columns, smallest } = arrange(
    choices.find(fits) ?? (model.edgeCount > 400 ? 1 : 2),
  );

  const wanted = widthOf(columns) - 2 * MARGIN;
  const across = width / widthOf(columns);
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
  const labels = new Map<number, { room: number; text: string }>();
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
    label(edge, room) {
      const known = labels.get(edge);
      const text = known?.room === room ? known.text : fitLabel(model, edge, room);
      labels.set(edge, { room, text });
      return text;
    },
  };
}

/** The edges of a span that stay in the picture at `step`. */
export function presentIn(span: Span, shownAt: Int32Array, step: number): number {
  return countUpToBy(span.edges.length, (at) => shownAt[span.edges[at]], step);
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
