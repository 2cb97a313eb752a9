import { deepEqual, equal, match, ok } from "node:assert/strict";
import { test } from "node:test";
import type { ChartModel } from "../../web/src/parse/chart/model";
import { chartTimeline } from "../../web/src/parse/chart/narration";
import { lastTakenIn } from "../../web/src/parse/chart/pace";
import { stepAfter, type Timeline } from "../../web/src/stage/timeline";
import { charts, OWLS, randomCharts } from "./support/charts";

const MODELS = randomCharts(8);

function walk(timeline: Timeline, from: number, by: number): number[] {
  const steps = [from];
  for (
    let next = stepAfter(timeline, from, by);
    next !== steps.at(-1);
    next = stepAfter(timeline, next, by)
  )
    steps.push(next);
  return steps;
}

const forwards = (model: ChartModel) => walk(chartTimeline(model, true), 0, 1);

test("edge by edge, the player stops where each edge enters the chart, and ends at the end", () => {
  for (const model of MODELS) {
    const steps = forwards(model);
    ok(model.additions.every((step) => steps.includes(step)));
    equal(steps.at(-1), model.steps);
  }
});

test("it does not stop where an edge only joins the agenda", () => {
  for (const model of MODELS)
    ok(
      forwards(model)
        .slice(0, -1)
        .every((step) => model.event(step)?.fate !== "queued"),
    );
});

test("stepping back retraces the same stops", () => {
  for (const model of MODELS)
    deepEqual(walk(chartTimeline(model, true), model.steps, -1).reverse(), forwards(model));
});

test("from a step that is no stop, it goes to the stops on either side", () => {
  const timeline = { length: 10, stops: [2, 6, 8], describe: () => ({ text: "" }) };
  deepEqual(
    [-2, -1, 1, 2, 3].map((moves) => stepAfter(timeline, 4, moves)),
    [0, 2, 6, 8, 10],
  );
});

test("each edge is seen on the agenda before it enters the chart", () => {
  for (const model of MODELS) {
    const steps = forwards(model);
    for (const step of model.additions) {
      const before = lastTakenIn(model, steps[steps.indexOf(step) - 1]);
      equal(model.agendaAt(before)[0], model.event(step)?.edge);
    }
  }
});

test("every stop is whole sentences, and none only says that an edge moves", () => {
  for (const model of MODELS)
    for (const step of forwards(model))
      match(
        chartTimeline(model, true).describe(step).text,
        /^(?!.*(undefined|NaN|moves from the| {2})).+\.$/,
      );
});

test("a stop gives the edge's reason, its rule, its production and what comes of it", () => {
  const [model] = charts([{ ...OWLS, algorithm: "earley" }]);
  const told = forwards(model).map(chartTimeline(model, true).describe);
  const { text, rule, production } = told.find((one) => one.text.includes("so S → N • V")) ?? {};
  deepEqual(
    [text, rule?.name, production],
    [
      "S → • N V (0–0) needs N, and one spans 0–1, so S → N • V (0–1) enters the chart. 1 new edge joins the agenda.",
      "Completer",
      "S → N V",
    ],
  );
});
