import { deepEqual, equal, match, ok } from "node:assert/strict";
import { test } from "node:test";
import type { Problem, SearchRequest } from "../../web/src/engine/protocol";
import { layOutScene, steadyExtent, timesText } from "../../web/src/parse/backtracking/layout";
import { SearchModel } from "../../web/src/parse/backtracking/model";
import { timelineOf } from "../../web/src/parse/backtracking/narration";
import { type SceneNode, sceneOf } from "../../web/src/parse/backtracking/scene";
import { problem, replies } from "./support/bridge";
import { assertApart, assertInside, assertRising, label, SLACK } from "./support/geometry";
import { range, samples } from "./support/random";

const ALONE = { greedy: false, script: "", driving: false };
const descent = (given: Problem, options = {}): SearchRequest => ({
  ...given,
  algorithm: "recursive-descent",
  ...ALONE,
  ...options,
});
const shifting = (given: Problem, options = {}) =>
  descent(given, { algorithm: "shift-reduce", ...options });

function searches(requests: SearchRequest[]): SearchModel[] {
  return replies("backtracking.trace", requests).map(
    (trace, at) =>
      new SearchModel(trace, requests[at].algorithm === "recursive-descent", requests[at].greedy),
  );
}

const OWLS = problem("S -> N V\nN -> 'bats' | 'owls'\nV -> 'hoot'", "owls hoot");
const WASTEFUL = problem("S -> A 'x' | A 'y' | A 'z'\nA -> 'a'", "a z");
const [DESCENT, SHIFT_REDUCE, REPEATING, LONG] = searches([
  descent(OWLS),
  shifting(OWLS),
  descent(WASTEFUL),
  descent(problem("S -> 'a' S | 'a'", "a ".repeat(60))),
]);
const MODELS = searches(
  samples(15, (random) => random.problem()).flatMap((one) => [
    descent(one),
    shifting(one),
    shifting(one, { greedy: true }),
  ]),
);

/** The first steps, and those of the first parses. */
const stepsOf = (model: SearchModel) => [
  ...range(0, Math.min(model.length, 80) + 1),
  ...model.parses.slice(0, 5),
];
const sceneAt = (model: SearchModel, step: number) => sceneOf(model, model.path(step, 1e4) ?? []);
const LAPTOP = { width: 740, height: 420 };
const PHONE = { width: 374, height: 340 };
const LEAST = { depth: 2, roomy: 240, tight: 240 };
const STATES = MODELS.flatMap((model) =>
  stepsOf(model).map((step) => {
    const scene = sceneAt(model, step);
    return {
      model,
      step,
      scene,
      layout: layOutScene(model, scene, LEAST, step % 2 ? LAPTOP : PHONE),
    };
  }),
);

const nodesOf = (node: SceneNode): SceneNode[] => [node, ...node.children.flatMap(nodesOf)];
const wordsOf = (roots: SceneNode[]) =>
  roots.flatMap(nodesOf).flatMap(({ kind, label }) => (kind === "word" ? label : []));
const brackets = ({ label, children }: SceneNode): string =>
  children.length ? `(${label} ${children.map(brackets).join(" ")})` : label;

test("the path to a step leaves out what was undone", () => {
  const path = DESCENT.path(DESCENT.parses[0], 100) ?? [];
  const expanded = path.flatMap(({ action, rule }) => (action === "expand" ? rule?.text : []));
  deepEqual(expanded, ["S → N V", "N → 'owls'", "V → 'hoot'"]);
});

test("a path longer than was asked for is not given", () => {
  deepEqual([DESCENT.path(2, 2)?.length, DESCENT.path(2, 1)], [2, null]);
});

test("each building of a subtree counts those before it, and knows the first", () => {
  const built = REPEATING.builds.slice(0, 3).map((step) => REPEATING.step(step).built);
  deepEqual(
    built,
    [1, 2, 3].map((times) => ({ start: 0, times, first: REPEATING.builds[0] })),
  );
  deepEqual(REPEATING.rebuilds, REPEATING.builds.slice(1, 3));
});

