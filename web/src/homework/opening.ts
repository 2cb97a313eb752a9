/** Ways into the Homework workspace. Each opens a new document. */
import type { Question, Task } from "../engine/protocol";
import { newId } from "../state/documents/headings";
import type { Work } from "../state/fields";
import { openWork } from "../state/open";
import { NO_QUESTION, NO_TASK, taskText } from "./formats";
import { KINDS } from "./kinds";
import { savedTask } from "./state";

export const STRATEGIES = ["earley", "top-down", "bottom-up", "left-corner"];

export function newQuestion(kind: Question["kind"], id = newId().slice(0, 5)): Question {
  return { ...NO_QUESTION, ...KINDS[kind].usual, id, kind };
}

/** The question that is nearest to what Parse shows. */
function questionFor({ algorithm = "earley", view, panel, tests, grammar }: Work): Question {
  if (panel === "tests" && tests) return { ...newQuestion("grammar"), tests, model: grammar };
  if (view === "cnf") return newQuestion("cnf");
  if (view === "trees" || view === "forest") return newQuestion("trees");
  if (STRATEGIES.includes(algorithm)) return { ...newQuestion("edges"), algorithm };
  const named = (["cky", "viterbi", "shift-reduce"] as const).find((kind) => kind === algorithm);
  return newQuestion(named ?? "trees");
}

/** The task is written in as an edit, so that the document is kept even if nothing more is typed. */
export function openTask(task: Task, mode: string, message: string): void {
  openWork({ workspace: "homework", "homework.mode": mode }, message);
  savedTask.value = taskText(task);
}

export function makeTask(work: Work): void {
  const { grammar = "", notation = "", start = "", sentence = "" } = work;
  const own = { id: newId(), checks: true, hints: true, questions: [questionFor(work)] };
  const task = { ...NO_TASK, grammar, notation, start, sentence, ...own };
  openTask(task, "edit", "Made a task of this grammar and sentence.");
}

export function startMarking(): void {
  openWork({ workspace: "homework", "homework.mode": "mark" }, "Opened a page for marking.");
}
