import { deepEqual, equal, ok } from "node:assert/strict";
import { test } from "node:test";
import type { TreeData } from "../../web/src/engine/protocol";
import type { Room } from "../../web/src/figures/fitting";
import { LINE } from "../../web/src/figures/paragraph";
import { fitTree, type Subject } from "../../web/src/figures/treeFit";
import {
  HALF,
  LABEL_SIZE,
  layOutTree,
  ROOMY,
  ruleAt,
  type TreeLayout,
  treeShape,
} from "../../web/src/figures/treeLayout";
import { textWidth } from "../../web/src/ui/measure";
import { problem, replies } from "./support/bridge";
import {
  assertApart,
  assertClose,
  assertInside,
  assertRising,
  type Box,
  crosses,
  label,
  SLACK,
} from "./support/geometry";
import { range, samples } from "./support/random";

const ATTACHING = `S -> NP VP
VP -> V NP | VP PP
NP -> Det N | NP PP
PP -> P NP
Det -> 'the'
N -> 'man' | 'telescope'
V -> 'saw'
P -> 'with'`;
const attached = (times: number) =>
  problem(ATTACHING, `the man saw the man${" with the telescope".repeat(times)}`);

const [OWLS, EIGHT, TWENTY, LONG] = replies(
  "parse.trees",
  [
    problem("S -> NP VP\nNP -> Det 'owls'\nDet ->\nVP -> 'eat' 'mice'", "owls eat mice"),
    ...[1, 5, 8].map(attached),
  ].map((one) => ({ ...one, number: "1" })),
).flatMap(({ shown }) => shown?.tree ?? []);
const VP = OWLS.labels.indexOf("VP");

function laidOut(tree: TreeData, collapsed: number[] = [], note?: string, style = ROOMY) {
  const layout = layOutTree(tree, treeShape(tree), new Set(collapsed), () => note, style);
  return { ...layout, tree, shown: layout.placed.filter((spot) => spot !== null) };
}

const WHOLE = samples(150, (random) => laidOut(random.tree()));
const VARIED = samples(150, (random) => {
  const tree = random.tree();
  const collapsed = range(1, tree.labels.length).filter(
    (node) => !tree.words.includes(node) && random.between(0, 3) === 0,
  );
  return laidOut(tree, collapsed, random.pick([undefined, "a long note"]), {
    ...ROOMY,
    beside: random.pick([true, false]),
    staggered: random.pick([true, false]),
    lines: random.between(1, 4),
    spread: random.pick([1, 1.5]),
  });
});

/** Each label with its note, and each word under a roof. */
function boxesOf({ placed, baseline }: TreeLayout): Box[] {
  return placed.flatMap((spot) => {
    if (!spot) return [];
    const { x, y, left, right, foot, folded } = spot;
    const under = (folded?.words ?? []).map((word) =>
      label({
        x: x + word.x,
        y: baseline + LINE * word.line,
        width: textWidth(word.text, LABEL_SIZE),
      }),
    );
    return [{ x: x - left, y: y - HALF, width: left + right, height: HALF + foot }, ...under];
  });
}

function fitted(tree: TreeData, room: Room, subject: Partial<Subject> = {}) {
  const plain = {
    tree,
    shape: treeShape(tree),
    notes: [],
    marked: [],
    foldable: true,
    folds: new Map(),
  };
  const layout = fitTree({ ...plain, ...subject }, room, 1.45);
  const shown = layout.placed.filter((spot) => spot !== null);
  const words = shown.flatMap(({ node, folded }) =>
    tree.words.includes(node) ? tree.labels[node] : (folded?.words.map(({ text }) => text) ?? []),
  );
  const scale = Math.min(room.width / layout.width, room.height / layout.height);
  const legible = scale * layout.style.noteSize > 11 - SLACK;
  return { ...layout, shown, words, scale, legible, whole: shown.length === tree.labels.length };
}

const LAPTOP = { width: 1050, height: 440 };
const PHONE = { width: 374, height: 340 };
const PANE = { width: 230, height: 200 };
const weights = (tree: TreeData, note = "0.25") =>
  tree.labels.map((_, node) => (tree.words.includes(node) ? undefined : note));

test("each node spans its words, counted from the offset", () => {
  const { starts, ends } = treeShape(OWLS, 10);
  const spans = OWLS.labels.map((name, node) => `${name} ${starts[node]}-${ends[node]}`);
  equal(spans.join(), "S 10-13,NP 10-11,Det 10-10,owls 10-11,VP 11-13,eat 11-12,mice 12-13");
});

test("the rule at a node is written as Python writes it", () => {
  const rules = [0, 1, 2].map((node) => ruleAt(OWLS, treeShape(OWLS), node));
  deepEqual(rules, ["S → NP VP", "NP → Det 'owls'", "Det → ε"]);
});

