/** The parts of a chart's scene, and how they make way for one another. */
import type { Sight } from "../../../figures/fitting";
import type { RuleKind } from "../../../stage/rules";
import type { ChartModel } from "../model";
import { NEVER } from "../model";
import type { Band } from "./rows";

export const [LABEL_HEIGHT, CATEGORY_HEIGHT] = [19, 16];
const GAP = 3;

export interface Box {
  /** The middle. */
  x: number;
  y: number;
  width: number;
}

export interface PlacedEdge extends Box {
  edge: number;
  band: Band;
  /** A dotted rule, a category, or nothing where other labels leave no room. */
  form: "rule" | "category" | "none";
  text: string;
  score: string;
  kind: RuleKind;
  state: "in-chart" | "waiting" | "pruned";
}

export interface Fold extends Box {
  band: Band;
  text: string;
  /** What it holds, in words: "12 predictions at 3". */
  about: string;
}

/** An arc that stands for the edges of a span that have no row. */
export interface PlainArc {
  band: Band;
  y: number;
  complete: boolean;
}

export function stateOf(model: ChartModel, edge: number, step: number): PlacedEdge["state"] {
  if (model.addedAt[edge] <= step) return "in-chart";
  const dropped = model.addedAt[edge] === NEVER && model.prunedAt[edge] <= step;
  return dropped || model.event(step)?.pruning?.edges[0] === edge ? "pruned" : "waiting";
}

/** What a label must keep off: another label, or an upright. */
export type Obstacle = Sight;

export function boundsOf({ x, y, width }: Box, height = LABEL_HEIGHT): Obstacle {
  return { left: x - width / 2, right: x + width / 2, top: y - height / 2, bottom: y + height / 2 };
}

/** The place nearest to its own, between `left` and `right`, where a box meets no obstacle. */
export function slide(
  box: Box,
  left: number,
  right: number,
  obstacles: readonly Obstacle[],
  height = LABEL_HEIGHT,
): number | undefined {
  const half = box.width / 2;
  const level = obstacles.filter(
    ({ top, bottom }) => top < box.y + height / 2 && bottom > box.y - height / 2,
  );
  const isFree = (x: number) => level.every((one) => one.right <= x - half || one.left >= x + half);
  if (isFree(box.x)) return box.x;
  return level
    .flatMap((one) => [one.left - half - GAP, one.right + half + GAP])
    .filter((x) => x - half >= left && x + half <= right && isFree(x))
    .sort((a, b) => Math.abs(a - box.x) - Math.abs(b - box.x))[0];
}
