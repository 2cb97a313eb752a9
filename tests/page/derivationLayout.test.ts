import { deepEqual, equal, ok } from "node:assert/strict";
import { test } from "node:test";
import { fitted, layOut, SMALL, stretches } from "../../web/src/parse/ccg/derivationLayout";
import { textWidth } from "../../web/src/ui/measure";
import { replies } from "./support/bridge";
import { assertApart, assertInside, label, SLACK } from "./support/geometry";
import { range } from "./support/random";
import { LAPTOP, PHONE, PROJECTOR } from "./support/triangles";

const ENTRIES = [
  "I: NP",
  "nightingales: NP",
  "a: NP/N",
  "owl: N",
  "and: conj",
  "saw: (S\\NP)/NP",
  "that: (N\\N)/(S/NP)",
];
const LEXICON = ENTRIES.join("\n");
const WEIGHTED = ENTRIES.map((entry) => `${entry} [0.00001]`).join("\n");
const rules = ["application", "composition", "type-raising"]
  .flatMap((group) => [`forward-${group}`, `backward-${group}`])
  .concat("coordination");

function derivations(lexicon: string, sentence: string, numbers = [1]) {
  const problem = {
    source: { lexicon, start: "" },
    tagger: null,
    sentence,
    rules,
    normal_form: false,
  };
  const requests = numbers.map((number) => ({ ...problem, number: String(number) }));
  return replies("ccg.results.derivation", requests).map(({ derivation, count }) => {
    ok(count !== "0");
    return { derivation, ...layOut(derivation) };
  });
}

const [PLAIN] = derivations(LEXICON, "I saw nightingales");
const [SCORED] = derivations(WEIGHTED, "I saw nightingales");
const [{ derivation: LONG }] = derivations(
  WEIGHTED,
  "I saw a owl that I saw and a owl that a owl saw and nightingales",
);
const [{ derivation: SHORT }] = derivations(WEIGHTED, "I saw a owl that a owl saw");
const FITTED = (
  [
    [LONG, LAPTOP, 1],
    [LONG, PROJECTOR, 1.375],
    [SHORT, PHONE, 1],
  ] as const
).map(([derivation, room, type]) => ({ derivation, room, ...fitted(derivation, room, type) }));
const ALL = [
  ...FITTED,
  PLAIN,
  SCORED,
  ...derivations(LEXICON, "I saw nightingales and a owl that I saw", range(1, 20)),
];
const LINES = ALL.flatMap((layout) =>
  layout.lines.map((placed, at) => ({ layout, ...layout.derivation.lines[at], ...placed })),
);

test("the words, and the lines with their categories, lie apart inside the picture", () => {
  for (const layout of ALL) {
    const words = layout.derivation.words.map((word, at) =>
      label(
        { x: layout.centres[at], y: 10, width: textWidth(word, layout.setting.word) },
        layout.setting.word,
      ),
    );
    const lines = layout.lines.map(({ left, right, y, height }) => ({
      x: left,
      y,
      width: right - left,
      height,
    }));
    assertApart([...words, ...lines]);
    assertInside([...words, ...lines], layout);
  }
});

test("a line is under its own words and no others", () => {
  for (const { layout, start, end, left, right } of LINES) {
    const over = layout.centres.flatMap((x, word) => (left < x && x < right ? word : []));
    deepEqual(over, range(start, end));
  }
});

test("a line is one row below the lowest of its premises", () => {
  for (const { layout, children, row } of LINES)
    equal(row, children.length && 1 + Math.max(...children.map((at) => layout.lines[at].row)));
});

test("a line is long enough for its category", () => {
  for (const { layout, category, texts, left, lineEnd } of LINES) {
    equal(texts.join(""), category);
    for (const text of texts)
      ok(lineEnd - left + SLACK >= textWidth(text, layout.setting.category), category);
  }
});

test("a line leaves room for its rule's symbol, and a word's line for none", () => {
  for (const { children, lineEnd, right } of LINES) equal(lineEnd < right, children.length > 0);
});

test("weights get room under the categories of the words", () => {
  const gap = ({ lines }: typeof PLAIN) =>
    (lines.find(({ row }) => row === 1)?.y ?? 0) - lines[0].y;
  ok(gap(SCORED) >= gap(PLAIN) + SMALL);
});

test("16 words fit a laptop or a projector and 8 a phone, without being scaled down", () => {
  for (const { derivation, room, width, height } of FITTED) {
    ok(layOut(derivation).width > room.width);
    ok(width <= room.width && height <= room.height);
  }
});

test("in a room that is too low for any layout, the whole sentence is still in sight", () => {
  const { width, height } = fitted(SHORT, { width: PHONE.width, height: 100 }, 1);
  ok(width <= PHONE.width && height > 100);
});

test("with room enough, no category is broken and no weight is left out", () => {
  const { lines } = fitted(SCORED.derivation, LAPTOP, 1);
  ok(lines.every(({ texts }) => texts.length === 1));
  equal(lines.filter(({ weight }) => weight).length, 3);
});

test("a category is cut into plain stretches and features", () => {
  deepEqual(stretches("(S[dcl]\\NP)/NP[nb]"), ["(S", "dcl", "\\NP)/NP", "nb", ""]);
});