test("no two labels overlap", () => {
  for (const layout of [...WHOLE, ...VARIED]) assertApart(boxesOf(layout));
});

test("every label is inside the picture", () => {
  for (const layout of [...WHOLE, ...VARIED]) assertInside(boxesOf(layout), layout);
});

test("no line to a word runs through a label", () => {
  for (const layout of VARIED)
    for (const { x, y, branch } of layout.shown)
      ok(!boxesOf(layout).some((box) => crosses({ x, y: branch[1] }, { x, y: y - HALF }, box)));
});

test("the words stand on one line, in their order", () => {
  for (const { tree, placed, baseline } of WHOLE) {
    const words = tree.words.flatMap((node) => placed[node] ?? []);
    deepEqual(
      words.map(({ y }) => y),
      tree.words.map(() => baseline),
    );
    assertRising(words.map(({ x }) => x));
  }
});

test("a node is below its parent", () => {
  for (const { tree, placed, shown } of VARIED)
    for (const { node, y } of shown.slice(1)) ok(y > (placed[tree.parents[node]]?.y ?? y));
});

test("a parent is midway between its first child and its last", () => {
  const { shown } = laidOut(OWLS);
  assertClose(shown[VP].x, (shown[VP + 1].x + shown[VP + 2].x) / 2);
});

test("a collapsed node hides what is under it, and shows its words", () => {
  const { shown } = laidOut(OWLS, [VP]);
  deepEqual(
    shown.map(({ node }) => OWLS.labels[node]),
    ["S", "NP", "Det", "owls", "VP"],
  );
  deepEqual(
    shown[VP].folded?.words.map(({ text }) => text),
    ["eat", "mice"],
  );
});

test("a collapsed node of many words shows the first three and the last", () => {
  const words = laidOut(LONG, [0]).shown[0].folded?.words.map(({ text }) => text);
  equal(words?.join(" "), "the man saw … telescope");
});

test("notes make the rows taller", () => {
  ok(laidOut(OWLS, [], "0.5").baseline > laidOut(OWLS).baseline);
});

test("a tree too deep for recursion is laid out", () => {
  const nodes = range(0, 30_000);
  const [labels, parents] = [nodes.map(() => "S"), nodes.map((node) => node - 1)];
  equal(laidOut({ labels, parents, words: [29_999], logprob: null }).shown.length, 30_000);
});

test("twenty words fit a laptop and eight a phone, with every node and note", () => {
  for (const [tree, room] of [
    [TWENTY, LAPTOP],
    [EIGHT, PHONE],
  ] as const) {
    const { legible, whole, shown } = fitted(tree, room, { notes: weights(tree) });
    ok(legible && whole);
    equal(shown.filter(({ note }) => note).length, tree.labels.length - tree.words.length);
  }
});

test("more room gives larger type", () => {
  ok(fitted(EIGHT, LAPTOP).scale > 1.3 * fitted(EIGHT, PHONE).scale);
});

test("words are staggered only when one line is too long", () => {
  const half = fitted(TWENTY, { ...LAPTOP, width: 600 });
  ok(half.legible && half.whole && half.style.staggered);
  ok(!fitted(TWENTY, LAPTOP).style.staggered);
});

test("when not all notes fit, the widest phrases keep theirs", () => {
  const notes = weights(TWENTY, "1.23456789012×10⁻¹⁵");
  const { legible, whole, shown } = fitted(TWENTY, { ...LAPTOP, width: 800 }, { notes });
  ok(legible && whole && shown[0].note);
  ok(shown.some(({ node, note }) => notes[node] && !note));
});

test("in a narrow pane the deepest phrases fold, and every word stays", () => {
  const { legible, whole, words } = fitted(TWENTY, { ...PANE, width: 300 });
  ok(legible && !whole);
  deepEqual(
    words,
    TWENTY.words.map((node) => TWENTY.labels[node]),
  );
});

const LOW = { ...LAPTOP, height: 110 };

test("a node that the user opened is not folded for lack of room", () => {
  const [{ node }] = fitted(EIGHT, LOW).shown.filter(({ folded }) => folded);
  ok(fitted(EIGHT, LOW, { folds: new Map([[node, false]]) }).placed[node + 1]);
});

test("a marked node is folded away only if nothing else will do", () => {
  const only = (node: number) => ({ marked: TWENTY.labels.map((_, at) => at === node) });
  const saved = [340, 380, 420, 460, 500].filter((width) => {
    const room = { ...LAPTOP, width };
    const hidden = fitted(TWENTY, room).placed.indexOf(null);
    return hidden > 0 && fitted(TWENTY, room, only(hidden)).placed[hidden];
  });
  ok(saved.length > 0);
  ok(fitted(TWENTY, LOW, only(TWENTY.words[19])).legible);
});

test("a longer sentence is left whole, to be seen in part", () => {
  const { legible, whole } = fitted(LONG, PHONE);
  ok(whole && !legible);
});
