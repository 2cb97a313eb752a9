/** The chart parsers and their inference rules, as the core declares them. */
import { type AlgorithmData, CFG, type RuleData } from "../../engine/protocol";
import type { RuleKind } from "../../stage/rules";
import type { ChartModel } from "./model";

export const STRATEGIES = CFG.filter(({ trace }) => trace === "chart");

export const strategyOf = ({ trace }: ChartModel) =>
  STRATEGIES.find(({ name }) => name === trace.algorithm) as AlgorithmData;

const DECLARED = STRATEGIES.flatMap(({ rules }) => rules);
/** A visitor's own inference rule, which has no card. */
const OWN: RuleData = { ...DECLARED[0], id: "own", name: "Your rule", kind: "predict" };
export const RULES = Object.fromEntries([...DECLARED, OWN].map((rule) => [rule.id, rule]));

/** The rules that a composed strategy can replace. */
export const ownRules = ({ rules }: AlgorithmData) =>
  rules.filter(({ fixed }) => !fixed).map(({ id }) => id);

/** The rules that can be ticked, under the first strategy that has each. */
export const COMPOSABLE = Map.groupBy(
  new Set(STRATEGIES.flatMap(ownRules)),
  (id) => STRATEGIES.find((strategy) => ownRules(strategy).includes(id))?.title,
);

/** An edge has the colour and glyph of the rule that made it, unless it is special. */
export function kindOf(model: ChartModel, edge: number): RuleKind {
  if (model.copy[edge] > 0) return "again";
  if (model.isParse(edge)) return "done";
  const kind = RULES[model.ruleOf(edge)].kind;
  return kind === "reject" ? "predict" : kind;
}
