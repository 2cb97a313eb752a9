import { deepEqual, equal, match, ok } from "node:assert/strict";
import { test } from "node:test";
import type { TableModel } from "../../web/src/figures/table/model";
import { briefScore } from "../../web/src/figures/table/scores";
import { CcgTable } from "../../web/src/parse/ccg/narration";
import { CfgTable } from "../../web/src/parse/tables/narration";
import { Decoding } from "../../web/src/treebank/collins/decoding";
import { precise } from "../../web/src/ui/format";
import { problem, replies } from "./support/bridge";
import { range } from "./support/random";

const OWLS = problem(
  `S -> NP VP [1]
   VP -> V NP PP [0.3] | V NP [0.7]
   NP -> 'owls' [0.5] | 'mice' [0.3] | NP PP [0.2]
   PP -> 'near' NP [1]
   V -> 'hunt' [1]`,
  "owls hunt mice near owls",
);
const [CKY, VITERBI, INSIDE, OUTSIDE, POSTERIOR] = replies(
  "tables.trace",
  ["cky", "viterbi", "inside", "outside", "posterior"].map((algorithm) => ({
    ...OWLS,
    algorithm,
    order: "width",
  })),
).map((trace) => new CfgTable(trace));

const [CCG, ASTAR] = replies(
  "ccg.animation.trace",
  ["cky", "astar"].map((algorithm) => ({
    algorithm,
    source: { lexicon: "old: NP/NP [1]\nowls: NP [1]\nhoot: S\\NP [0.6] | NP [0.4]", start: "S" },
    tagger: null,
    sentence: "old owls hoot",
    rules: ["application", "composition", "type-raising"],
    normal_form: true,
  })),
).map((trace) => new CcgTable(trace));

const [COLLINS] = replies("collins.table.trace", [
  {
    corpus: {
      files: [{ name: "", text: "(S (NP (DT the) (NN owl)) (VP (VBZ hoots)))".repeat(6) }],
    },
    preset: "standard",
    rules: null,
    sentence: "the owl hoots",
    beam: 0,
    posterior: 0,
    best_only: false,
  },
]).map((trace) => new Decoding(trace));

const EVERY: TableModel[] = [CKY, VITERBI, INSIDE, OUTSIDE, POSTERIOR, CCG, ASTAR, COLLINS];

const cell = (model: TableModel, step: number, start: number, end: number) =>
  model
    .entriesAt(step)(start, end)
    ?.map(({ label, value }) => `${label} ${value ?? ""}`.trim());
const stepsOf = (model: TableModel) => range(0, model.count).map((index) => model.event(index));

test("every step of every kind of table has a sentence and a rule", () => {
  for (const model of EVERY)
    for (const step of range(0, model.count)) {
      const { rule, text, filled } = model.describe(step + 1);
      ok(rule?.name, `${model.name}, step ${step + 1}`);
      ok(!/undefined|NaN|null/.test(text + JSON.stringify(filled ?? "")), text);
    }
});

test("an entry appears at the very step that builds it", () => {
  for (const model of EVERY)
    for (const event of stepsOf(model)) {
      if (event.item === null || model.waysTo(event.item, model.count)[0] !== event.index) continue;
      ok(!model.itemsAt(event, event.index).includes(event.item));
      ok(model.itemsAt(event, event.index + 1).includes(event.item));
    }
});

test("no cell is reached before the first step", () => {
  for (const model of EVERY) equal(model.entriesAt(0)(0, 1), null, model.name);
});

test("a cell with no steps of its own counts as reached once the work has passed it", () => {
  const [fishes] = replies("ccg.animation.trace", [
    {
      algorithm: "cky",
      source: { lexicon: "a: NP\nb: NP\nc: S\\NP", start: "S" },
      tagger: null,
      sentence: "a b c",
      rules: ["application"],
      normal_form: false,
    },
  ]).map((trace) => new CcgTable(trace));
  deepEqual([cell(fishes, 2, 0, 2), cell(fishes, 3, 0, 2)], [undefined, []]);
});

