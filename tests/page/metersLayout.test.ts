import { ok } from "node:assert/strict";
import { test } from "node:test";
import { layOutCallRow, layOutCallTree } from "../../web/src/parse/meters/layout";
import { MetersModel } from "../../web/src/parse/meters/model";
import { replies } from "./support/bridge";
import { assertInside } from "./support/geometry";
import { range } from "./support/random";

const METHODS = ["naive", "memoised", "bottom-up"] as const;

for (const [longest, room] of [
  [20, { width: 740, height: 460 }],
  [8, { width: 374, height: 300 }],
] as const)
  test(`the calls for up to ${longest} beats lie apart, within ${room.width} px`, () => {
    const requests = [0, 1, 5, longest].flatMap((beats) =>
      METHODS.map((method) => ({ beats, method })),
    );
    for (const model of replies("meters.trace", requests).map((trace) => new MetersModel(trace)))
      for (const step of range(0, 41).map((at) => Math.round((at * model.length) / 40))) {
        const { spots, width, height, radius } = model.bottomUp
          ? layOutCallRow(model, room)
          : layOutCallTree(model, step, room);
        assertInside([{ x: 0, y: 0, width, height }], room);
        const size = { width: 2 * radius, height: 2 * radius };
        assertInside(
          spots.map(({ x, y }) => ({ x: x - radius, y: y - radius, ...size })),
          { width, height },
        );
        for (const a of spots)
          ok(spots.every((b) => a === b || Math.hypot(a.x - b.x, a.y - b.y) >= 2 * radius));
      }
  });
