/** The traces of the table views. */
import { computed } from "@preact/signals";
import { query } from "../../engine/query";
import { algorithm, problem } from "../state";
import { fill, score } from "./keys";
import { CfgTable } from "./narration";

function tableOf(name: () => string) {
  const source = query("tables.trace", () => ({
    ...problem.value,
    algorithm: name(),
    order: fill.value,
  }));
  return { source, model: computed(() => source.reply.value && new CfgTable(source.reply.value)) };
}

export type LiveTable = ReturnType<typeof tableOf>;

export const parserTable = tableOf(() => algorithm.value);
export const scoreTable = tableOf(() => score.value);
