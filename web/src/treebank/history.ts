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
import { database } from "../state/documents/database";
import { embedded } from "../state/session";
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
  /** Another release made it, and may have parsed differently. It is shown, but not reused. */
  old?: boolean;
}

const RUNS_KEPT = 30;
const SLOT = "runs";
const RELEASE = new URL(".", import.meta.url).pathname;

/** Stands for the treebank in a run: the name, length and FNV-1a hash of each file, and any notation. */
export const fingerprint = computed(() => {
  const prints = corpus.value?.files.map(({ name, text }) => {
    let hash = 0x811c9dc5;
    for (let at = 0; at < text.length; at++)
      hash = Math.imul(hash ^ text.charCodeAt(at), 0x1000193);
    return `${name} ${text.length} ${hash}`;
  });
  return [...(prints ?? []), corpus.value?.notation].filter(Boolean).join("\n");
});

/** Oldest first. */
export const runs = signal<readonly Run[]>([]);

const restored = (async () => {
  const saved = embedded.peek() ? null : await (await database()).get("results", SLOT);
  const kept: Run[] = JSON.parse(saved?.runs ?? "[]");
  runs.value = saved?.release === RELEASE ? kept : kept.map((run) => ({ ...run, old: true }));
})().catch(() => {});

export function keepRuns(kept: readonly Run[]): void {
  runs.value = kept;
  if (embedded.peek()) return;
  const saved = { release: RELEASE, runs: JSON.stringify(kept) };
  database()
    .then((open) => open.put("results", saved, SLOT))
    .catch(() => {});
}

export function runOf(wanted: Settings | null): Run | undefined {
  return runs.value.find(
    (run) => !run.old && same(run.parser, wanted?.parser) && same(run.test, wanted?.test),
  );
}

/** The run replaces any earlier one with the same settings. */
export async function addRun(run: Omit<Run, "number">): Promise<void> {
  await restored;
  const number = (runs.peek().at(-1)?.number ?? 0) + 1;
  const replaced = runOf(run);
  const others = runs.peek().filter((other) => other !== replaced);
  keepRuns([...others, { ...run, number }].slice(-RUNS_KEPT));
}
