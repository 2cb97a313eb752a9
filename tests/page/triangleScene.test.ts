import { deepEqual, equal, ok } from "node:assert/strict";
import { test } from "node:test";
import type { Point } from "../../web/src/figures/triangular/boxes";
import { enlarged, fitted, type Layout } from "../../web/src/figures/triangular/layout";
import type { Moment, Spot } from "../../web/src/figures/triangular/props";
import { type Scene, sceneOf } from "../../web/src/figures/triangular/scene";
import { assertApart, assertInside, type Box, overlap } from "./support/geometry";
import { type Random, range, samples } from "./support/random";
import { cellsOf, LAPTOP, PHONE, PROJECTOR, randomTable, uniform } from "./support/triangles";

function draw(layout: Layout, moment: Moment, type = 1): Scene {
  const { grid, sentence } = layout;
  const y = grid.shape === "matrix" ? -sentence.band : grid.height;
  const strip = { x: 0, y, width: grid.width, height: sentence.band };
  return sceneOf(layout, moment, cellsOf(grid), strip, type);
}

/** A step with its sources, or else a finished table with back-pointers and a selection. */
function randomScene(random: Random) {
  const [room, most, type] = random.pick([
    [LAPTOP, 20, 1],
    [PROJECTOR, 15, 1.375],
    [PHONE, 8, 1],
  ] as const);
  const { table, entries } = randomTable(random, random.between(4, most));
  const spots: Spot[] = table.cells.flatMap(({ start, end, entries }) =>
    entries.map(({ id }) => ({ start, end, id })),
  );
  const partsOf = (whole: Spot) => {
    const inside = spots.filter(
      (spot) => spot !== whole && spot.start >= whole.start && spot.end <= whole.end,
    );
    return inside.length ? [...new Set(random.list(1, 3, () => random.pick(inside)))] : [];
  };
  const wholes = spots.length ? random.list(1, 8, () => random.pick(spots)) : [];
  const working = [[{ text: "VP → V NP" }], [{ text: "0.5 × 0.5 × 0.02" }]];
  const links = wholes.flatMap((whole) => partsOf(whole).map((part) => [whole, part] as const));
  const moment: Moment =
    wholes.length && random.between(0, 1)
      ? { entries, current: wholes[0], sources: partsOf(wholes[0]), working }
      : { entries, links, selected: wholes[0], hovered: random.pick([null, wholes[1]]) };
  const large = table.words.length < 9 && random.between(0, 3) === 0;
  const layout = (large ? enlarged : fitted)(table, room, type);
  const scene = draw(layout, moment, type);
  return { layout, moment, scene, chips: scene.cells.flatMap(({ chips }) => chips) };
}

const SCENES = samples(150, randomScene);

const labelsOf = ({ cells, working }: Scene): Box[] => [
  ...cells.flatMap<Box>(({ chips, heading }) => (heading ? [...chips, heading] : chips)),
  ...(working ? [working] : []),
];

/** A dot for each pixel of a way. */
function dotsOf(way: readonly Point[]): Box[] {
  return way.slice(1).flatMap((to, at) => {
    const from = way[at];
    const count = Math.ceil(Math.hypot(to.x - from.x, to.y - from.y));
    return range(0, count).map((step) => ({
      x: from.x + ((to.x - from.x) * step) / count,
      y: from.y + ((to.y - from.y) * step) / count,
      width: 0,
      height: 0,
    }));
  });
}

const touches = ({ x, y }: Point, box: Box) =>
  overlap({ x: x - 0.1, y: y - 0.1, width: 0.2, height: 0.2 }, box);

test("no back-pointer runs behind an entry or through a label", () => {
  let bent = 0;
  for (const { scene } of SCENES) {
    const labels = labelsOf(scene);
    for (const way of [...scene.live, ...scene.links]) {
      for (const dot of dotsOf(way))
        ok(
          !labels.some((label) => overlap(dot, label)),
          `${JSON.stringify(way)} is in a label at ${dot.x}, ${dot.y}`,
        );
      bent += Number(way.length > 4);
    }
  }
  ok(bent > 200, `only ${bent} had anything to go round`);
});

test("a step has a back-pointer from its entry to each source, and all are written in full", () => {
  for (const { moment, scene, chips } of SCENES) {
    const { current, sources = [] } = moment;
    if (!current) continue;
    const [whole, ...parts] = [current, ...sources].map(({ id }) => {
      const chip = chips.find(({ entry }) => entry?.id === id);
      ok(chip?.entry, `${id} is not drawn`);
      deepEqual([chip.lines.join(""), chip.score], [chip.entry.label, chip.entry.value ?? ""]);
      return chip;
    });
    equal(scene.live.length, parts.length);
    scene.live.forEach((way, at) => {
      ok(touches(way[0], whole) && touches(way[way.length - 1], parts[at]));
    });
  }
});

test("any two entries that are linked and drawn have their back-pointer", () => {
  for (const { moment, scene, chips } of SCENES)
    for (const link of moment.links ?? []) {
      const [from, to] = link.map(({ id }) => chips.find(({ entry }) => entry?.id === id));
      if (from && to)
        ok(scene.links.some((way) => touches(way[0], from) && touches(way[way.length - 1], to)));
    }
});

test("whatever is written out, the labels lie apart and inside the table", () => {
  for (const { layout, scene } of SCENES) {
    assertApart(labelsOf(scene));
    assertInside(labelsOf(scene), layout.grid);
  }
});

test("the arithmetic stands in a corner that has no cells", () => {
  const shown = SCENES.filter(({ scene }) => scene.working);
  ok(shown.length > 30);
  for (const { layout, scene } of shown)
    ok(cellsOf(layout.grid).every((span) => !overlap(layout.grid.box(span), scene.working as Box)));
});

test("a cell that is only a shade writes out its entries when it is pointed at", () => {
  const held = [
    { label: "S", value: "0.25" },
    { label: "VP", value: "0.5" },
  ];
  const layout = fitted(uniform(40, held, "pyramid"), LAPTOP, 1);
  const written = (hovered: Spot | null) =>
    draw(layout, { entries: () => held, hovered }).cells.flatMap(({ chips }) =>
      chips.map(({ lines, score }) => `${lines} ${score}`),
    );
  deepEqual([written(null), written({ start: 3, end: 20 })], [[], ["S 0.25", "VP 0.5"]]);
});
