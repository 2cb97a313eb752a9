/** The way of a back-pointer: a string pulled tight around the labels that lie between its ends. */
import { type Box, distance, entersAt, grown, holds, middleOf, type Point } from "./boxes";

/** The search overrates the way still to go. That costs a little length, and saves most work. */
const HASTE = 1.4;
/** Two ways that touch are hard to follow, so a corner that one has taken is worth this detour. */
const TOLL = 60;
const NEAR = 5;

const nameOf = ({ x, y }: Point) => `${Math.round(100 * x)} ${Math.round(100 * y)}`;

interface Reached {
  point: Point;
  length: number;
  estimate: number;
  before?: Reached;
}

function firstInTheWay(from: Point, to: Point, obstacles: readonly Box[]): Box | undefined {
  let first: Box | undefined;
  let soonest = Number.POSITIVE_INFINITY;
  for (const box of obstacles) {
    const at = entersAt(from, to, box);
    if (at < soonest) [first, soonest] = [box, at];
  }
  return first;
}

/** The goal if it can be seen from a point, or else the corners in sight of what hides it. */
function nextFrom(point: Point, goal: Point, obstacles: readonly Box[]): Point[] {
  const [aims, seen, met] = [[goal], [] as Point[], new Set<Box>()];
  for (const aim of aims) {
    const box = firstInTheWay(point, aim, obstacles);
    if (!box) seen.push(aim);
    else if (!met.has(box)) {
      met.add(box);
      for (const x of [box.x, box.x + box.width])
        aims.push({ x, y: box.y }, { x, y: box.y + box.height });
    }
  }
  return seen;
}

/** The points that led to the last one, without those that a straight line can skip. */
function pulledTight(last: Reached, obstacles: readonly Box[]): Point[] {
  const points = [last.point];
  for (let at = last.before; at; at = at.before)
    if (!at.before || firstInTheWay(points[0], at.before.point, obstacles))
      points.unshift(at.point);
  return points;
}

/** A* over the corners of the obstacles, which may touch but not overlap. */
function wayRound(
  start: Point,
  goal: Point,
  obstacles: readonly Box[],
  taken: readonly Point[],
): Point[] | null {
  if (obstacles.some((box) => holds(box, start) || holds(box, goal))) return null;
  const agenda: Reached[] = [{ point: start, length: 0, estimate: 0 }];
  const done = new Set<string>();
  for (let best = agenda.pop(); best; best = agenda.pop()) {
    if (best.point === goal) return pulledTight(best, obstacles);
    const key = nameOf(best.point);
    if (done.has(key)) continue;
    done.add(key);
    for (const point of nextFrom(best.point, goal, obstacles)) {
      const toll =
        point !== goal && taken.some((other) => distance(point, other) < NEAR) ? TOLL : 0;
      const length = best.length + distance(best.point, point) + toll;
      const estimate = length + HASTE * distance(point, goal);
      agenda.push({ point, length, estimate, before: best });
    }
    agenda.sort((a, b) => b.estimate - a.estimate);
  }
  return null;
}

/** The middle of the side of a box that faces another. */
function portOf(box: Box, other: Box, upright: boolean): Point {
  const [own, far] = [middleOf(box), middleOf(other)];
  return upright
    ? { x: own.x, y: own.y + (Math.sign(far.y - own.y) * box.height) / 2 }
    : { x: own.x + (Math.sign(far.x - own.x) * box.width) / 2, y: own.y };
}

/**
 * Gives the way between any two of the `labels`, which lie `gap` apart, or bare points. With
 * `downwards` a way leaves by the top or bottom whenever it can, as the branches of a tree do.
 */
export function router(labels: readonly Box[], gap: number, downwards: boolean) {
  const obstacles = labels.map((box) => grown(box, gap / 2));
  const taken: Point[] = [];
  const outer = (box: Box) => (box.width ? grown(box, gap / 2) : box);
  return (from: Box, to: Box): Point[] | null => {
    const [a, b] = [middleOf(from), middleOf(to)];
    const across = Math.abs(a.x - b.x) - (from.width + to.width) / 2;
    const down = Math.abs(a.y - b.y) - (from.height + to.height) / 2;
    const upright = down > (downwards ? Math.min(0, across) : across);
    const [start, goal] = [portOf(outer(from), to, upright), portOf(outer(to), from, upright)];
    const way = wayRound(start, goal, obstacles, taken);
    taken.push(...(way ?? []).slice(1, -1));
    return way && [portOf(from, to, upright), ...way, portOf(to, from, upright)];
  };
}
