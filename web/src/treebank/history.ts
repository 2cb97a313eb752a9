/** The history of evaluation runs, which the browser keeps across reloads. */
import { computed, signal } from "@preact/signals";
import type {
  EvaluationBatch,
  EvaluationPlan,
  HeldOutRow,
  HeldOutSplit,
  Summary,
} from "../engine/protocol";
import { same } from "../engine/query";
import { embedded } from "../state/session";
import { loadWork, saveWork } from "../state/storage";
import { corpus } from "./corpus";

/** Runs with the same `test` are scored on the same brackets, so they can be compared. */
export interface Settings {
  test: Omit<HeldOutSplit, "corpus"> & { treebank: string; parameters: string };
  parser: Pick<EvaluationBatch, "model" | "recipe" | "back_off" | "heads" | "gold_tags">;
}

export interface Run extends Settings {
  number: number;
  plan: EvaluationPlan;
  summary: Summary;
  /** Worst first. */
  rows: HeldOutRow[];
}

const RUNS_KEPT = 30;
const SLOT = "runs";
/** Another release may parse differently, so its runs are not restored. */
const RELEASE = new URL(".", import.meta.url).pathname;

/** Stands for the treebank in a run: the name, length and FNV-1a hash of each file. */
export const fingerprint = computed(() => {
  const prints = corpus.value?.files.map(({ name, text }) => {
    let hash = 0x811c9dc5;
    for (let at = 0; at < text.length; at++)
      hash = Math.imul(hash ^ text.charCodeAt(at), 0x1000193);
    return `${name} ${text.length} ${hash}`;
  });
  return prints?.join("\n") ?? "";
});

/** Oldest first. */
export const runs = signal<readonly Run[]>([]);

const restored = (async () => {
  const saved = embedded.peek() ? null : await loadWork(SLOT);
  if (saved?.release === RELEASE) runs.value = JSON.parse(saved.runs);
})();

export function keepRuns(kept: readonly Run[]): void {
  runs.value = kept;
  if (!embedded.peek()) saveWork(SLOT, { release: RELEASE, runs: JSON.stringify(kept) });
}

export function runOf(wanted: Settings | null): Run | undefined {
  return runs.value.find((run) => same(run.parser, wanted?.parser) && same(run.test, wanted?.test));
}

/** The run replaces any earlier one with the same settings. */
export async function addRun(run: Omit<Run, "number">): Promise<void> {
  await restored;
  const number = (runs.peek().at(-1)?.number ?? 0) + 1;
  const replaced = runOf(run);
  const others = runs.peek().filter((other) => other !== replaced);
  keepRuns([...others, { ...run, number }].slice(-RUNS_KEPT));
}
