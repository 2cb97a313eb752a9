/** Tables to lay out, and the rooms that the page gives them. */
import type { TriangleEntry } from "../../../web/src/figures/triangular/chips";
import { keyOf, type Shape, type Span } from "../../../web/src/figures/triangular/grid";
import { tableOf } from "../../../web/src/figures/triangular/layout";
import { type Random, range } from "./random";

export const LAPTOP = { width: 760, height: 500 };
export const PROJECTOR = { width: 1000, height: 570 };
export const PHONE = { width: 390, height: 440 };
export const SHAPES: Shape[] = ["pyramid", "matrix"];

export function cellsOf({ length, narrowest }: { length: number; narrowest: number }): Span[] {
  return range(0, length + 1).flatMap((start) =>
    range(start + narrowest, length + 1).map((end) => ({ start, end })),
  );
}

/** Every cell holds the same. */
export const uniform = (length: number, entries: TriangleEntry[], shape: Shape) =>
  tableOf(
    range(0, length).map(() => "owls"),
    1,
    shape,
    () => entries,
  );

/** Sparse or full, with scores or without, and with labels short or long. */
export function randomTable(random: Random, length: number) {
  const narrowest = random.pick([0, 1, 1]);
  const counts = random.pick([[0, 0, 0, 1], [1], [0, 1, 2, 3], [1, 4, 12]]);
  const labels = random.pick([
    ["S", "NP"],
    ["S", "Nom", "SBAR"],
    ["N", "(S\\NP)/NP", "X".repeat(20)],
  ]);
  const score = random.pick([{}, { value: "0.06" }, { value: "3.54×10⁻¹¹", brief: "4e-11" }]);
  const held = new Map(
    cellsOf({ length, narrowest }).map((span) => [
      keyOf(span),
      range(0, random.pick(counts)).map((at) => ({
        id: `${keyOf(span)} ${at}`,
        label: random.pick(labels),
        ...score,
      })),
    ]),
  );
  const entries = (start: number, end: number) => held.get(keyOf({ start, end })) ?? [];
  const words = range(0, length).map(() => "w".repeat(random.between(1, 12)));
  return { entries, table: tableOf(words, narrowest, random.pick(SHAPES), entries) };
}
