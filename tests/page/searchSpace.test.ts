import { deepEqual, equal, ok } from "node:assert/strict";
import { test } from "node:test";
import type { Problem } from "../../web/src/engine/protocol";
import { SpaceLayout } from "../../web/src/parse/backtracking/space/layout";
import { SpaceModel } from "../../web/src/parse/backtracking/space/model";
import {
  atDetail,
  type Detail,
  type Part,
  partialTree,
} from "../../web/src/parse/backtracking/space/partial";
import { problem, replies } from "./support/bridge";
import { assertApart, assertInside, label } from "./support/geometry";
import { range, samples } from "./support/random";

/** For each problem, the top-down space and then the bottom-up one. */
function spaces(problems: Problem[]): SpaceModel[] {
  const requests = problems.flatMap((given) =>
    ["recursive-descent", "shift-reduce"].map((algorithm) => ({
      ...given,
      algorithm,
      greedy: false,
      script: "p400",
      driving: true,
    })),
  );
  return replies("backtracking.space", requests).map(
    (space, at) => new SpaceModel(space, at % 2 === 0),
  );
}

const RIGHT = "S -> N VP\nVP -> V S | V\nN -> 'bats' | 'owls'\nV -> 'say'";
const WORDS = range(0, 300).map((at) => `'w${at}'`);
const MODELS = spaces([
  problem(RIGHT, "owls say bats say"),
  problem(`S -> ${WORDS.join(" | ")}`, "w200"),
  problem(RIGHT, "owls say ".repeat(8)),
  problem(`S -> ${"Averyveryverylongname ".repeat(9)}\nAveryveryverylongname -> 'a' |`, "a a"),
  ...samples(8, (random) => random.problem()),
]);
const [TOP_DOWN, BOTTOM_UP, WIDE] = MODELS;
const ROOMS = [
  { width: 950, height: 490 },
  { width: 322, height: 380 },
];
const PICTURES = MODELS.flatMap((model) =>
  ROOMS.flatMap((room) => {
    const layout = new SpaceLayout(model, room);
    const nodes = new Set(model.space.at_step.filter((_, step) => step < 20 || step % 20 === 0));
    return [...nodes].map((focus) => ({ model, room, focus, rows: layout.around(focus) }));
  }),
);

const brackets = ({ label, children }: Part): string =>
  children.length ? `(${label} ${children.map(brackets).join(" ")})` : label;
const parseOf = (model: SpaceModel) => model.space.fates.indexOf("parse");
const drawn = (model: SpaceModel, node: number, detail: Detail) =>
  atDetail(model, partialTree(model, node), detail, 9)?.map(brackets).join(" ");

test("a parse is the same tree in both spaces", () => {
  for (const model of [TOP_DOWN, BOTTOM_UP])
    equal(
      drawn(model, parseOf(model), "whole"),
      "(S (N owls) (VP (V say) (S (N bats) (VP (V say)))))",
    );
});

test("bottom-up, the first ply has a tree for each word that can be reduced", () => {
  deepEqual(
    range(BOTTOM_UP.starts[1], BOTTOM_UP.starts[2]).map((node) => drawn(BOTTOM_UP, node, "whole")),
    [
      "(N owls) say bats say",
      "owls (V say) bats say",
      "owls say (N bats) say",
      "owls say bats (V say)",
    ],
  );
});

test("with less detail, finished subtrees fold, and the newest rule stays", () => {
  const at = (model: SpaceModel, detail: Detail) => drawn(model, parseOf(model), detail);
  equal(at(BOTTOM_UP, "folded"), "(S (N owls) (VP say … say))");
  equal(at(TOP_DOWN, "outline"), "(S owls … bats (V say))");
  equal(at(TOP_DOWN, "rule"), "… (V say)");
});

test("the present tree is drawn, with its parent", () => {
  for (const { model, focus, rows } of PICTURES) {
    const nodes = rows.flatMap(({ frames }) => frames.map(({ node }) => node));
    ok(
      model
        .path(focus)
        .slice(-2)
        .every((node) => nodes.includes(node)),
    );
  }
});

test("below the first row, each tree has its parent in the row above", () => {
  for (const { model, rows } of PICTURES)
    rows.slice(1).forEach(({ frames }, above) => {
      const parents = rows[above].frames.map(({ node }) => node);
      ok(frames.every(({ node }) => parents.includes(model.space.parents[node])));
    });
});

test("frames lie apart inside the room, and labels apart inside their frames", () => {
  for (const { room, rows } of PICTURES) {
    const frames = rows.flatMap((row) => row.frames);
    const boxes = frames.map(({ x, y, sketch: { width, height } }) => ({
      x: x - width / 2,
      y,
      width,
      height,
    }));
    assertApart(boxes);
    assertInside(boxes, room);
    for (const { sketch } of frames) {
      const labels = sketch.labels.map((one) => label(one, 14));
      assertApart(labels);
      assertInside(labels, sketch);
    }
  }
});

test("a wide ply counts what it leaves out, and keeps the way to the parse", () => {
  const { frames, leftOut } = new SpaceLayout(WIDE, ROOMS[0]).around(0)[1];
  equal(frames.length + leftOut, 300);
  ok(frames.length > 5 && frames.some(({ node }) => node === parseOf(WIDE)));
});

test("asking for the others of a ply shows them all in the end", () => {
  const [layout, seen] = [new SpaceLayout(WIDE, ROOMS[0]), new Set<number>()];
  for (let [focus, turn] = [0, 0]; turn < 100; turn++) {
    const { frames, next } = layout.around(focus)[1];
    for (const { node } of frames) seen.add(node);
    focus = next ?? 0;
  }
  equal(seen.size, 300);
});
