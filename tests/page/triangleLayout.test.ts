import { deepEqual, equal, ok } from "node:assert/strict";
import { test } from "node:test";
import { broken } from "../../web/src/figures/breaking";
import { IN_FULL, idOf, place, shortened } from "../../web/src/figures/triangular/chips";
import { Grid, keyOf, slotsIn } from "../../web/src/figures/triangular/grid";
import { enlarged, fitted, isComplete, roomIn } from "../../web/src/figures/triangular/layout";
import { setSentence } from "../../web/src/figures/triangular/words";
import { textWidth } from "../../web/src/ui/measure";
import { assertApart, assertClose, assertInside, overlap } from "./support/geometry";
import { range, samples } from "./support/random";
import {
  cellsOf,
  LAPTOP,
  PHONE,
  PROJECTOR,
  randomTable,
  SHAPES,
  uniform,
} from "./support/triangles";

const TABLES = samples(60, (random) => randomTable(random, random.between(1, 9)));
const LAYOUTS = TABLES.map(({ table }, at) => fitted(table, [LAPTOP, PHONE][at % 2], 1));
const CELLS = LAYOUTS.flatMap((layout, at) =>
  TABLES[at].table.cells.map((cell) => {
    const chips = place(
      cell.entries,
      layout.form ?? IN_FULL,
      roomIn(layout, cell),
      [],
      at % 3 === 0,
    );
    return { layout, grid: layout.grid, span: cell, entries: cell.entries, chips };
  }),
);
const SCORED = [{ label: "VP", value: "3.54×10⁻¹¹", brief: "4e-11" }];

test("the cells lie apart, inside the grid", () => {
  for (const { grid } of LAYOUTS) {
    const boxes = cellsOf(grid).map((span) => grid.box(span));
    assertApart(boxes);
    assertInside(boxes, grid);
  }
});

test("in a pyramid a cell is over the middle of its words, and above narrower ones", () => {
  for (const { grid, span } of CELLS.filter(({ grid }) => grid.shape === "pyramid")) {
    const { x, y, width } = grid.box(span);
    assertClose(x + width / 2, (grid.post(span.start) + grid.post(span.end)) / 2);
    const narrower = { ...span, end: span.end - 1 };
    if (grid.has(narrower)) ok(y < grid.box(narrower).y);
  }
});

test("a matrix has starts down and ends across", () => {
  const grid = new Grid(4, 1, "matrix", 100, [30, 30, 30, 30]);
  deepEqual(grid.box({ start: 1, end: 3 }), { x: 200, y: 30, width: 100, height: 30 });
});

test("the cells within a rectangle are just those that it overlaps", () => {
  // The fractions keep it from ending on the border of a cell.
  const views = samples(20, (r) => ({
    x: r.between(-100, 600) + 0.123,
    y: r.between(-50, 200) + 0.123,
    width: r.between(1, 400),
    height: r.between(1, 200),
  }));
  for (const { grid } of LAYOUTS)
    for (const view of views) {
      const touched = cellsOf(grid).filter((span) => overlap(grid.box(span), view));
      deepEqual(grid.within(view).map(keyOf).sort(), touched.map(keyOf).sort());
    }
});

test("while the table scrolls, each cell in sight keeps a slot of its own", () => {
  for (const shape of SHAPES) {
    const grid = new Grid(
      40,
      1,
      shape,
      60,
      range(0, 40).map(() => 41),
    );
    const known = new Map<string, number>();
    for (const step of range(0, 60)) {
      const sight = {
        x: 700 + step * 17,
        y: 300 + step * 13,
        width: 410,
        height: 300,
      };
      const slots = grid.within(sight).map((span) => [slotsIn(grid, sight)(span), span] as const);
      equal(new Set(slots.map(([slot]) => slot)).size, slots.length);
      for (const [slot, span] of slots) {
        equal(known.get(keyOf(span)) ?? slot, slot);
        known.set(keyOf(span), slot);
      }
    }
    ok(known.size > 100);
  }
});

test("20 words fit a laptop or a projector and 8 a phone, whole and in type of 11 px or more", () => {
  for (const [room, length, type] of [
    [LAPTOP, 20, 1],
    [PROJECTOR, 20, 1.375],
    [PHONE, 8, 1],
  ] as const)
    for (const { table } of samples(8, (random) => randomTable(random, length))) {
      const { scale, grid, sentence } = fitted(table, room, type);
      ok(scale >= 1 && sentence.size >= 11);
      ok(scale * grid.width <= room.width && scale * (grid.height + sentence.band) <= room.height);
      deepEqual(
        sentence.words.map(({ text }) => text),
        table.words,
      );
    }
});

