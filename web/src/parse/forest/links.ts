/** The lines of a packed forest. A line that ran behind another node would seem to come from it. */

export interface Point {
  x: number;
  y: number;
}

/** A row of labels, with the stretches between them through which a line may pass. */
export interface Row {
  top: number;
  bottom: number;
  gaps: Array<[left: number, right: number]>;
}

/** How far a line keeps from a label, where the next label leaves that much. */
const CLEARANCE = 7;

export function rowOf(
  labels: ReadonlyArray<{ x: number; width: number }>,
  top: number,
  bottom: number,
): Row {
  const gaps: Row["gaps"] = [];
  let left = -Infinity;
  for (const { x, width } of labels.toSorted((a, b) => a.x - b.x)) {
    const right = x - width / 2;
    const clearance = Math.min(CLEARANCE, (right - left) / 2);
    gaps.push([left + clearance, right - clearance]);
    left = x + width / 2;
  }
  return { top, bottom, gaps: [...gaps, [left + CLEARANCE, Infinity]] };
}

/** Where a straight line should enter and leave a row instead, and how far off that is. */
function passage(from: Point, to: Point, { top, bottom, gaps }: Row) {
  const xs = [top, bottom].map((y) => from.x + ((to.x - from.x) * (y - from.y)) / (to.y - from.y));
  return gaps
    .map(([left, right]) => {
      const [enter, leave] = xs.map((x) => Math.min(right, Math.max(left, x)));
      const detour = Math.abs(enter - xs[0]) + Math.abs(leave - xs[1]);
      return { enter: { x: enter, y: top }, leave: { x: leave, y: bottom }, detour };
    })
    .reduce((a, b) => (b.detour < a.detour ? b : a));
}

/** The corners of a line down from one point to another, which bends only to go round labels. */
export function route(from: Point, to: Point, rows: readonly Row[]): Point[] {
  const corners = [from];
  const ahead = [to];
  for (let next = ahead.at(-1); next; next = ahead.at(-1)) {
    const [here, there] = [corners[corners.length - 1], next];
    const [worst] = rows
      .filter(({ top, bottom }) => top > here.y && bottom < there.y)
      .map((row) => passage(here, there, row))
      .sort((a, b) => b.detour - a.detour);
    if (worst?.detour > 0) ahead.push(worst.leave, worst.enter);
    else corners.push(...ahead.splice(-1));
  }
  return corners;
}

/**
 * A line to a child: across to its column before the next row, and then down. So a tree's lines
 * keep to their own words, and all the lines to one child run together.
 */
export function branch(from: Point, to: Point, rows: readonly Row[]): Point[] {
  const next = Math.min(to.y, ...rows.flatMap(({ top }) => (top > from.y ? top : [])));
  const [above, first, ...rest] = route({ x: to.x, y: from.y }, to, rows);
  const x = above.x + ((first.x - above.x) * (next - above.y)) / (first.y - above.y);
  return [from, { x, y: next }, first, ...rest];
}

/** A line that closes a cycle: down out of its node, up past the rows, and down into the other. */
export function loop(from: Point, to: Point, rows: readonly Row[], hook: number): Point[] {
  const up = route({ x: to.x, y: to.y - hook }, { x: from.x, y: from.y + hook }, rows).reverse();
  return [from, ...up, to];
}

export function pathOf(lines: readonly Point[][]): string {
  const spelled = ({ x, y }: Point) => `${x.toFixed(1)} ${y.toFixed(1)}`;
  return lines.map((corners) => `M${corners.map(spelled).join("L")}`).join("");
}
