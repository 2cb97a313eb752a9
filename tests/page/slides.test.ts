import { deepEqual, equal, match, ok, throws } from "node:assert/strict";
import { test } from "node:test";
import type { Label, Mark, Run } from "../../web/src/export/marks";
import type { Box } from "../../web/src/export/svg";
import { tikzDocument } from "../../web/src/export/tikz";
import { beamerDocument } from "../../web/src/slides/beamer";
import { layOut } from "../../web/src/slides/layout";
import { overlaid, overlayRange } from "../../web/src/slides/overlays";
import { MOST_FRAMES, stepsBetween, usualRange } from "../../web/src/slides/range";
import type { Recording } from "../../web/src/slides/record";
import { captionLines, svgFrames } from "../../web/src/slides/svgFrames";
import type { Timeline } from "../../web/src/stage/timeline";
import { textWidth } from "../../web/src/ui/measure";
import { samples } from "./support/random";

const BOX: Box = { x: 0, y: 0, width: 400, height: 200 };
const INK = { hex: "112233", opacity: 1 };

function timeline(length: number, stops?: number[]): Timeline {
  return { length, stops, describe: () => ({ text: "" }) };
}

function run(text: string, look: Partial<Run> = {}): Run {
  return { text, colour: INK, size: 12, bold: false, italic: false, mono: false, ...look };
}

function label(...runs: Run[]): Label {
  return { runs, at: [40, 80], width: 20, anchor: "middle", angle: 0 };
}

/** Each frame is its figures' boxes, one drawing for them all, and perhaps a caption. */
function recording<Drawing>(frames: Array<[Box[], Drawing, string?]>) {
  return {
    frames: frames.map(([boxes, drawing, text]) => ({
      figures: boxes.map((box, at) => ({ name: `Figure ${at}`, box, drawing })),
      caption: text === undefined ? undefined : { text },
    })),
    paper: "FFFFFF",
    ink: INK.hex,
  } satisfies Recording<Drawing>;
}

test("frames follow the player's pace, and include both ends of the range", () => {
  deepEqual(stepsBetween(timeline(9), 2, 5), [2, 3, 4, 5]);
  deepEqual(stepsBetween(timeline(9, [1, 4, 6, 8]), 2, 7), [2, 4, 6, 7]);
  deepEqual(stepsBetween(timeline(9), 3, 3), [3]);
});

test("a range that is backwards or past the end has no frames", () => {
  deepEqual([stepsBetween(timeline(9), 5, 2), stepsBetween(timeline(9), 5, 10)], [[], []]);
});

test("the usual range is the whole run, or as much as fits from the present step", () => {
  deepEqual(usualRange(timeline(40), 7), [0, 40]);
  deepEqual(usualRange(timeline(5000), 7), [7, 6 + MOST_FRAMES]);
  deepEqual(usualRange(timeline(5000), 5000), [0, MOST_FRAMES - 1]);
});

test("a figure gets room for all that it shows in any frame", () => {
  const grown = { x: -30, y: -50, width: 100, height: 100 };
  const frames = recording([BOX, grown].map((box) => [[box], null]));
  const { width, height, slots } = layOut(frames);
  deepEqual([width, height, slots[0].shift, slots[0].heading], [430, 250, [30, 50], undefined]);
});

test("two figures are named, and go side by side if tall and one above the other if wide", () => {
  const pair = (box: Box) => layOut(recording([[[box, { ...box, y: 20 }], null]])).slots;
  const [left, right] = pair({ ...BOX, height: 500 });
  deepEqual([right.shift[0] - left.shift[0], right.shift[1]], [BOX.width, left.shift[1]]);
  equal(right.heading?.text, "Figure 1");
  const [upper, lower] = pair({ ...BOX, width: 900 });
  ok(lower.shift[0] === upper.shift[0] && lower.shift[1] + 20 > upper.shift[1] + BOX.height);
});

test("steps without any figure are refused", () => {
  throws(() => layOut(recording([[[], null]])), /no figure/);
});

test("SVG frames have one size, whatever their captions", () => {
  const frames = svgFrames(recording(["a", "long ".repeat(90)].map((text) => [[BOX], "", text])));
  equal(new Set(frames.map((svg) => svg.match(/viewBox="[^"]*"/)?.[0])).size, 1);
});

test("markup in a caption stays text", () => {
  match(svgFrames(recording([[[BOX], "", "<b>&\u0001"]]))[0], />&lt;b&gt;&amp;\ufffd</);
});

test("a caption's lines fit, and lose nothing, even with a word that is longer than a line", () => {
  const text = `the ${"x".repeat(70)} owl ${"hoots ".repeat(12)}now`;
  const lines = captionLines({ rule: { name: "Scanner", colour: "" }, text }, 200, 10);
  lines.forEach((line, at) => {
    ok(textWidth(at ? line : `Scanner: ${line}`, 10) <= 200, line);
  });
  equal(lines.join("").replaceAll(" ", ""), text.replaceAll(" ", ""));
});

test("each overlay shows exactly its frame's commands, in their order", () => {
  const runs = samples(300, (r) => r.list(1, 6, () => [...r.text(8, [..."abcde"])]));
  for (const frames of runs) {
    const all = overlaid(frames);
    const shown = frames.map((_, at) =>
      all.filter((one) => one.frames.includes(at + 1)).map((one) => one.command),
    );
    deepEqual(shown, frames);
  }
});

test("a command that stays, or comes back, is written once", () => {
  const all = overlaid(["ab", "axb", "b", "abc"].map((frame) => [...frame]));
  deepEqual(
    all.map(({ command, frames }) => `${command} ${overlayRange(frames, 4)}`),
    ["a 1-2,4-", "x 2", "b 1-", "c 4-"],
  );
});

test("Beamer has a slide for each frame, and overlays only on what changes", () => {
  const [stays, comes] = [label(run("stays")), label(run("comes"))];
  const frames = [[stays], [stays, comes], [stays, comes]];
  const tex = beamerDocument(recording<Mark[]>(frames.map((marks) => [[BOX], marks, "5%"])));
  match(tex, /\\begin\{frame\}<1-3>/);
  match(tex, /^\\node.*\{stays\};\n\\only<2->\{\\node.*\{comes\};\}$/m);
  match(tex, /\\only<3>\{5\\%\}/);
});

test("in TikZ a label is one node of escaped text, in which a run may have its own colour", () => {
  const red = { colour: { hex: "FF0000", opacity: 1 } };
  const tex = tikzDocument([label(run("a_1"), run(" $", red))], { ...BOX, x: -40 });
  ok(tex.includes(String.raw`at (60,60) {a\_1{\color{cFF0000}{} \$}};`));
  ok(tex.includes(String.raw`\definecolor{cFF0000}{HTML}{FF0000}`));
});

test("a picture that is larger than TeX allows is scaled down", () => {
  const tex = tikzDocument([], { ...BOX, width: 100_000 });
  ok(Number(tex.match(/rectangle \(([\d.]+),/)?.[1]) < 16_383);
});
