/** The visitor's code, and its last run. Nothing here runs it but `start`, which a button calls. */
import { batch, computed, signal } from "@preact/signals";
import { inWords } from "../../engine/download";
import { Stopped } from "../../engine/errors";
import type { Problem, Recording, Shown } from "../../engine/protocol";
import { same } from "../../engine/query";
import { Ended, inSandbox, senseless } from "../../sandbox/jobs";
import { PARTS, TASKS } from "../../sandbox/tasks";
import { choiceField, type Field, loads, textField } from "../../state/fields";
import { problem, restartOn } from "../state";

export const EVERY_TASK = { ...TASKS, ...PARTS };

export const task = choiceField("own", ["cky", ...Object.keys(EVERY_TASK)]);
restartOn(task);

/** Each task has a text of its own, so choosing another overwrites nothing. */
const codes: Record<string, Field<string>> = {
  recognise: textField("python-recognise", EVERY_TASK.recognise.skeleton),
  count: textField("python-count", EVERY_TASK.count.skeleton),
  cky: textField("python-cky", EVERY_TASK.cky.skeleton),
  viterbi: textField("python-viterbi", EVERY_TASK.viterbi.skeleton),
  inside: textField("python-inside", EVERY_TASK.inside.skeleton),
  earley: textField("python-earley", EVERY_TASK.earley.skeleton),
  rule: textField("python-rule", EVERY_TASK.rule.skeleton),
  order: textField("python-order", EVERY_TASK.order.skeleton),
};
export const code = computed(() => codes[task.value]);

export type Action = "run" | "check";

interface Asked {
  action: Action;
  load: number;
  task: string;
  code: string;
  problem: Problem;
}

const last = signal<{ asked: Asked; shown: Shown } | null>(null);
const job = signal<{ asked: Asked; control: AbortController } | null>(null);

const isHere = ({ load, task: name }: Asked) => load === loads.value && name === task.value;

/** The last run of this task in this document. */
export const outcome = computed(() => (last.value && isHere(last.value.asked) ? last.value : null));
export const running = computed(() =>
  job.value && isHere(job.value.asked) ? job.value.asked : null,
);
/** Whether the code has changed since, so that the run's lines are no longer its lines. */
export const edited = computed(() => outcome.value?.asked.code !== code.value.value);

function saying(verdict: string, line: number | null = null): Shown {
  const nothing = {
    tokens: [],
    rules: [],
    start: "",
    steps: [],
    cells: [],
    lines: [],
    chart: null,
  };
  const quiet = { output: "", traceback: "", variables: [], notes: [], score: null, first: null };
  return { ...nothing, ...quiet, verdict, line, right: false };
}

async function perform(
  { action, task, code, problem }: Asked,
  signal: AbortSignal,
): Promise<Shown> {
  const recording = await inSandbox(action, { ...problem, task, code }, signal);
  // The code could have forged that. A Python in which it never ran checks it, and can be trusted.
  return inSandbox("show", { recording: recording as Recording }, signal).then(
    (shown) => shown as Shown,
    (error) => Promise.reject(error instanceof Ended ? senseless() : error),
  );
}

/** Drops the job in hand, if there is one. */
export function cancel(): void {
  job.peek()?.control.abort();
  job.value = null;
}

export function stop(): void {
  const asked = job.peek()?.asked;
  cancel();
  if (asked) last.value = { asked, shown: saying("You stopped the code.") };
}

/** Runs or checks the code on show. Resolves to false if that was dropped. */
export async function start(action: Action): Promise<boolean> {
  cancel();
  const control = new AbortController();
  const asked = {
    action,
    load: loads.value,
    task: task.value,
    code: code.value.value,
    problem: problem.value,
  };
  job.value = { asked, control };
  const shown = await perform(asked, control.signal).catch((error) =>
    error instanceof Stopped
      ? null
      : saying(inWords(error), error instanceof Ended ? error.line : null),
  );
  if (!shown || control.signal.aborted) return false;
  batch(() => {
    job.value = null;
    last.value = { asked, shown };
  });
  return isHere(asked);
}

/** The very code that the visitor ran follows the grammar and the sentence, as any parser does. */
export function follow(): void {
  const asked = running.value ?? outcome.value?.asked;
  if (job.value && !running.value) cancel();
  else if (
    asked?.action === "run" &&
    asked.code === code.value.value &&
    !same(asked.problem, problem.value)
  )
    start("run");
}
