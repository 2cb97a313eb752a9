/** The chart parsers' fields, and the run that all their views share. */
import { computed } from "@preact/signals";
import type { ChartRequest } from "../../engine/protocol";
import { query } from "../../engine/query";
import { code } from "../../stage/panes";
import { stepIn } from "../../stage/timeline";
import { choiceField, flagField, numberField, textField } from "../../state/fields";
import { algorithm, chosenOf, inputs, problem, restartOn, step } from "../state";
import { ChartModel } from "./model";
import { chartTimeline } from "./narration";
import { lastTakenIn } from "./pace";
import { ownRules, RULES, STRATEGIES } from "./rules";

export const order = choiceField("order", ["queue", "stack"]);
export const packing = flagField("packing", true);
export const beam = numberField("beam", null, { min: 1, max: 1_000_000 });
export const seed = numberField("seed", 0, { max: 1_000_000 });
export const stop = numberField("stop", null, { min: 1, max: 1000 });
/** A composed strategy's rules, with commas between them, or "none". */
export const strategy = textField("strategy", "", { resetBy: [algorithm] });

const options = [order, packing, beam, seed, stop, strategy];
restartOn(...options);
/** What numbers a run's edges. A field that names an edge is reset by these. */
export const runInputs = [...inputs, algorithm, ...options];

/** The moves of a drive, with dots between them (see parsers/chart/driving.py). */
export const drive = textField("drive", "", { resetBy: runInputs });
export const selection = numberField("edge", null, { resetBy: runInputs });
export const pace = choiceField("pace", ["edge", "event"]);
export const parseOnly = flagField("parse-edges");

export const moves = computed(() => drive.value.split(".").filter(Boolean));
export const driving = computed(() => moves.value.length > 0 && moves.value.at(-1) !== "auto");

export const chartAlgorithm = computed(() => chosenOf(STRATEGIES, "earley"));
export const offers = (option: string) => chartAlgorithm.value.options.includes(option);
const composed = computed(() =>
  strategy.value ? strategy.value.split(",").filter((name) => name !== "none") : null,
);
export const ruleNames = computed(() => composed.value ?? ownRules(chartAlgorithm.value));

/** The request for a plain run. Only the options that are on show for the algorithm count. */
export const request = computed<ChartRequest>(() => {
  const settings = { order, packing, beam, seed, stop_after: stop };
  const offered = Object.entries(settings).filter(([option]) => offers(option));
  return {
    ...problem.value,
    algorithm: chartAlgorithm.value.name,
    inference_rules: composed.value,
    ...Object.fromEntries(offered.map(([option, field]) => [option, field.value])),
  };
});

export const run = query("chart.trace", () => ({ ...request.value, moves: moves.value }));
export const model = computed(() => run.reply.value && new ChartModel(run.reply.value));
/** A driver makes each move, and the Code view shows each line, so neither skips steps. */
export const hasPace = computed(() => moves.value.length === 0 && !code.value);
export const byEdge = computed(() => pace.value === "edge" && hasPace.value);
export const timeline = computed(() => model.value && chartTimeline(model.value, byEdge.value));
export const now = computed(() => stepIn(timeline.value, step));
/** The last step whose new edges are listed. Edge by edge, a step brings all that follows from it. */
export const horizon = computed(() =>
  model.value && byEdge.value ? lastTakenIn(model.value, now.value) : now.value,
);

/** The selected edge, if the run has inferred it by now. */
export const selected = computed(() => {
  const edge = selection.value;
  return edge !== null && model.value && model.value.inferredAt[edge] <= horizon.value
    ? edge
    : null;
});

export function toggleSelection(edge: number): void {
  selection.value = selection.value === edge ? null : edge;
}

/** The rules on the algorithm's card. */
export function cardRules() {
  const fixed = chartAlgorithm.value.rules.filter(
    (rule) => rule.fixed && (rule.id !== "beam" || beam.value),
  );
  const known = [...new Set(ruleNames.value)].filter(
    (id) => id !== "own" && Object.hasOwn(RULES, id),
  );
  return [...known.map((id) => RULES[id]), ...fixed];
}
