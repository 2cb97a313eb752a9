import { deepEqual, equal, match } from "node:assert/strict";
import { test } from "node:test";
import type { OwnStep, Shown } from "../../web/src/engine/protocol";
import { OwnRun } from "../../web/src/parse/own/model";

/** A run whose steps are all in cell 0–1. */
function runOf(...made: Array<[OwnStep["kind"], string, string, OwnStep["fault"]?]>): OwnRun {
  const place = { start: 0, end: 1, rule: "", sources: [] };
  const shown: Partial<Shown> = {
    chart: null,
    lines: [],
    steps: made.map(([kind, , , fault = null]) => ({
      kind,
      fault,
      text: "",
      lines: [3, 9],
      variables: [],
    })),
    cells: made.map(([, label, value]) => ({ ...place, label, value, brief: value })),
  };
  return new OwnRun(shown as Shown);
}

const held = (run: OwnRun, step: number) =>
  run
    .entriesAt(step)(0, 1)
    ?.map(({ label, value, fault }) => [label, value, fault].filter(Boolean).join(" "));

test("a changed entry keeps its place, and a dropped one goes", () => {
  const run = runOf(
    ["added", "N", "1"],
    ["added", "V", "2"],
    ["changed", "N", "3"],
    ["removed", "N", ""],
  );
  deepEqual(
    [0, 1, 2, 3, 4].map((step) => held(run, step)),
    [undefined, ["N 1"], ["N 1", "V 2"], ["N 3", "V 2"], ["V 2"]],
  );
});

test("an entry that should not have been dropped stays, marked, from that step on", () => {
  const run = runOf(["added", "N", ""], ["removed", "N", "", "missing"]);
  deepEqual([held(run, 1), held(run, 2)], [["N"], ["N missing"]]);
  deepEqual([run.faultyAt(1).length, run.faultyAt(2).length], [0, 1]);
});

test("the last step counts the changes and the mistakes, and lights no line", () => {
  const run = runOf(["added", "N", "", "extra"], ["absent", "V", "", "missing"]);
  equal(run.length, 3);
  match(run.describe(3).text, /after 1 change .* 1 extra, 1 missing\.$/);
  deepEqual([run.linesAt(1), run.linesAt(3)], [[3, 9], []]);
});
