/** Tasks and answers as the page writes them. Python's `homework/formats.py` is the strict reader. */
import type { Answer, Question, Task } from "../engine/protocol";
import { KINDS } from "./kinds";

/** What a student has done. */
export interface Sheet {
  name: string;
  answers: Record<string, Answer>;
}

// biome-ignore format: a table
export const NO_QUESTION: Question = {
  id: "", kind: "count", points: 1, text: "", sentence: "", algorithm: "",
  given: 0, wanted: 0, length: 0, tests: "", hidden: "", model: "", starter: "",
};
// biome-ignore format: a table
export const NO_TASK: Task = {
  id: "", title: "", instructions: "", grammar: "", notation: "", start: "", sentence: "",
  checks: false, hints: false, show: false, variants: false, for_students: false, questions: [],
};
export const NO_ANSWER: Answer = { text: "", first: "", tries: 0, hints: 0, shown: false };

function parsed(text: string): Record<string, unknown> {
  try {
    return JSON.parse(text) ?? {};
  } catch {
    return {};
  }
}

/** `defaults`, with each value of the right type that `saved` has. */
function filled<T extends object>(defaults: T, saved: unknown): T {
  const entries = Object.entries(defaults).map(([key, usual]) => {
    const value = (saved as Record<string, unknown> | null)?.[key];
    return [key, typeof value === typeof usual && value !== null ? value : usual];
  });
  return Object.fromEntries(entries);
}

function withoutDefaults<T extends object>(defaults: T, value: T): Partial<T> {
  const entries = Object.entries(value).filter(([key, own]) => own !== defaults[key as keyof T]);
  return Object.fromEntries(entries) as Partial<T>;
}

/** Null if the text is no task that this release can show. */
export function taskIn(text: string): Task | null {
  const saved = parsed(text);
  const listed = saved.questions ?? [];
  if (saved.format !== "edgewise-task" || saved.version !== 1 || !Array.isArray(listed))
    return null;
  const questions = listed.map((one, at) => filled({ ...NO_QUESTION, id: String(at + 1) }, one));
  const known = questions.every(({ kind }) => Object.hasOwn(KINDS, kind));
  return known ? { ...filled(NO_TASK, saved), questions } : null;
}

function savedTask(task: Task): object {
  const questions = task.questions.map((one) => ({
    kind: one.kind,
    ...withoutDefaults(NO_QUESTION, one),
  }));
  return { format: "edgewise-task", version: 1, ...withoutDefaults(NO_TASK, task), questions };
}

export const taskText = (task: Task, indent = 0) => JSON.stringify(savedTask(task), null, indent);

/** The task without hidden tests, and without any answer that its checks, hints or Show can spare. */
export function studentsCopy(task: Task): Task {
  const questions = task.questions.map((one) => {
    const compared = one.kind === "grammar" && one.length > 0 && (task.checks || task.hints);
    return { ...one, hidden: "", model: task.show || compared ? one.model : "" };
  });
  const needed = questions.some(({ kind }) => KINDS[kind].needs !== "nothing");
  const unneeded = needed ? {} : { grammar: "", notation: "", start: "", sentence: "" };
  return { ...task, ...unneeded, for_students: true, questions };
}

export function sheetIn(text: string): Sheet {
  const { name, answers } = filled<Sheet>({ name: "", answers: {} }, parsed(text));
  const entries = Object.entries(answers).map(([id, one]) => [id, filled(NO_ANSWER, one)]);
  return { name, answers: Object.fromEntries(entries) };
}

function savedSheet({ name, answers }: Sheet): object {
  const entries = Object.entries(answers).map(([id, one]) => [id, withoutDefaults(NO_ANSWER, one)]);
  return { name, answers: Object.fromEntries(entries) };
}

export const sheetText = (sheet: Sheet) => JSON.stringify(savedSheet(sheet));

export function handInText(task: Task, sheet: Sheet): string {
  const saved = { format: "edgewise-hand-in", version: 1, ...savedSheet(sheet) };
  // In ASCII, it comes through any editor or mail program with its arrows and accents.
  const escaped = (sign: string) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify({ ...saved, task: savedTask(task) }, null, 2).replace(/[^\n -~]/g, escaped);
}
