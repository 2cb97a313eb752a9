/** Points and rectangles. */

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

export interface Box extends Point, Size {}

/** Sums of fractions are not exact, and things that only touch do not meet. */
const SLACK = 0.01;

export const middleOf = ({ x, y, width, height }: Box): Point => ({
  x: x + width / 2,
  y: y + height / 2,
});

export const distance = (a: Point, b: Point) => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);

export function grown({ x, y, width, height }: Box, by: number): Box {
  return { x: x - by, y: y - by, width: width + 2 * by, height: height + 2 * by };
}

/** Whether two boxes are less than `gap` apart. */
export function meet(a: Box, b: Box, gap = 0): boolean {
  const reach = gap - SLACK;
  return (
    a.x < b.x + b.width + reach &&
    b.x < a.x + a.width + reach &&
    a.y < b.y + b.height + reach &&
    b.y < a.y + a.height + reach
  );
}

export const boxAt = ({ x, y }: Point): Box => ({ x, y, width: 0, height: 0 });

export const holds = (box: Box, point: Point) => meet(box, boxAt(point));

/** What share of the way from `a` to `b` lies before the box. Infinite if the way misses it. */
export function entersAt(a: Point, b: Point, box: Box): number {
  const [across, down] = [b.x - a.x, b.y - a.y];
  const left = (box.x + SLACK - a.x) / across;
  const right = (box.x + box.width - SLACK - a.x) / across;
  const top = (box.y + SLACK - a.y) / down;
  const bottom = (box.y + box.height - SLACK - a.y) / down;
  const enters = Math.max(0, Math.min(left, right), Math.min(top, bottom));
  const leaves = Math.min(1, Math.max(left, right), Math.max(top, bottom));
  return enters < leaves ? enters : Number.POSITIVE_INFINITY;
}

/** The place nearest to its own where a box lies inside `frame` and `gap` from all `others`. */
export function settled<Thing extends Box>(
  box: Thing,
  others: readonly Box[],
  frame: Size,
  gap: number,
): Thing | undefined {
  const inside = (at: number, most: number) => Math.max(0, Math.min(at, most));
  const near = others.filter((other) => meet(box, other, 2 * box.width));
  const xs = near.flatMap(({ x, width }) => [x - gap - box.width, x + width + gap]);
  const ys = near.flatMap(({ y, height }) => [y - gap - box.height, y + height + gap]);
  return [box.x, ...xs]
    .flatMap((x) =>
      [box.y, ...ys].map((y) => ({
        x: inside(x, frame.width - box.width),
        y: inside(y, frame.height - box.height),
      })),
    )
    .sort((a, b) => distance(a, box) - distance(b, box))
    .map((point) => ({ ...box, ...point }))
    .find((moved) => !others.some((other) => meet(moved, other, gap)));
}
