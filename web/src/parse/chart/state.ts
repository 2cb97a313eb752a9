/** The chart parsers' fields, and the run that all their views share. */
import { computed } from "@preact/signals";
import type { ChartRequest } from "../../engine/protocol";
import { query } from "../../engine/query";
import { stepIn } from "../../stage/timeline";
import { choiceField, flagField, numberField, textField } from "../../state/fields";
import { algorithm, inputs, problem, restartOn, step } from "../state";
import { ChartModel } from "./model";
import { chartTimeline } from "./narration";
import { RULES } from "./rules";

const LEFT_CORNER = ["initialise-words", "propose", "combine"];

/** Each algorithm's own inference rules, so that its card and the composer need no answer first. */
export const OWN_RULES: Readonly<Record<string, readonly string[]>> = {
  "bottom-up": ["initialise-words", "predict", "fundamental"],
  "top-down": ["initialise-start", "expand", "match", "fundamental"],
  earley: ["dummy-start", "predictor", "scanner", "completer"],
  "left-corner": LEFT_CORNER,
  "filtered-left-corner": [...LEFT_CORNER, "top-down-filter", "lookahead"],
  "best-first": LEFT_CORNER,
  "longest-first": LEFT_CORNER,
  random: LEFT_CORNER,
  astar: LEFT_CORNER,
};

export const isProbabilistic = (name: string) =>
  ["best-first", "longest-first", "random", "astar"].includes(name);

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
export const agendaShown = flagField("agenda", true);
export const parseOnly = flagField("parse-edges");

export const moves = computed(() => drive.value.split(".").filter(Boolean));
export const driving = computed(() => moves.value.length > 0 && moves.value.at(-1) !== "auto");

/** The workspace shows Earley's parser in place of an algorithm that it does not know. */
export const chartAlgorithm = computed(() =>
  Object.hasOwn(OWN_RULES, algorithm.value) ? algorithm.value : "earley",
);
const composed = computed(() =>
  strategy.value ? strategy.value.split(",").filter((name) => name !== "none") : null,
);
export const ruleNames = computed(() => composed.value ?? OWN_RULES[chartAlgorithm.value]);

/** The request for a plain run. Only the options that are on show for the algorithm count. */
export const request = computed<ChartRequest>(() => {
  const name = chartAlgorithm.value;
  const settings = isProbabilistic(name)
    ? { beam: beam.value, stop_after: stop.value, seed: name === "random" ? seed.value : 0 }
    : { order: order.value, packing: packing.value };
  return { ...problem.value, algorithm: name, inference_rules: composed.value, ...settings };
});

export const run = query("chart.trace", () => ({ ...request.value, moves: moves.value }));
export const model = computed(() => run.reply.value && new ChartModel(run.reply.value));
export const timeline = computed(
  () => run.reply.value && model.value && chartTimeline(model.value, run.reply.value.ending),
);
export const now = computed(() => stepIn(timeline.value, step));

/** The selected edge, if the run has inferred it by now. */
export const selected = computed(() => {
  const edge = selection.value;
  return edge !== null && model.value && model.value.inferredAt[edge] <= now.value ? edge : null;
});

export function toggleSelection(edge: number): void {
  selection.value = selection.value === edge ? null : edge;
}

/** The rules on the algorithm's card. */
export function cardRules() {
  const name = chartAlgorithm.value;
  const names = [...ruleNames.value];
  if (name === "astar") names.push("estimate");
  if (isProbabilistic(name) && beam.value) names.push("beam");
  return [...new Set(names)].filter((one) => Object.hasOwn(RULES, one)).map((one) => RULES[one]);
}
