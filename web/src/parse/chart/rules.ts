/** The chart parsers' inference rules, by their names in Python and in links. */
import type { InferenceRule, RuleKind } from "../../stage/rules";
import type { ChartModel } from "./model";

const WAITING = "[A → α • B β, i, j]";
const FOUND = "[B → γ •, i, j]";
const FUNDAMENTAL = {
  kind: "combine",
  premises: [WAITING, "[B → γ •, j, k]"],
  conclusion: "[A → α B • β, i, k]",
} as const;

export const RULES: Readonly<Record<string, InferenceRule>> = {
  "initialise-words": {
    name: "Initialise words",
    kind: "scan",
    premises: [],
    conclusion: "[word, i, i+1]",
    when: "and empty rules",
  },
  predict: {
    name: "Predict",
    kind: "predict",
    premises: [FOUND],
    conclusion: "[A → • B β, i, i]",
    when: "A → B β is a rule",
  },
  "initialise-start": {
    name: "Initialise start",
    kind: "start",
    premises: [],
    conclusion: "[S → • α, 0, 0]",
    when: "S is the start symbol",
  },
  expand: {
    name: "Expand",
    kind: "predict",
    premises: [WAITING],
    conclusion: "[B → • γ, j, j]",
    when: "B → γ is a rule",
  },
  match: {
    name: "Match",
    kind: "scan",
    premises: ["[A → α • word β, i, j]"],
    conclusion: "[word, j, j+1]",
    when: "that word comes after j",
  },
  fundamental: { name: "Fundamental rule", ...FUNDAMENTAL },
  "dummy-start": {
    name: "Dummy start state",
    kind: "start",
    premises: [],
    conclusion: "[γ → • S, 0, 0]",
    when: "S is the start symbol",
  },
  predictor: {
    name: "Predictor",
    kind: "predict",
    premises: [WAITING],
    conclusion: "[B → • δ, j, j]",
    when: "B → δ is a rule, and δ is not one word",
  },
  scanner: {
    name: "Scanner",
    kind: "scan",
    premises: [WAITING],
    conclusion: "[B → word •, j, j+1]",
    when: "the word after j can be a B",
  },
  completer: { name: "Completer", ...FUNDAMENTAL, premises: [WAITING, "[B → δ •, j, k]"] },
  propose: {
    name: "Propose",
    kind: "predict",
    premises: [FOUND],
    conclusion: "[A → B • β, i, j]",
    when: "A → B β is a rule",
  },
  combine: { name: "Combine", ...FUNDAMENTAL },
  "top-down-filter": {
    name: "Top-down filter",
    kind: "reject",
    premises: ["[A → α • β, i, j]"],
    conclusion: "turned away",
    when: "no goal at i can begin with A",
  },
  lookahead: {
    name: "Lookahead",
    kind: "reject",
    premises: ["[A → α • β, i, j]"],
    conclusion: "turned away",
    when: "the next word cannot begin β",
  },
  estimate: {
    name: "Estimate",
    kind: "reject",
    premises: ["[A → α • β, i, j]"],
    conclusion: "turned away",
    when: "its outside estimate is 0",
  },
  beam: {
    name: "Beam",
    kind: "reject",
    premises: ["the last edge on the agenda"],
    conclusion: "pruned",
    when: "more wait than the beam holds",
  },
};

/** The rules that can be ticked, under the strategy that they come from. */
export const FAMILIES: ReadonlyArray<readonly [title: string, rules: readonly string[]]> = [
  ["Bottom-up", ["initialise-words", "predict"]],
  ["Top-down", ["initialise-start", "expand", "match"]],
  ["Both", ["fundamental"]],
  ["Earley", ["dummy-start", "predictor", "scanner", "completer"]],
  ["Left corner", ["propose", "combine"]],
  ["Filters", ["top-down-filter", "lookahead"]],
];

/** An edge has the colour and glyph of the rule that made it, unless it is special. */
export function kindOf(model: ChartModel, edge: number): RuleKind {
  if (model.copy[edge] > 0) return "again";
  if (model.isParse(edge)) return "done";
  const kind = RULES[model.ruleOf(edge)].kind;
  return kind === "reject" ? "predict" : kind;
}