test("Viterbi holds the best way, Inside the sum, and Posterior the share", () => {
  const last = (model: TableModel, start: number) => cell(model, model.length, start, 5);
  deepEqual(last(VITERBI, 1), ["VP 0.045"]);
  deepEqual(last(INSIDE, 1), ["VP 0.066"]);
  deepEqual(last(POSTERIOR, 2), ["NP 32%"]);
});

test("a likelier way replaces the old one, on the card too", () => {
  const [{ index }] = stepsOf(VITERBI).filter(({ fate }) => fate === "replaced");
  const { rule, text, filled } = VITERBI.describe(index + 1);
  equal(rule?.name, "Replace");
  match(text, /0\.3 × 1 × 0\.3 × 0\.5 = 0\.045, which beats 0\.021/);
  deepEqual(filled, { premises: ["VP : 0.021", "VP : 0.045"], conclusion: "VP : 0.045" });
});

test("a step names the production that it uses, and one that builds nothing names none", () => {
  const productions = stepsOf(VITERBI).map(({ index }) => VITERBI.describe(index + 1).production);
  deepEqual([productions[0], productions.at(-1)], ["NP → 'owls'", "S → NP VP"]);
  for (const { index, item } of stepsOf(VITERBI))
    equal(productions[index] === undefined, item === null);
});

test("entries and sentences have every digit for as long as that is asked for", () => {
  const [table] = replies("tables.trace", [
    {
      ...problem("S -> 'a' [0.123456] | 'b' [0.876544]", "a"),
      algorithm: "viterbi",
      order: "width",
    },
  ]).map((trace) => new CfgTable(trace));
  for (const [full, digits] of [
    [false, "0.123"],
    [true, "0.123456"],
    [false, "0.123"],
  ] as const) {
    precise.value = full;
    deepEqual(cell(table, table.length, 0, 1), [`S ${digits}`]);
    ok(table.describe(1).text.endsWith(`${digits}.`));
  }
});

test("a brief score has at most six letters", () => {
  deepEqual(
    [1, 0.0544, 0.00123, 0.000521, 9.97e-5, 3.4e-12, 429, 2.67e6].map((n) =>
      briefScore(Math.log(n)),
    ),
    ["1", "0.054", "0.0012", "5.2e-4", "1e-4", "3e-12", "429", "2.7e6"],
  );
});

test("the back-pointers of the goal reach every word once", () => {
  const words = VITERBI.treeBelow(VITERBI.goal as number, VITERBI.count).filter(
    ([, to]) => to.word,
  );
  deepEqual(words.map(([, { start }]) => start).sort(), range(0, 5));
});

test("only a parser has a first parse to jump to", () => {
  equal(CKY.event((CKY.firstParse as number) - 1).item, CKY.goal);
  equal(INSIDE.firstParse, undefined);
});

test("a derivation that the normal form skips is no way to its item", () => {
  const skipped = stepsOf(CCG).filter(({ fate }) => fate === "pruned");
  ok(skipped.length > 0);
  for (const { item, index } of skipped) ok(!CCG.waysTo(item as number, CCG.count).includes(index));
});

test("A* always takes the first item of the agenda that is shown", () => {
  const taken = stepsOf(ASTAR).filter(({ fate }) => fate === "added");
  ok(taken.length > 3);
  for (const { item, index } of taken) {
    equal(ASTAR.event(ASTAR.agendaAt(index)[0]).item, item);
    deepEqual(
      [index, index + 1].map((step) => ASTAR.entry(item as number, step).quiet),
      [true, false],
    );
  }
});

test("the decoder's open phrases are drawn only while at work, and no back-pointer ends at one", () => {
  const [open] = stepsOf(COLLINS).filter(({ inference }) => inference === "attach");
  const labels = (atWork: number[]) =>
    COLLINS.entriesAt(COLLINS.length, atWork)(open.start, open.end)?.map(({ id }) => Number(id));
  deepEqual(
    [[], [open.item as number]].map((it) => labels(it)?.includes(open.item as number)),
    [false, true],
  );
  const links = COLLINS.treeBelow(COLLINS.goal as number, COLLINS.count);
  ok(links.length >= 5 && links.flat().every(({ id }) => !COLLINS.isPartial(Number(id))));
});
