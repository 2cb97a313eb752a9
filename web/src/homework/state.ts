/** The Homework workspace's fields. */
import { computed } from "@preact/signals";
import type { Task } from "../engine/protocol";
import { query } from "../engine/query";
import { choiceField, numberField, textField } from "../state/fields";
import { taskIn, taskText } from "./formats";

export const savedTask = textField("homework.task");
export const savedSheet = textField("homework.answers");
export const savedHandIns = textField("homework.hand-ins");
export const chosenMode = choiceField("homework.mode", ["solve", "edit", "preview", "mark"]);
export const questionNumber = numberField("homework.question", 1, { min: 1 });

export const task = computed(() => taskIn(savedTask.value));

/** The students' copy can be solved, or marked against, but not edited. */
export const mode = computed(() =>
  task.value?.for_students && chosenMode.value !== "mark" ? "solve" : chosenMode.value,
);

export function changeTask(change: Partial<Task>): void {
  const before = task.peek();
  if (before) savedTask.value = taskText({ ...before, ...change });
}

export const report = query("homework.teacher.check", () =>
  savedTask.value ? { task: savedTask.value } : null,
);

/** Why the task cannot go out or be marked against, if it cannot. Null until that is known. */
export const taskProblem = computed(() => {
  const [refused] = report.refusal.value;
  if (refused) return refused.message;
  const questions = report.fresh.value ? report.reply.value?.questions : undefined;
  if (!questions) return null;
  const at = questions.findIndex(({ problem }) => problem);
  if (at >= 0) return `Question ${at + 1}: ${questions[at].problem}`;
  return questions.length > 0 ? "" : "The task has no questions.";
});
