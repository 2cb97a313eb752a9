/** The chart's heights: each span has a band, above all narrower spans that it overlaps. */
import { isLoop, type Span, type Spans } from "./spans";

/** The height of a row of dotted rules, and of categories. */
export const [RULE_ROW, CATEGORY_ROW] = [22, 18];
/** Arcs of so many words can lie closer, because their labels can stand apart along them. */
export const LONG_ARC = 4;
const CLOSE_ROW = 10;
const MOST_CATEGORIES = 4;
/** A plain arc takes this height, or less if the plain arcs would take over their share of all. */
const [PLAIN_LANE, PLAIN_SHARE] = [4, 0.3];

export interface Band extends Span {
  /** How many rows of labels it has. */
  rows: number;
  /** The height of each. */
  row: number;
  /** Whether a plain arc, over those rows, stands for its other edges. */
  plain: boolean;
  /** Its distance from the first row. */
  offset: number;
}

export interface Stack {
  bands: Band[];
  /** The height of a plain arc's lane. */
  lane: number;
  /** How far the bands reach above the words, and the self-loops below. */
  above: number;
  below: number;
}

/** Sets each arc's offset, and returns how high they reach. */
function pile(bands: readonly Band[], words: number, lane: number): number {
  const skyline = new Float64Array(words);
  let above = 0;
  for (const band of bands) {
    if (isLoop(band)) continue;
    let offset = 0;
    for (let at = band.start; at < band.end; at++) offset = Math.max(offset, skyline[at]);
    const top = offset + band.rows * band.row + (band.plain ? lane : 0);
    skyline.fill(top, band.start, band.end);
    band.offset = offset;
    above = Math.max(above, top);
  }
  return above;
}

/** A row for each edge, but at most `most` to a span. */
export function stackRules({ model, spans }: Spans, most: number): Stack {
  const words = model.trace.tokens.length;
  const bands = spans.map((span) => {
    const rows = Math.min(span.all.edges.length, isLoop(span) ? most + 1 : most);
    return { ...span, rows, row: RULE_ROW, plain: false, offset: 0 };
  });
  // The last position's loops hang under the last word, below those of the position before.
  const loops = bands.filter(isLoop);
  const [beforeLast, last] = [words - 1, words].map((at) =>
    loops.find(({ start }) => start === at),
  );
  if (last && beforeLast) last.offset = beforeLast.rows * RULE_ROW;
  const below = Math.max(0, ...loops.map(({ offset, rows }) => offset + rows * RULE_ROW));
  return { bands, lane: 0, above: pile(bands, words, 0), below };
}

/**
 * A row for each category over a span, as far as `height` allows. The first parse comes first, then
 * the others, then one category of every other span. `fits` says whether an edge's category is narrow enough.
 */
export function stackCategories(
  { model, spans, firstTree }: Spans,
  height: number,
  close: boolean,
  fits: (span: Span, edge: number) => boolean,
): Stack & { labelsAll: boolean } {
  const words = model.trace.tokens.length;
  const bands = spans.map((span) => {
    const row = close && span.end - span.start >= LONG_ARC ? CLOSE_ROW : CATEGORY_ROW;
    return { ...span, rows: 0, row, plain: true, offset: 0 };
  });
  const lane = Math.min(PLAIN_LANE, (PLAIN_SHARE * height) / pile(bands, words, 1));
  const claims: Band[][] = [[], [], [], []];
  for (const band of bands.filter((one) => !isLoop(one))) {
    const [edges, ranked] = [band.categories.edges, band.categories.ranked].map((some) =>
      some.filter((edge) => fits(band, edge)),
    );
    band.categories = { edges, ranked };
    ranked.slice(0, MOST_CATEGORIES).forEach((edge, row) => {
      claims[firstTree.has(edge) ? 0 : model.used[edge] ? 1 : row === 0 ? 2 : 3].push(band);
    });
  }
  const queue = claims.flat();
  const grant = (count: number) => {
    for (const band of bands) band.rows = 0;
    for (let at = 0; at < count; at++) queue[at].rows++;
    for (const band of bands) band.plain = band.all.edges.length > band.rows;
    return pile(bands, words, lane);
  };
  let [granted, refused] = [grant(queue.length) <= height ? queue.length : 0, queue.length];
  while (refused - granted > 1) {
    const count = (granted + refused) >> 1;
    if (grant(count) <= height) granted = count;
    else refused = count;
  }
  return { bands, lane, above: grant(granted), below: 0, labelsAll: granted === queue.length };
}
