/** Edges as NLTK prints them. */
import type { ChartModel } from "./model";

/** As Python's `repr` writes a string. */
function quote(word: string): string {
  const escaped = word.replaceAll("\\", "\\\\");
  return word.includes("'") && !word.includes('"')
    ? `"${escaped}"`
    : `'${escaped.replaceAll("'", "\\'")}'`;
}

/** `[0:1] NP -> JJ * NNS` */
export function nltkEdge(model: ChartModel, edge: number): string {
  const { symbols, first_word, tokens } = model.trace;
  const span = `[${model.start[edge]}:${model.end[edge]}]`;
  const production = model.productionOf(edge);
  if (!production) return `${span} ${quote(tokens[model.start[edge]])}`;
  const rhs = production.rhs.map((one) => (one >= first_word ? quote(symbols[one]) : symbols[one]));
  rhs.splice(model.dot[edge], 0, "*");
  return [span, symbols[production.lhs], "->", ...rhs].join(" ");
}

/** The chart's edges, a line each, in the order in which they entered it. */
export function nltkTrace(model: ChartModel): string {
  return model.additions
    .map((step) => `${nltkEdge(model, model.events.edge[step - 1])}\n`)
    .join("");
}
