import { deepEqual, equal, ok } from "node:assert/strict";
import { test } from "node:test";
import { legsOf } from "../../web/src/parse/chart/figure/callouts";
import { FONT, fitLabel, leastWidth, wordWidth } from "../../web/src/parse/chart/figure/labels";
import { type Detail, type Layout, layOut } from "../../web/src/parse/chart/figure/layout";
import { sceneAt } from "../../web/src/parse/chart/figure/scene";
import { isLoop, occupants, presentIn, spansOf } from "../../web/src/parse/chart/figure/spans";
import { spotlightAt } from "../../web/src/parse/chart/figure/spotlight";
import { type ChartModel, dottedText, NEVER } from "../../web/src/parse/chart/model";
import { problem } from "./support/bridge";
import { charts, edgesOf, OWLS, randomCharts } from "./support/charts";
import { assertApart, assertClose, assertInside, label, overlap } from "./support/geometry";
import { range } from "./support/random";

const [LAPTOP, PHONE] = [
  { width: 790, height: 500 },
  { width: 390, height: 330 },
];
const whole = (model: ChartModel) => spansOf(model, () => true);
const laidOut = (model: ChartModel, room = LAPTOP, most?: Detail) =>
  layOut([whole(model)], room, 1, most);

const ATTACHING = `S -> NP VP [1]
NP -> Det N [0.7] | NP PP [0.3]
VP -> V NP [0.6] | VP PP [0.4]
PP -> P NP [1]
Det -> 'the' [1]
N -> 'ornithologist' [0.5] | 'owl' [0.5]
V -> 'photographed' [1]
P -> 'beside' [1]`;
const attaching = (phrases: number) =>
  problem(ATTACHING, `the ornithologist photographed the owl${" beside the owl".repeat(phrases)}`);
const KINDS = ["earley", "bottom-up", "top-down", "best-first"];
const [TWENTY, EIGHT] = [5, 1].map((phrases) =>
  charts(KINDS.map((algorithm) => ({ ...attaching(phrases), algorithm }))),
);
const [CROWDED, SMALL, LONG, FISH, WIDE_RULE] = charts([
  { ...problem("S -> S S | S S S | 'a'", "a a a"), algorithm: "bottom-up" },
  { ...OWLS, algorithm: "bottom-up" },
  { ...problem("S -> 'a' S | 'a'", "a ".repeat(40)), algorithm: "earley" },
  { ...problem("S -> S S | 'fish'", "fish ".repeat(20)), algorithm: "earley" },
  {
    ...problem(`S -> A B C D E F\n${[..."ABCDEF"].map((c) => `${c} -> 'a'`).join("\n")}`, "a a a"),
    algorithm: "top-down",
  },
]);
const REAL = [
  ...[...TWENTY, FISH].map((model) => laidOut(model)),
  ...EIGHT.map((model) => laidOut(model, PHONE)),
];
const LAYOUTS = [
  ...REAL,
  ...randomCharts(6).flatMap((model) => [
    laidOut(model),
    laidOut(model, PHONE),
    laidOut(model, LAPTOP, "categories"),
  ]),
];
const BANDS = LAYOUTS.flatMap((layout) => layout.bands.map((band) => ({ ...layout, band })));
const CROWDS = BANDS.filter(
  ({ band, detail }) => detail === "rules" && band.all.edges.length > band.rows,
);

function scene(layout: Layout, step: number) {
  const { model, width, height } = layout;
  const spot = spotlightAt(model, step, true);
  const pinned = [...new Set([spot.edge, ...spot.sources])].filter(
    (edge) => edge >= 0 && !model.isWord(edge),
  );
  const drawn = sceneAt(layout, step, pinned, { left: 0, top: 0, right: width, bottom: height });
  const labels = drawn.edges.filter(({ form }) => form !== "none");
  const boxes = [
    ...labels.map((one) => label(one, one.form === "rule" ? 18 : 14)),
    ...drawn.folds.map((fold) => label(fold)),
  ];
  return { layout, step, pinned, labels, boxes, ...drawn };
}

const SCENES = LAYOUTS.flatMap((layout) => {
  const count = REAL.includes(layout) ? 60 : 6;
  return range(1, count + 1).map((at) =>
    scene(layout, Math.floor((at * layout.model.steps) / count)),
  );
});