test("the words lie apart, each with its middle in its own column", () => {
  const kinds = new Set<boolean>();
  for (const [words, column] of samples(
    200,
    (random) =>
      [
        random.list(1, 20, () => "w".repeat(random.between(1, 12))),
        random.between(12, 70),
      ] as const,
  )) {
    const { size, upright, band, words: set } = setSentence(words, column, 300);
    const boxes = set.map(({ text, x, depth }) => {
      const long = textWidth(text, size);
      const [width, height] = upright ? [size, long] : [long, size];
      return { x: x - width / 2, y: depth, width, height };
    });
    assertApart(boxes);
    assertInside(boxes, { x: -2, width: words.length * column + 4, height: band });
    ok(set.every(({ x }, at) => Math.abs(x / column - at - 0.5) <= 0.5));
    kinds.add(upright);
  }
  equal(kinds.size, 2);
});

test("words of 25 letters are whole on a phone", () => {
  const words = range(0, 8).map(() => "w".repeat(25));
  const { sentence } = fitted({ ...uniform(8, SCORED, "pyramid"), words }, PHONE, 1);
  deepEqual(
    sentence.words.map(({ text }) => text),
    words,
  );
});

test("at 15 words every cell shows its likeliest category with a probability", () => {
  const entries = [
    { ...SCORED[0], label: "S", merit: -30 },
    { ...SCORED[0], merit: -24 },
  ];
  for (const shape of SHAPES)
    for (const [room, type] of [
      [LAPTOP, 1],
      [PROJECTOR, 1.375],
    ] as const) {
      const table = uniform(15, entries, shape);
      const layout = fitted(table, room, type);
      for (const cell of table.cells) {
        const chips = place(entries, layout.form ?? IN_FULL, roomIn(layout, cell));
        ok(chips.some(({ entry, score }) => entry?.label === "VP" && score === "4e-11"));
      }
    }
});

test("a short sentence has everything in full, and larger on a projector", () => {
  const table = uniform(5, SCORED, "pyramid");
  const [usual, projected] = [fitted(table, LAPTOP, 1), fitted(table, PROJECTOR, 1.375)];
  ok(isComplete(usual) && isComplete(projected));
  ok(usual.scale * 11 >= 13 && projected.scale * 11 >= 18);
});

test("a long sentence has shades only, and enlarged it has everything", () => {
  const table = uniform(40, SCORED, "pyramid");
  const { form, grid } = fitted(table, LAPTOP, 1);
  equal(form, null);
  ok(grid.width <= LAPTOP.width && grid.height <= LAPTOP.height);
  ok(isComplete(enlarged(table, LAPTOP, 1)));
});

test("entries, and the count of those left out, lie apart inside their cell", () => {
  for (const { grid, span, chips } of CELLS) {
    assertApart(chips);
    assertInside(chips, grid.box(span));
  }
});

test("a count is that of the entries left out, and a complete layout leaves out none", () => {
  for (const { layout, entries, chips } of CELLS) {
    const hidden = entries.length - chips.filter(({ entry }) => entry).length;
    for (const { entry, score } of chips) if (!entry) equal(score, `+${hidden}`);
    if (isComplete(layout)) equal(hidden, 0);
  }
  ok(LAYOUTS.some(isComplete) && CELLS.some(({ chips }) => chips.some(({ entry }) => !entry)));
});

test("in a crowded cell, an entry that is wanted is kept", () => {
  const entries = range(0, 30).map((at) => ({ label: `X${at}` }));
  const shown = (wanted: string[]) =>
    place(entries, IN_FULL, { x: 0, y: 0, width: 70, height: 15 }, wanted).flatMap(({ entry }) =>
      entry ? idOf(entry) : [],
    );
  deepEqual(
    [shown([]), shown(["X29"])],
    [
      ["X0", "X1"],
      ["X0", "X29"],
    ],
  );
});

test("a long category is broken at its outermost slashes, and never within a feature", () => {
  const lines = (text: string, width: number) => broken(text, width, ({ length }) => length);
  deepEqual(lines("((S\\NP)\\(S\\NP))/NP", 8), ["((S\\NP)", "\\(S\\NP))", "/NP"]);
  deepEqual(lines("S[a-b]/NP", 3), ["S[a-b]", "/NP"]);
});

test("a text is cut short only if it does not fit, and never within a letter", () => {
  equal(shortened("owls", textWidth("owls", 13), 13), "owls");
  equal(shortened("🦉🦉🦉🦉", textWidth("🦉🦉…", 13) + 9, 13), "🦉🦉…");
});
