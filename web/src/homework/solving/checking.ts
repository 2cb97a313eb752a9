/** Check and Hint, which the hand-in counts. */
import { batch, computed, signal } from "@preact/signals";
import { call } from "../../engine/client";
import type { Assessment, Fault, Sitting } from "../../engine/protocol";
import { query } from "../../engine/query";
import {
  answer,
  changeAnswer,
  question,
  replyOf,
  reviewed,
  showingSolution,
  sitting,
} from "./state";

interface Asked {
  sitting: Sitting;
  text: string;
}

const now = (): Asked => ({ sitting: sitting.value, text: answer.value.text });
const isNow = (asked: Asked | null) =>
  asked?.sitting === sitting.value && asked.text === answer.value.text;

const lastChecked = signal<Asked | null>(null);
/** A hand-in under review, and an answer that has been given up, need no Check. */
export const revealing = computed(() => reviewed.value !== null || answer.value.shown);
const checked = computed(() => {
  if (revealing.value) return now();
  return lastChecked.value?.sitting === sitting.value ? lastChecked.value : null;
});

const judged = query("homework.question.judge", () =>
  checked.value && question.value.kind !== "parser"
    ? { ...sitting.value, answer: checked.value.text }
    : null,
);
const ofCode = signal<{ asked: Asked; assessment: Assessment | null } | null>(null);
export const runningCode = computed(() => ofCode.value?.assessment === null);

/** The outcome of the last check. It stays while the student mends the answer. */
export const assessment = computed(() => {
  if (showingSolution.value) return null;
  if (question.value.kind === "parser")
    return ofCode.value?.asked.sitting === sitting.value ? ofCode.value.assessment : null;
  return checked.value && judged.fresh.value ? replyOf(judged) : null;
});
export const outdated = computed(() => !isNow(checked.value));

/** The faults that the figure and the editor may mark. */
export const marked = computed<Fault[]>(() =>
  outdated.value
    ? []
    : (assessment.value?.faults ?? []).filter(({ at, missing }) => at && !missing),
);

async function runCode(asked: Asked): Promise<void> {
  ofCode.value = { asked, assessment: null };
  const { algorithm } = question.peek();
  const assessment = await import("../code")
    .then(({ assessCode }) => assessCode(asked.text, algorithm))
    .catch((error: Error) => ({
      score: 0,
      doubt: "",
      faults: [],
      summary: `The code was not run. ${error.message}`,
    }));
  if (ofCode.peek()?.asked === asked) ofCode.value = { asked, assessment };
}

export function check(): void {
  const [asked, { tries, first }] = [now(), answer.peek()];
  batch(() => {
    if (!isNow(checked.peek())) changeAnswer({ tries: tries + 1, first: first || asked.text });
    lastChecked.value = asked;
    lastHints.value = null;
    if (question.peek().kind === "parser") void runCode(asked);
  });
}

const lastHints = signal<{ asked: Asked; hints: string[] } | null>(null);
export const hints = computed(() => {
  const given = lastHints.value;
  return given?.asked.sitting === sitting.value && !showingSolution.value ? given.hints : [];
});

/** Each press brings a plainer hint, until the answer changes. */
export async function hint(): Promise<void> {
  const asked = now();
  const request = { ...asked.sitting, answer: asked.text };
  const offered = await call("homework.question.hints", request).then(
    (reply) =>
      reply.hints.length > 0
        ? reply.hints
        : ["No hint is left: all that can be checked here is right."],
    (error: Error) => [error.message],
  );
  if (!isNow(asked) || !offered[0]) return;
  const before = isNow(lastHints.peek()?.asked ?? null) ? hints.peek().length : 0;
  batch(() => {
    if (before < offered.length) changeAnswer({ hints: answer.peek().hints + 1 });
    lastHints.value = { asked, hints: offered.slice(0, before + 1) };
  });
}