test("each edge that is not a word is in the one span that has its ends", () => {
  for (const { model, bands } of LAYOUTS) {
    const placed = bands.flatMap(({ start, end, all }) =>
      all.edges.map((e) => `${e} ${start}–${end}`),
    );
    const edges = edgesOf(model).filter((edge) => !model.isWord(edge));
    deepEqual(placed.sort(), edges.map((edge) => `${edge} ${model.span(edge)}`).sort());
  }
});

test("edges that are not included get no room", () => {
  const { spans } = spansOf(SMALL, (edge) => SMALL.isParse(edge));
  deepEqual(
    spans.flatMap(({ all }) => all.edges.map((edge) => SMALL.text(edge))),
    ["S → N V • (0–2)"],
  );
});

test("twenty words fit a laptop, and eight a phone", () => {
  REAL.forEach(({ width, height, scale }, at) => {
    const room = at <= TWENTY.length ? LAPTOP : PHONE;
    assertClose(width * scale, room.width);
    assertClose(height * scale, room.height);
  });
});

test("so do long words, on more lines", () => {
  const words = "incomprehensible archaeologists painstakingly undergraduates ";
  const [twenty, eight] = charts(
    [5, 2].map((times) => ({
      ...problem(`S -> S W | W\nW -> ${words.trim().split(" ").join(" | ")}`, words.repeat(times)),
      algorithm: "earley",
    })),
  );
  for (const [model, room] of [
    [twenty, LAPTOP],
    [eight, PHONE],
  ] as const) {
    const { width, scale, wordAt } = laidOut(model, room);
    assertClose(width * scale, room.width);
    assertApart(
      model.trace.tokens.map((word, at) => label({ ...wordAt(at), width: wordWidth(word, 14) })),
    );
  }
});

test("larger type is never drawn smaller in a larger room", () => {
  for (const model of [...TWENTY, ...EIGHT])
    ok(layOut([whole(model)], { width: 1005, height: 570 }, 1.375).scale >= laidOut(model).scale);
});

test("no type is under 11 px", () => {
  for (const { scale } of [...LAYOUTS, laidOut(LONG, PHONE)]) ok(scale * FONT >= 11);
});

test("a sentence that cannot fit scrolls sideways only", () => {
  const { width, height, scale } = laidOut(LONG);
  ok(width * scale > LAPTOP.width);
  assertClose(height * scale, LAPTOP.height);
});

test("dotted rules are drawn where they fit, and categories where they do not", () => {
  deepEqual(
    [SMALL, TWENTY[0]].map((model) => laidOut(model).detail),
    ["rules", "categories"],
  );
});

test("words do not meet, and stay in the picture", () => {
  for (const { model, wordAt, detail, width } of LAYOUTS) {
    const boxes = model.trace.tokens.map((word, at) =>
      label({
        x: wordAt(at).x,
        y: 20 + wordAt(at).y,
        width: wordWidth(word, detail === "rules" ? 15 : 14) + 4,
      }),
    );
    assertApart(boxes);
    assertInside(boxes, { width, height: 120 });
  }
});

test("no two labels overlap at any step", () => {
  for (const { boxes } of SCENES) assertApart(boxes);
});

test("every label is inside the picture", () => {
  for (const { boxes, layout } of SCENES)
    assertInside(boxes, { width: layout.width, height: layout.height });
});

test("a step's own edges have their whole dotted rules", () => {
  for (const { pinned, labels, layout } of SCENES)
    for (const edge of pinned)
      equal(
        labels.findLast((one) => one.edge === edge)?.text,
        dottedText(layout.model.dotted(edge)),
      );
});

test("the legs of a step's own arcs pass through no other edge's label", () => {
  for (const { pinned, labels, layout } of SCENES) {
    const own = labels.filter(({ edge, form }) => pinned.includes(edge) && form === "rule");
    for (const { left, top, right, bottom } of legsOf(layout, own))
      for (const other of labels.filter((one) => !own.includes(one)))
        ok(
          !overlap(
            { x: left, y: top, width: right - left, height: bottom - top },
            label(other, 14),
          ),
        );
  }
});

test("at twenty words, every constituent of a parse keeps its category", () => {
  for (const layout of REAL.slice(0, TWENTY.length)) {
    const { model, width, height } = layout;
    const name = (edge: number) => `${model.symbol(model.lhs(edge))} ${model.span(edge)}`;
    const { edges } = sceneAt(layout, model.steps, [], {
      left: 0,
      top: 0,
      right: width,
      bottom: height,
    });
    const drawn = new Set(
      edges.filter(({ form }) => form === "category").map(({ edge }) => name(edge)),
    );
    const wanted = edgesOf(model).filter(
      (edge) => model.used[edge] && model.isComplete(edge) && !model.isWord(edge),
    );
    deepEqual(
      wanted.map(name).filter((one) => !drawn.has(one)),
      [],
    );
  }
});