test("a repeat names its subtree and the step that last built it", () => {
  const step = REPEATING.rebuilds[0];
  deepEqual(REPEATING.repeats(step - 1, 5), []);
  deepEqual(REPEATING.repeats(step, 5), [{ label: "A", start: 0, end: 1, times: 2, step }]);
});

test("the repeats at a step are the subtrees built most often so far", () => {
  for (const { model, step } of STATES) {
    const built = model.trace.steps.subtrees.slice(0, step).filter((subtree) => subtree !== null);
    const counts = [...new Set(built)].map((one) => built.filter((other) => other === one).length);
    const most = counts.filter((count) => count > 1).sort((a, b) => b - a);
    deepEqual(
      model.repeats(step, 3).map(({ times }) => times),
      most.slice(0, 3),
    );
  }
});

test("both searches end with the tree of the sentence", () => {
  for (const model of [DESCENT, SHIFT_REDUCE])
    deepEqual(sceneAt(model, model.parses[0]).roots.map(brackets), ["(S (N owls) (V hoot))"]);
});

test("the frontier is what is yet to be found, leftmost first", () => {
  deepEqual(
    sceneAt(DESCENT, 2).frontier.map(({ label }) => label),
    ["bats", "V"],
  );
});

test("the trees hold exactly the words that have been read", () => {
  for (const { model, scene } of STATES)
    deepEqual(wordsOf(scene.roots), model.trace.tokens.slice(0, scene.position));
});

test("at a parse there is one finished tree, in which each node spans its words", () => {
  const parses = STATES.filter(({ model, step }) => model.parses.includes(step));
  ok(parses.length > 0);
  for (const { model, scene } of parses) {
    deepEqual(
      scene.roots.map(({ label, end }) => [label, end]),
      [["S", model.trace.tokens.length]],
    );
    for (const node of nodesOf(scene.roots[0])) {
      equal(node.state, "done");
      deepEqual(wordsOf([node]), model.trace.tokens.slice(node.start, node.end));
    }
  }
});

test("no two nodes of a picture have one key", () => {
  for (const { spots } of STATES.map(({ layout }) => layout))
    equal(new Set(spots.map(({ node }) => node.key)).size, spots.length);
});

test("the labels lie apart, inside the picture", () => {
  for (const { layout } of STATES) {
    const labels = layout.spots.map((spot) => label(spot));
    assertApart(labels);
    assertInside(labels, layout);
  }
});

test("every word is drawn, read or not, in its order", () => {
  for (const { model, layout } of STATES) {
    const words = layout.spots.filter(({ node }) => node.kind === "word");
    deepEqual(
      words.map(({ text }) => text),
      model.trace.tokens,
    );
    assertRising(words.map(({ x }) => x));
  }
});

test("shift-reduce keeps its trees on the stack, and the unread words beside it", () => {
  for (const { layout } of STATES.filter(({ model }) => !model.topDown))
    for (const spot of layout.spots) {
      const { x, width } = layout.trays[spot.unread ? 1 : 0];
      assertInside([label(spot)], { x, width, height: layout.height });
    }
});

test("of a long sentence, forty unread words are drawn and then dots", () => {
  const { spots } = layOutScene(LONG, sceneAt(LONG, 0), LEAST, LAPTOP);
  equal(spots.flatMap(({ unread, text }) => (unread ? text : [])).join(""), `${"a".repeat(40)}…`);
});

test("in its steady room, a short search keeps one size at every step", () => {
  const extent = steadyExtent(SHIFT_REDUCE);
  const layouts = stepsOf(SHIFT_REDUCE).map((step) =>
    layOutScene(SHIFT_REDUCE, sceneAt(SHIFT_REDUCE, step), extent, LAPTOP),
  );
  equal(new Set(layouts.map(({ width, height }) => `${width} ${height}`)).size, 1);
});

test("the room that a large search will need does not push its first step out of sight", () => {
  const { height, small } = layOutScene(LONG, sceneAt(LONG, 0), steadyExtent(LONG), PHONE);
  ok((height * 11) / small <= PHONE.height + SLACK);
});

