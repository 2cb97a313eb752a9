import { deepEqual, equal, ok } from "node:assert/strict";
import { test } from "node:test";
import type { ForestData } from "../../web/src/engine/protocol";
import { type Detail, layOutForest } from "../../web/src/parse/forest/layout";
import { route, rowOf } from "../../web/src/parse/forest/links";
import { problem, replies } from "./support/bridge";
import {
  assertApart,
  assertClose,
  assertInside,
  assertRising,
  crosses,
  label,
} from "./support/geometry";
import { samples } from "./support/random";

const ROOM = { width: 800, height: 450 };
const laidOut = (data: ForestData, room = ROOM, needs: Detail = "dot") => ({
  data,
  ...layOutForest(
    data.nodes,
    data.tokens,
    data.nodes.map(() => needs),
    room,
    1.45,
  ),
});

const FORESTS = replies(
  "forest.view",
  [
    problem("S -> S S | 'a'", "a a a"),
    problem("S -> A\nA -> S | 'a'", "a"),
    problem("S -> S P | 'stars'\nP -> 'with' S", `stars${" with stars".repeat(5)}`),
    problem("S -> S S | 'a'", "a a a a a a a"),
    ...samples(80, (random) => random.problem()),
  ].map((one) => ({ ...one, choices: [], selected: null, limit: 12 })),
).map((data) => laidOut(data));
const [CATALAN, CYCLE, ATTACHED, DENSE] = FORESTS;
const CRAMPED = FORESTS.flatMap(({ data }) =>
  [90, 180, 300].map((width) => laidOut(data, { ...ROOM, width })),
);

test("no two nodes or words overlap", () => {
  for (const { nodes, words } of [...FORESTS, ...CRAMPED])
    assertApart([...nodes, ...words].map((spot) => label(spot)));
});

test("no line runs through a node or a word", () => {
  for (const { nodes, words } of [...FORESTS, ...CRAMPED]) {
    const boxes = [...nodes, ...words].map((spot) => label(spot));
    for (const corners of nodes.flatMap(({ ways }) => ways.flatMap(({ lines }) => lines)))
      ok(!corners.slice(1).some((to, at) => boxes.some((box) => crosses(corners[at], to, box))));
  }
});

test("every node and word is inside the picture", () => {
  for (const layout of FORESTS)
    assertInside(
      [...layout.nodes, ...layout.words].map((spot) => label(spot)),
      layout,
    );
});

test("the words stand in order, on one line below every node", () => {
  for (const { nodes, words } of FORESTS) {
    assertRising(words.map(({ x }) => x));
    equal(new Set(words.map(({ y }) => y)).size, 1);
    ok(nodes.every(({ y }) => y < words[0].y));
  }
});

test("without a cycle, a node is above all its children", () => {
  for (const { data, nodes } of FORESTS.filter(({ data }) => data.count !== "infinite"))
    data.nodes.forEach(({ ways }, at) => {
      for (const { label, start, end, word } of ways.flatMap(({ children }) => children)) {
        const child = data.nodes.findIndex(
          (n) => n.label === label && n.start === start && n.end === end,
        );
        ok(word || nodes[at].y < nodes[child].y);
      }
    });
});

test("a node with room is over the middle of its words", () => {
  const { data, nodes, words } = CATALAN;
  data.nodes.forEach(({ start, end }, at) => {
    assertClose(nodes[at].x, (words[start].x + words[end - 1].x) / 2);
  });
});

test("each way has a line to each of its children", () => {
  for (const { data, nodes } of FORESTS)
    deepEqual(
      nodes.map(({ ways }) => ways.map(({ lines }) => lines.length)),
      data.nodes.map(({ ways }) => ways.map(({ children }) => children.length)),
    );
});

test("only the line that closes a cycle goes back up", () => {
  const lines = CYCLE.nodes.flatMap(({ ways }) => ways.flatMap(({ lines }) => lines));
  equal(lines.filter((corners) => corners[corners.length - 1].y < corners[0].y).length, 1);
});

test("with less room the words are staggered, and the type stays legible", () => {
  const lines = [800, 280].map((width) => {
    const { words, numberSize, ...layout } = laidOut(ATTACHED.data, { ...ROOM, width });
    ok(numberSize * Math.min(width / layout.width, ROOM.height / layout.height) >= 11);
    return new Set(words.map(({ y }) => y)).size;
  });
  deepEqual(lines, [1, 2]);
});

test("nodes lose their labels only when the forest would not fit otherwise", () => {
  const [wide, narrow] = [800, 200].map((width) => laidOut(DENSE.data, { ...ROOM, width }));
  deepEqual([wide.nodes[0].detail, narrow.nodes[0].detail], ["full", "dot"]);
});

test("a line is straight unless it would run behind a node", () => {
  const [from, to] = [
    { x: 0, y: 0 },
    { x: 0, y: 200 },
  ];
  const past = (x: number) => route(from, to, [rowOf([{ x, width: 30 }], 90, 110)]);
  deepEqual(past(50), [from, to]);
  deepEqual(past(5), [from, { x: -17, y: 90 }, { x: -17, y: 110 }, to]);
});
