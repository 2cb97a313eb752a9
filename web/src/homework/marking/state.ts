/** A class's hand-ins, and their marks, which are worked out afresh whenever the task changes. */
import { computed, signal } from "@preact/signals";
import { call } from "../../engine/client";
import { Stopped } from "../../engine/errors";
import type { HandIn, Marked, QuestionMark } from "../../engine/protocol";
import { query } from "../../engine/query";
import { savedHandIns, savedTask, task } from "../state";

/** Python stops a slow answer itself. One that is silent for so long has run away unchecked. */
const SILENCE_MS = 12_000;
const SHOWN_EVERY_MS = 200;

export const unread = (file: string, problem: string): HandIn => ({
  file,
  name: "",
  task: "",
  setting: "",
  answers: {},
  problem,
});

export const handIns = computed<HandIn[]>(() => {
  try {
    const saved = JSON.parse(savedHandIns.value || "[]");
    return Array.isArray(saved) ? saved : [];
  } catch {
    return [];
  }
});

let known = { task: "", marks: new Map<string, Marked>() };
/** The marks of the first hand-ins, as far as marking has got. */
export const marked = signal<Marked[]>([]);
export const finished = computed(() => marked.value.length === handIns.value.length);

async function markOne(task: string, handIn: HandIn, stop: AbortSignal): Promise<Marked> {
  const silence = new AbortController();
  let timer: number | undefined;
  const onProgress = () => {
    clearTimeout(timer);
    timer = window.setTimeout(() => silence.abort(), SILENCE_MS);
  };
  onProgress();
  const signal = AbortSignal.any([stop, silence.signal]);
  try {
    return await call("homework.teacher.mark", { task, hand_in: handIn }, { signal, onProgress });
  } catch (error) {
    if (error instanceof Stopped && !silence.signal.aborted) throw error;
    const cause =
      error instanceof Stopped
        ? "Marking it ran away, and was stopped."
        : String((error as Error).message);
    const instead = { ...unread(String(handIn?.file), cause), name: String(handIn?.name ?? "") };
    return call("homework.teacher.mark", { task, hand_in: instead }, { signal: stop });
  } finally {
    clearTimeout(timer);
  }
}

/** Mark those that are not marked yet. It rejects when it is stopped. */
export async function markAll(stop: AbortSignal): Promise<void> {
  const task = savedTask.value;
  if (known.task !== task) known = { task, marks: new Map() };
  const { marks } = known;
  const done: Marked[] = [];
  let shownAt = 0;
  for (const handIn of handIns.peek()) {
    const key = JSON.stringify(handIn);
    if (!marks.has(key) && performance.now() - shownAt > SHOWN_EVERY_MS) {
      marked.value = [...done];
      shownAt = performance.now();
    }
    const one = marks.get(key) ?? (await markOne(task, handIn, stop));
    marks.set(key, one);
    done.push(one);
  }
  marked.value = done;
}

export const unrun = computed(() =>
  marked.value.flatMap((one) =>
    one.marks.questions.flatMap((mark, at) => (mark.unrun ? [{ one, at }] : [])),
  ),
);

/** Run each student's code in the sandbox, and put its score among their marks. */
export async function runCode(stop: AbortSignal): Promise<void> {
  const { assessCode } = await import("../code");
  const questions = task.peek()?.questions ?? [];
  for (const { one, at } of unrun.peek()) {
    const { id, algorithm, points } = questions[at];
    const { score, summary, faults } = await assessCode(one.answers[id].text, algorithm, stop);
    if (stop.aborted) return;
    const mistakes = faults.map(({ text }) => ({ slip: text.split("\n")[0], example: text }));
    const change: Partial<QuestionMark> = {
      score: score * points,
      summary,
      mistakes,
      unrun: false,
    };
    one.marks = {
      ...one.marks,
      questions: one.marks.questions.with(at, { ...one.marks.questions[at], ...change }),
    };
    marked.value = [...marked.peek()];
  }
}

export const gradebook = query("homework.teacher.total", () =>
  finished.value && task.value
    ? { marked: marked.value.map(({ marks }) => marks), questions: task.value.questions.length }
    : null,
);