for (const [words, room] of [
  [20, LAPTOP],
  [8, PHONE],
] as const)
  test(`${words} words fit ${room.width} px at every step, in type of 11 px`, () => {
    const given = problem("S -> W S | W\nW -> 'owls'", "owls ".repeat(words));
    for (const model of searches([descent(given), shifting(given, { greedy: true })])) {
      const extent = steadyExtent(model);
      for (const step of stepsOf(model)) {
        const { width, height, small } = layOutScene(model, sceneAt(model, step), extent, room);
        const scale = 11 / small;
        ok(
          small <= 15 + SLACK &&
            width * scale <= room.width + SLACK &&
            height * scale <= room.height + SLACK,
        );
      }
    }
  });

test("a step names its production, for the editor to light", () => {
  deepEqual(
    [0, 1].map((step) => timelineOf(DESCENT).describe(step).production),
    [undefined, "S → N V"],
  );
});

test("a count of buildings is shortened from a thousand", () => {
  const [node] = sceneAt(DESCENT, 0).roots;
  deepEqual(
    [999, 1000, 12_345].map((times) => timesText({ ...node, times })),
    ["×999", "×1k", "×12k"],
  );
});

/** For each behaviour, a search, and what one of its steps must say. */
const SAYINGS: Record<string, [SearchRequest, string]> = {
  "recursive descent begins with its goal": [
    descent(OWLS),
    "The goal is S, and no word is read yet.",
  ],
  "shift-reduce begins with an empty stack": [
    shifting(OWLS),
    "The stack is empty, and should end up holding S alone.",
  ],
  "an expansion counts the rules that it keeps": [
    descent(OWLS),
    "To find N at “owls”, try N → 'bats', keeping 1 other rule for later.",
  ],
  "a mismatch names both words": [
    descent(OWLS),
    "The tree wants “bats”, but the next word is “owls”.",
  ],
  "a tree may want more words than there are": [
    descent({ ...OWLS, sentence: "owls" }),
    "The tree wants “hoot”, but the words have run out.",
  ],
  "a tree may be finished too soon": [
    descent({ ...OWLS, sentence: "owls hoot hoot" }),
    "S is finished, with “hoot” left unread.",
  ],
  "backtracking names the step that it returns to": [
    descent(OWLS),
    "Undo all since step 1, where N still has 1 rule to try.",
  ],
  "a subtree built again says how often": [
    descent(WASTEFUL),
    "A over “a”, which has now been built 3 times, first at step 4.",
  ],
  "left recursion is named": [
    descent(problem("S -> S 'a' | 'a'", "a")),
    "S → S 'a' is already open at “a”: it is left-recursive",
  ],
  "a reduction names what it makes": [
    shifting(OWLS),
    "S → N V fits the top of the stack: that makes S over “owls hoot”.",
  ],
  "a greedy parser passes its other moves over": [
    shifting(OWLS, { greedy: true }),
    "(passing over 1 other move)",
  ],
  "a cycle of reductions is refused": [
    shifting(problem("S -> S | 'a'", "a")),
    "S → S would build S on S over the same words",
  ],
  "parses are numbered": [
    shifting(problem("S -> S S | 'a'", "a a a")),
    "S covers the whole sentence: this is parse 2.",
  ],
  "a full search ends by counting its parses": [descent(OWLS), "the search is over, with 1 parse."],
  "a move by hand is called one, and the next is asked for": [
    descent(OWLS, { script: "1", driving: true }),
    "By hand. To find S at “owls”, try S → N V. Your move.",
  ],
};
const saying = searches(Object.values(SAYINGS).map(([request]) => request));
Object.entries(SAYINGS).forEach(([behaviour, [, expected]], at) => {
  test(behaviour, () => {
    const told = stepsOf(saying[at]).map((step) => timelineOf(saying[at]).describe(step).text);
    ok(
      told.some((text) => text.includes(expected)),
      told.join("\n"),
    );
  });
});

test("every step is a whole sentence", () => {
  for (const { model, step } of STATES)
    match(timelineOf(model).describe(step).text, /^(?!.*(undefined|null|NaN| {2})).+\.$/);
});

test("just the steps that build something again have the colour of repeated work", () => {
  for (const { model, step } of STATES)
    equal(timelineOf(model).describe(step).rule?.kind === "again", model.rebuilds.includes(step));
});
