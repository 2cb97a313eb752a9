import { deepEqual, equal, match, ok } from "node:assert/strict";
import { test } from "node:test";
import type { ChartRequest } from "../../web/src/engine/protocol";
import type { ChartModel } from "../../web/src/parse/chart/model";
import { chartTimeline } from "../../web/src/parse/chart/narration";
import { problem } from "./support/bridge";
import { charts, eventsOf, OWLS, randomCharts, UNLIKELY_FIRST } from "./support/charts";
import { range } from "./support/random";

function story(model: ChartModel) {
  const timeline = chartTimeline(model);
  return range(0, timeline.length + 1).map((step) => timeline.describe(step));
}

const run = (algorithm: string, given = OWLS, options: Partial<ChartRequest> = {}) => ({
  ...given,
  algorithm,
  ...options,
});
const TWO_WAYS = problem("T -> S\nS -> A | B\nA -> 'a'\nB -> 'a'", "a");
const CATALAN = problem("S -> S S [0.4] | 'a' [0.6]", "a a a");
const PICKY = problem("S -> 'a' 'b' | 'a' 'c'\nX -> 'a'\nY -> 'a'", "a b");

/** For each behaviour, a run, and what one of its steps must say. */
const SAYINGS: Record<string, [ChartRequest, string]> = {
  "a word is named with its place": [
    run("bottom-up"),
    "Word 2 is “hoot”, so 'hoot' (1–2) joins the agenda.",
  ],
  "a prediction from below names what was found": [
    run("bottom-up"),
    "N spans 0–1 and can begin a rule, so S → • N V (0–0) joins",
  ],
  "the fundamental rule names both premises": [
    run("bottom-up"),
    "S → N • V (0–1) needs V, and one spans 1–2, so S → N V • (0–2) joins",
  ],
  "a top-down parser begins with its goal": [
    run("top-down"),
    "The goal is S from position 0, so S → • N V (0–0) joins",
  ],
  "a prediction from above names what is needed, and where": [
    run("top-down"),
    "S → N • V (0–1) needs V at 1, so V → • 'hoot' (1–1) joins",
  ],
  "Earley's scanner names the word": [
    run("earley"),
    "S → N • V (0–1) needs V, and “hoot” can be one",
  ],
  "an incomplete edge says what it waits for": [
    run("bottom-up"),
    "S → N • V (0–1) moves from the agenda to the chart, and waits for V at 1.",
  ],
  "a start symbol that ends too soon is no parse": [
    run("earley", CATALAN),
    "S is complete, but it is no parse, since the sentence goes on.",
  ],
  "a second wait for one category predicts nothing": [
    run("top-down", CATALAN),
    "waits for S at 1 like an earlier edge, so nothing new is predicted.",
  ],
  "a second derivation is packed": [
    run("earley", CATALAN),
    "builds S → S S • (0–3) in another way: packing adds only a back-pointer.",
  ],
  "a second reading joins its constituent": [
    run("bottom-up", TWO_WAYS),
    "is packed into the S that already spans 0–1, so nothing is redone.",
  ],
  "without packing, a duplicate is called one": [
    run("bottom-up", TWO_WAYS, { packing: false }),
    "T → S • (0–1) joins the agenda as a duplicate",
  ],
  "a best-first parser gives each probability": [
    run("best-first", CATALAN),
    "S → S S • (0–2) joins the agenda with probability 0.144.",
  ],
  "a likelier way names the probability that it replaces": [
    run("best-first", UNLIKELY_FIRST),
    "builds S → A B • (0–3) with probability 0.18, replacing its 0.16.",
  ],
  "A* multiplies the inside score by the estimate": [
    run("astar", CATALAN),
    "with inside 0.0346 × estimate 1 = 0.0346",
  ],
  "a beam says that it is full": [
    run("best-first", CATALAN, { beam: 1 }),
    "is pruned: the beam is full, and it is last in line.",
  ],
  "the top-down filter counts the edges that it turns away": [
    run("filtered-left-corner", PICKY),
    "and 1 other edge are turned away: nothing wanted at 0 can begin with their categories.",
  ],
  "lookahead names the word that does not fit": [
    run("filtered-left-corner", PICKY),
    "S → 'a' • 'c' (0–1) is turned away: 'c' cannot begin with “b”.",
  ],
  "a right-to-left word is isolated": [
    run("bottom-up", problem("S -> 'שלום'", "שלום")),
    "Word 1 is “\u2068שלום\u2069”",
  ],
};
const ENDINGS: Record<string, [ChartRequest, RegExp]> = {
  "the edges that are in a parse": [
    run("bottom-up"),
    /The agenda is empty: 9 edges, 9 of them in a parse\.$/,
  ],
  "that there is no parse": [
    run("bottom-up", { ...OWLS, sentence: "hoot" }),
    /The agenda is empty after 3 edges, with no parse\.$/,
  ],
  "the duplicates, without packing": [
    run("bottom-up", TWO_WAYS, { packing: false }),
    /12 edges, 1 duplicate among them\.$/,
  ],
  "that there are parses enough": [
    run("best-first", CATALAN, { stop_after: 1 }),
    /That is enough parses, so the search stops after \d+ edges\.$/,
  ],
};

function stories(table: Record<string, [ChartRequest, unknown]>) {
  const models = charts(Object.values(table).map(([request]) => request));
  return models.map((model) => story(model).map(({ text }) => text));
}

const [said, ended] = [stories(SAYINGS), stories(ENDINGS)];
Object.entries(SAYINGS).forEach(([behaviour, [, saying]], at) => {
  test(behaviour, () =>
    ok(
      said[at].some((text) => text.includes(saying)),
      said[at].join("\n"),
    ),
  );
});
Object.entries(ENDINGS).forEach(([what, [, ending]], at) => {
  test(`the last step, and no other, tells ${what}`, () => {
    deepEqual(
      ended[at].filter((text) => ending.test(text)),
      ended[at].slice(-1),
    );
  });
});

const MODELS = randomCharts(12);

test("every step of every algorithm is a whole sentence", () => {
  for (const { text } of MODELS.flatMap(story))
    match(text, /^(?!.*(undefined|null|NaN| {2})).+\.$/);
});

test("every step names its rule and its edge", () => {
  for (const model of MODELS) {
    const told = story(model);
    for (const { step, edge } of eventsOf(model))
      ok(told[step].rule?.name && told[step].text.includes(model.text(edge)), told[step].text);
  }
});

test("the first step that is called a parse is the timeline's first parse", () => {
  for (const model of MODELS) {
    const first = story(model).findIndex(({ rule }) => rule?.name === "Parse");
    equal(chartTimeline(model).firstParse ?? -1, first);
  }
});
