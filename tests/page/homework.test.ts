import assert from "node:assert/strict";
import { test } from "node:test";
import {
  NO_QUESTION,
  NO_TASK,
  sheetIn,
  sheetText,
  studentsCopy,
  taskIn,
  taskText,
} from "../../web/src/homework/formats";
import { asRow, partsOf, rowOf, written } from "../../web/src/homework/solving/parts";
import { replies } from "./support/bridge";

const readByCore = (text: string) => replies("homework.teacher.read", [{ text }])[0];

const GRAMMAR = {
  ...NO_QUESTION,
  id: "g",
  kind: "grammar" as const,
  hidden: "* b",
  model: "S -> a",
};
const TASK = { ...NO_TASK, grammar: "S -> a", sentence: "a", questions: [GRAMMAR] };

test("the page and the core agree on every default of a task", () => {
  const text = '{"format": "edgewise-task", "version": 1, "questions": [{"kind": "cky"}]}';
  assert.deepEqual(taskIn(text), readByCore(text));
});

test("a task that the page writes is read back the same by the core", () => {
  const task = { ...TASK, questions: [{ ...NO_QUESTION, id: "1", points: 0 }, GRAMMAR] };
  assert.deepEqual(readByCore(taskText(task)), task);
});

test("the students' copy has a model answer only where it is needed", () => {
  const modelIn = (keys: object, length: number) =>
    studentsCopy({ ...TASK, ...keys, questions: [{ ...GRAMMAR, length }] }).questions[0].model;
  assert.deepEqual([modelIn({}, 5), modelIn({ checks: true }, 0)], ["", ""]);
  assert.deepEqual(
    [modelIn({ checks: true }, 5), modelIn({ show: true }, 0)],
    ["S -> a", "S -> a"],
  );
});

test("damaged answers open as far as they can", () => {
  const sheet = sheetIn('{"name": 3, "answers": {"a": {"text": "x", "tries": "9"}, "b": null}}');
  assert.equal(sheetText(sheet), '{"name":"","answers":{"a":{"text":"x"},"b":{}}}');
  assert.deepEqual(sheetIn("[{"), { name: "", answers: {} });
});

test("a tree's parts are written with its brackets escaped", () => {
  const parts = partsOf(rowOf(["(", ":)"])).map(({ brackets }) => brackets);
  assert.equal(written(parts, "S"), "(? '(' :-RRB-)");
});

test("a finished tree is one part, which comes apart into its children", () => {
  const tree = {
    labels: ["S", "A", "a", "b"],
    parents: [-1, 0, 1, 0],
    words: [2, 3],
    logprob: null,
  };
  const [{ brackets, below }] = partsOf(asRow(tree));
  assert.deepEqual([written([brackets], "S"), below], ["(S (A a) b)", ["(A a)", "b"]]);
});
