import { deepEqual, equal, ok } from "node:assert/strict";
import { test } from "node:test";
import { headingsOf, textRows } from "../../web/src/parse/chart/edgeRows";
import { nltkTrace } from "../../web/src/parse/chart/nltk";
import { problem } from "./support/bridge";
import { charts, OWLS, randomCharts } from "./support/charts";

const [BOTTOM_UP, QUOTES] = charts([
  { ...OWLS, algorithm: "bottom-up" },
  { ...problem(`S -> "it's" A\nA ->`, "it's"), algorithm: "bottom-up" },
]);

test("the table of edges gives each one's ends, its parts and its rule", () => {
  const rows = textRows(BOTTOM_UP, BOTTOM_UP.steps);
  const id = (text: string) => rows.find((row) => row[1] === text)?.[0];
  deepEqual(headingsOf(BOTTOM_UP), ["Id", "Edge", "From", "To", "Containing", "Added by"]);
  deepEqual(rows[0], ["e1", "'owls'", "0", "1", "", "Initialise words"]);
  deepEqual(rows.at(-1), [
    "e9",
    "S → N V •",
    "0",
    "2",
    `(${id("N → 'owls' •")}, ${id("V → 'hoot' •")})`,
    "Fundamental rule",
  ]);
});

test("every parser's table names each edge once, and only edges that it lists", () => {
  for (const model of randomCharts(4)) {
    const rows = textRows(model, model.steps);
    const column = (...names: string[]) =>
      rows.map((row) => row[headingsOf(model).findIndex((one) => names.includes(one))]);
    const ids = new Set(column("Id", "State"));
    equal(ids.size, rows.length);
    for (const part of column("Containing", "Back-pointers")
      .join()
      .match(/[eS]\d+/g) ?? [])
      ok(ids.has(part));
  }
});

test("the trace as text has NLTK's form", () => {
  deepEqual(
    nltkTrace(BOTTOM_UP)
      .split("\n")
      .filter((line) => /owls|S/.test(line)),
    [
      "[0:1] 'owls'",
      "[0:0] N -> * 'owls'",
      "[0:1] N -> 'owls' *",
      "[0:0] S -> * N V",
      "[0:1] S -> N * V",
      "[0:2] S -> N V *",
    ],
  );
});

test("it quotes words as Python does, and writes an empty rule with its star alone", () => {
  const lines = nltkTrace(QUOTES).split("\n");
  for (const line of [`[0:1] S -> "it's" * A`, "[1:1] A -> *"]) ok(lines.includes(line), line);
});
