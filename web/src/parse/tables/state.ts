/** The link keys of the table views, and their traces. */
import { computed } from "@preact/signals";
import type { TableTrace } from "../../engine/protocol";
import { query } from "../../engine/query";
import { choiceField, textField } from "../../state/fields";
import { algorithm, inputs, problem, restartOn } from "../state";
import { TableModel } from "./model";
import { timelineOf } from "./narration";

export const fill = choiceField("fill", ["width", "columns"]);
export const shape = choiceField("shape", ["pyramid", "matrix"]);
export const score = choiceField("score", ["posterior", "inside", "outside"]);
/** The cell to fill in Practice, as "0-2", or "done". By default it is the first. */
export const cell = textField("cell", "", { resetBy: [...inputs, algorithm, fill] });
restartOn(fill, score);

function tableOf(kind: () => TableTrace["kind"]) {
  const source = query("tables.trace", () => ({
    ...problem.value,
    kind: kind(),
    order: fill.value,
  }));
  const model = computed(() => source.reply.value && new TableModel(source.reply.value));
  const timeline = computed(() => model.value && timelineOf(model.value));
  return { source, model, timeline };
}

export type LiveTable = ReturnType<typeof tableOf>;

export const parserTable = tableOf(() => (algorithm.value === "viterbi" ? "viterbi" : "cky"));
export const scoreTable = tableOf(() => score.value);

export const NAMES: Record<TableTrace["kind"], string> = {
  cky: "CKY table",
  viterbi: "Viterbi table",
  inside: "Inside table",
  outside: "Outside table",
  posterior: "Posterior table",
};
