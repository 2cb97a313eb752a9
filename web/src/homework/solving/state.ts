/** The question on the page: a student's own, a teacher's preview of it, or a hand-in's. */
import { batch, computed, signal } from "@preact/signals";
import type { Answer, Sitting } from "../../engine/protocol";
import { type Query, query, same } from "../../engine/query";
import { numberField, textField } from "../../state/fields";
import { boundTo } from "../../ui/bound";
import {
  NO_ANSWER,
  NO_QUESTION,
  NO_TASK,
  type Sheet,
  sheetIn,
  sheetText,
  studentsCopy,
  taskText,
} from "../formats";
import { questionNumber, savedSheet, task } from "../state";

/** The hand-in that the teacher is looking at, with the points that each question got. */
export const reviewed = signal<(Sheet & { title: string; scores: number[] }) | null>(null);

/** Counts the presses of “Another one”. Only round 0 is handed in. */
export const practice = numberField("homework.practice", 0, { resetBy: [questionNumber] });
const practiceText = textField("homework.practice-answer", "", {
  resetBy: [questionNumber, practice],
});

export const shownTask = computed(() => {
  const whole = task.value ?? NO_TASK;
  return reviewed.value ? whole : studentsCopy(whole);
});
export const sheet = computed<Sheet>(() => reviewed.value ?? sheetIn(savedSheet.value));
export const at = computed(() =>
  Math.max(0, Math.min(questionNumber.value, shownTask.value.questions.length) - 1),
);
export const question = computed(() => shownTask.value.questions[at.value] ?? NO_QUESTION);
export const practising = computed(() => practice.value > 0 && !reviewed.value);

export const name = boundTo(
  () => sheet.value.name,
  (name) => (savedSheet.value = sheetText({ ...sheet.peek(), name })),
);

export const answer = computed<Answer>(() => {
  if (practising.value) return { ...NO_ANSWER, text: practiceText.value };
  const [{ id, starter }, { answers }] = [question.value, sheet.value];
  if (Object.hasOwn(answers, id)) return answers[id];
  return { ...NO_ANSWER, text: reviewed.value ? "" : starter };
});

export function changeAnswer(change: Partial<Answer>): void {
  const { name, answers } = sheet.peek();
  const changed = { ...answer.peek(), ...change };
  if (reviewed.peek()) return;
  if (practising.peek()) practiceText.value = changed.text;
  else
    savedSheet.value = sheetText({ name, answers: { ...answers, [question.peek().id]: changed } });
}

const sentTask = computed(() => taskText(shownTask.value));

let last: Sitting | undefined;
/** The same object for as long as it is the same question. */
export const sitting = computed<Sitting>(() => {
  const now = {
    task: sentTask.value,
    question: at.value,
    name: shownTask.value.variants ? sheet.value.name : "",
    practice: practising.value ? practice.value : 0,
  };
  if (!last || !same(now, last)) last = now;
  return last;
});

/** A query's last reply, if that was about this question. */
export function replyOf<Reply>(asked: Query<Sitting, Reply>): Reply | null {
  const { task, question, name, practice } = asked.request.value ?? {};
  return same({ task, question, name, practice }, sitting.value) ? asked.reply.value : null;
}

const solutionOf = signal<Sitting | null>(null);
/** Whether the right answer stands in place of the student's. */
export const showingSolution = boundTo(
  () => solutionOf.value === sitting.value,
  (shown) => (solutionOf.value = shown ? sitting.peek() : null),
);
const solution = query("homework.question.solution", () =>
  showingSolution.value ? sitting.value : null,
);

/** Once its answer has been shown, a question is marked as it stood. */
export function show(): void {
  batch(() => {
    changeAnswer({ shown: true });
    showingSolution.value = true;
  });
}

export const locked = computed(
  () => reviewed.value !== null || answer.value.shown || showingSolution.value,
);

/** The text that the figure draws, and that typing and pointing write. */
export const text = boundTo(
  () => (showingSolution.value ? (replyOf(solution)?.text ?? "") : answer.value.text),
  (text) => locked.peek() || changeAnswer({ text }),
);

export const posing = query("homework.question.pose", () => sitting.value);
export const drawing = query("homework.question.draw", () => ({
  ...sitting.value,
  answer: text.value,
}));