test("where not all constituents can keep their category, those of the first parse do", () => {
  const layout = laidOut(FISH);
  const { edges } = sceneAt(layout, FISH.steps, [], {
    left: 0,
    top: 0,
    right: layout.width,
    bottom: layout.height,
  });
  const labelled = edges.filter(({ form }) => form === "category").map(({ edge }) => edge);
  ok(labelled.length < layout.bands.length - 30);
  ok([...whole(FISH).firstTree].every((edge) => labelled.includes(edge)));
  equal(whole(FISH).firstTree.size, 39);
});

test("every span with an edge in the chart has an arc or a count", () => {
  for (const { layout, step, edges, plain, folds } of SCENES) {
    const drawn = new Set([...edges, ...plain, ...folds].map(({ band }) => band));
    for (const band of layout.bands.filter((one) => !isLoop(one)))
      ok(drawn.has(band) || presentIn(band.all, layout.shownAt, step) === 0);
  }
});

test("a best-first parser's arcs carry probabilities, and Earley's do not", () => {
  const scoreOf = (model: ChartModel) =>
    scene(laidOut(model), model.steps).labels.find(
      ({ edge }) => model.span(edge) === "0–2" && model.isComplete(edge),
    )?.score;
  deepEqual([EIGHT[3], EIGHT[0]].map(scoreOf), ["0.35", ""]);
});

test("self-loops hang below the words, and other edges stand above", () => {
  for (const { band, y, baseline } of BANDS) equal(y(band, 0) > baseline, isLoop(band));
});

test("a span is above the narrower spans within it", () => {
  for (const { band, bands, y } of BANDS)
    for (const inner of bands)
      if (inner !== band && !isLoop(inner) && band.start <= inner.start && inner.end <= band.end)
        ok(y(band, 0) < y(inner, Math.max(0, inner.rows - 1)));
});

test("charts side by side share their scale, positions and line", () => {
  for (const [a, b] of [TWENTY, EIGHT].map((models) => models.map(whole))) {
    const shared = ({ scale, xs, baseline, detail }: Layout) => ({ scale, xs, baseline, detail });
    deepEqual(shared(layOut([a, b], LAPTOP, 1)), shared(layOut([b, a], LAPTOP, 1)));
  }
});

test("nothing folds where there is room, and crowds fold where there is not", () => {
  const folds = (height: number) =>
    scene(laidOut(CROWDED, { width: 900, height }), CROWDED.steps).folds;
  deepEqual(folds(2000), []);
  ok(folds(300).some(({ text }) => text.startsWith("+")));
});

test("in a span that does not fold, an edge takes its row when it arrives and keeps it", () => {
  for (const { band, shownAt } of BANDS.filter(({ band }) => band.all.edges.length <= band.rows))
    band.all.edges.forEach((edge, row) => {
      const occupant = (step: number) => occupants(band.all, band.rows, shownAt, step, [])[row];
      const steps = [shownAt[edge] - 1, shownAt[edge], NEVER];
      deepEqual(steps.map(occupant), [undefined, edge, edge]);
    });
});

test("a crowd fills its rows with edges that have arrived", () => {
  ok(CROWDS.length > 0);
  for (const { model, band, shownAt } of CROWDS)
    for (const step of [model.steps >> 2, model.steps >> 1, model.steps]) {
      const arrived = band.all.edges.filter((edge) => shownAt[edge] <= step);
      const shown = occupants(band.all, band.rows, shownAt, step, []);
      equal(presentIn(band.all, shownAt, step), arrived.length);
      equal(
        arrived.filter((edge) => shown.includes(edge)).length,
        Math.min(band.rows, arrived.length),
      );
    }
});

test("a crowd shows an edge of a parse before any other", () => {
  for (const { model, band, shownAt } of CROWDS) {
    const [shown = -1] = occupants(band.all, 1, shownAt, model.steps, []);
    equal(model.used[shown], Math.max(...band.all.edges.map((edge) => model.used[edge])));
  }
});

test("a label that lacks room loses the symbols farthest from its dot first", () => {
  const edge = edgesOf(WIDE_RULE).findIndex((one) => WIDE_RULE.text(one).includes("C • D"));
  for (const text of ["S → A B C • D E F", "S → … C • D E …", "S → … • D …", "S …"])
    equal(fitLabel(WIDE_RULE, edge, leastWidth(text)), text);
});
