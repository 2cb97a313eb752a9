/** The chart's widths: a column for each word, between its two positions. */
import { dottedText } from "../model";
import {
  categoryWidth,
  foldWidth,
  labelWidth,
  leastWidth,
  scoreText,
  scoreWidth,
  wordWidth,
} from "./labels";
import type { Band } from "./rows";
import { isLoop, type Spans } from "./spans";

/** The room that a label leaves free at each end of its span, at best and at least. */
export const [CLEARANCE, LEAST_CLEARANCE] = [7, 2];
/** The type of the words: on the line, between the positions, and under it. */
export const [WORD_ON_LINE, WORD_UNDER_LINE] = [15, 14];
/** What a word on the line needs beside its text: its padding, and half of each position. */
const WORD_TRIM = 36;
const WORD_GAP = 9;
/** A column holds a position's circle, and the count of its self-loops. */
const NARROWEST = 27;
/** A rule or a category that needs a wider column than this does not get one. */
const [WIDEST_RULE, WIDEST_CATEGORY, USUAL_CATEGORY] = [200, 110, 46];

export const total = (columns: readonly number[]) => columns.reduce((sum, one) => sum + one, 0);

/** Each column as wide as in the widest of these. */
export const widest = (all: ReadonlyArray<readonly number[]>) =>
  (all.find((one) => one.length > 0) ?? []).map((_, at) =>
    Math.max(...all.map((one) => one[at] ?? 0)),
  );

/** Self-loops hang under the next word. Those of the last position hang under the last word. */
export function loopColumn(position: number, words: number): number {
  return Math.max(0, Math.min(position, words - 1));
}

/** The widths that let the words and their dotted rules stand: at ease, or `squeezed`. */
export function ruleColumns({ model }: Spans, bands: readonly Band[], squeezed: boolean): number[] {
  const { tokens } = model.trace;
  const words = tokens.map(
    (word) => wordWidth(word, WORD_ON_LINE) + WORD_TRIM + (squeezed ? 0 : 10),
  );
  const columns = [...words];
  const needs = (edge: number) => {
    const text = dottedText(model.dotted(edge));
    const score = scoreWidth(scoreText(model, edge, model.steps, 2));
    return squeezed
      ? leastWidth(text) + 2 * LEAST_CLEARANCE + (model.isComplete(edge) ? score : 0)
      : labelWidth(text) + 2 * CLEARANCE + score;
  };
  for (const band of bands) {
    const { start, end, all, rows } = band;
    if (end - start > 3) break;
    const folds = all.edges.length > rows;
    const beside = isLoop(band) ? 3 : folds ? foldWidth(`+${all.edges.length}`) + 2 : 0;
    const share = (Math.max(...all.ranked.slice(0, 12).map(needs)) + beside) / (end - start || 1);
    const least = folds && isLoop(band) ? foldWidth(`${all.edges.length} predictions`) + 16 : 0;
    const first = isLoop(band) ? loopColumn(start, tokens.length) : start;
    for (let at = first; at < Math.max(end, first + 1); at++)
      columns[at] = Math.max(columns[at] ?? 0, Math.min(WIDEST_RULE, Math.ceil(share)), least);
  }
  return columns;
}

/** The least widths for the categories of single words: with probabilities, without, and at most usual. */
export function categoryColumns(charts: readonly Spans[]) {
  const words = charts[0].model.trace.tokens.map(
    (one) => wordWidth(one, WORD_UNDER_LINE) + WORD_GAP,
  );
  const [bare, scored] = [words.map(() => NARROWEST), words.map(() => NARROWEST)];
  for (const { model, spans } of charts)
    for (const { start, end, categories } of spans) {
      if (end - start > 1) break;
      for (const edge of end > start ? categories.ranked.slice(0, 4) : []) {
        const width = categoryWidth(model.symbol(model.lhs(edge))) + 2 * LEAST_CLEARANCE + 3;
        if (width > WIDEST_CATEGORY || start >= words.length) continue;
        bare[start] = Math.max(bare[start], width);
        scored[start] = Math.max(
          scored[start],
          width + scoreWidth(scoreText(model, edge, model.steps, 2)),
        );
      }
    }
  const usual = bare.map((width) => Math.min(width, USUAL_CATEGORY));
  return { words, scored, bare, usual, narrowest: words.map(() => NARROWEST) };
}

/** Columns from `tight` towards `roomy`, as far as `width` allows, and then evenly wider. */
export function eased(tight: readonly number[], roomy: readonly number[], width: number): number[] {
  const wanted = widest([tight, roomy]);
  const share = Math.max(
    0,
    Math.min(1, (width - total(tight)) / (total(wanted) - total(tight) || 1)),
  );
  const more = Math.max(0, Math.min(70, (width - total(wanted)) / (tight.length || 1)));
  return tight.map((column, at) => column + share * (wanted[at] - column) + more);
}
