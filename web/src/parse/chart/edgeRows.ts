/** A chart as a table of numbered edges. Earley's has the words and the order of the textbook's. */
import { latexDocument, latexText } from "../../export/latex";
import { type ChartModel, dottedText, perModel } from "./model";
import { childrenOf } from "./partialTree";
import { RULES } from "./rules";

const MOST_WAYS = 4;
const MOST_IN_LATEX = 300;

export const hasStates = ({ trace }: ChartModel) => trace.algorithm === "earley";

export const headingsOf = (model: ChartModel) =>
  hasStates(model)
    ? ["Chart", "State", "Dotted rule", "Span", "Added by", "Back-pointers"]
    : ["Id", "Edge", "From", "To", "Containing", "Added by"];

/** Edges are numbered in the order in which they were made; Earley's, by their position first. */
export const numbered = perModel((model) => {
  const edges = Array.from({ length: model.edgeCount }, (_, edge) => edge).filter(
    (edge) => model.inferredAt[edge] !== model.prunedAt[edge],
  );
  if (hasStates(model)) edges.sort((a, b) => model.end[a] - model.end[b] || a - b);
  const numbers = new Int32Array(model.edgeCount);
  edges.forEach((edge, number) => {
    numbers[edge] = number;
  });
  return {
    edges,
    name: (edge: number) => (hasStates(model) ? `S${numbers[edge]}` : `e${numbers[edge] + 1}`),
  };
});

export function edgesAt(model: ChartModel, step: number): number[] {
  const known = [];
  for (const edge of numbered(model).edges) if (model.inferredAt[edge] <= step) known.push(edge);
  return known;
}

/** The complete edges under an edge, for each way of building it: `(S6, S16|S18)`. */
export function backPointers(model: ChartModel, edge: number, step: number): string {
  const { name } = numbered(model);
  const ways = model
    .history(edge, step)
    .filter(({ fate }) => ["queued", "packed", "replaced"].includes(fate));
  const readings = (child: number) => {
    const all = model.readingsOf(child).filter((one) => model.addedAt[one] <= step);
    return all.slice(0, MOST_WAYS).map(name).join("|") + (all.length > MOST_WAYS ? "|…" : "");
  };
  const lists = ways.slice(0, MOST_WAYS).flatMap((way) => {
    const children = childrenOf(model, edge, step, way).flatMap((child) =>
      child.edge === undefined ? [] : readings(child.edge),
    );
    return children.length ? `(${children.join(", ")})` : [];
  });
  return lists.join(" or ") + (ways.length > MOST_WAYS ? " or …" : "");
}

/** The cells under `headingsOf`. */
export function textRows(model: ChartModel, step: number): string[][] {
  return edgesAt(model, step).map((edge) => {
    const [name, text] = [numbered(model).name(edge), dottedText(model.dotted(edge))];
    const [from, to] = [String(model.start[edge]), String(model.end[edge])];
    const [rule, parts] = [RULES[model.ruleOf(edge)].name, backPointers(model, edge, step)];
    return hasStates(model)
      ? [to, name, text, `[${from}, ${to}]`, rule, parts]
      : [name, text, from, to, parts, rule];
  });
}

export function tableLatex(model: ChartModel, step: number): string {
  const rows = textRows(model, step);
  const line = (cells: string[]) => `${cells.map(latexText).join(" & ")} \\\\`;
  const body = rows.slice(0, MOST_IN_LATEX).map((row, at) => {
    if (at > 0 && !hasStates(model)) return line(row);
    return row[0] === rows[at - 1]?.[0] ? line(["", ...row.slice(1)]) : `\\hline\n${line(row)}`;
  });
  if (rows.length > MOST_IN_LATEX)
    body.push(`\\multicolumn{6}{l}{and ${rows.length - MOST_IN_LATEX} more} \\\\`);
  return latexDocument(
    ["\\begin{tabular}{llllll}", line(headingsOf(model)), ...body, "\\end{tabular}"].join("\n"),
  );
}
