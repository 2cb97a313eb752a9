import { ok } from "node:assert/strict";

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Sums of fractions of pixels are not exact. */
export const SLACK = 1e-6;

/** The box of a label whose middle is at x and y. */
export function label({ x, y, width }: Omit<Box, "height">, height = 18): Box {
  return { x: x - width / 2, y: y - height / 2, width, height };
}

export function overlap(a: Box, b: Box): boolean {
  const before = (first: Box, second: Box) =>
    first.x + first.width <= second.x + SLACK || first.y + first.height <= second.y + SLACK;
  return !before(a, b) && !before(b, a);
}

type Point = Pick<Box, "x" | "y">;

/** Whether the straight line between two points enters the box. */
export function crosses(from: Point, to: Point, box: Box): boolean {
  const within = (start: number, end: number, low: number, size: number) =>
    [low + SLACK, low + size - SLACK]
      .map((edge) => (edge - start) / (end - start))
      .sort((a, b) => a - b);
  const [across, down] = [
    within(from.x, to.x, box.x, box.width),
    within(from.y, to.y, box.y, box.height),
  ];
  return Math.max(0, across[0], down[0]) < Math.min(1, across[1], down[1]);
}

export function assertApart(boxes: readonly Box[]): void {
  boxes.forEach((box, at) => {
    const met = boxes.slice(at + 1).find((other) => overlap(box, other));
    ok(!met, met && `${JSON.stringify(box)} overlaps ${JSON.stringify(met)}`);
  });
}

export function assertInside(boxes: readonly Box[], frame: Partial<Box>): void {
  const { x = 0, y = 0, width = 0, height = 0 } = frame;
  for (const box of boxes) {
    const across = box.x >= x - SLACK && box.x + box.width <= x + width + SLACK;
    const down = box.y >= y - SLACK && box.y + box.height <= y + height + SLACK;
    ok(across && down, `${JSON.stringify(box)} leaves ${[x, y, width, height]}`);
  }
}

export function assertClose(actual: number, expected: number): void {
  ok(Math.abs(actual - expected) < SLACK, `${actual} is not ${expected}`);
}

export function assertRising(numbers: readonly number[]): void {
  ok(
    numbers.every((number, at) => at === 0 || numbers[at - 1] < number),
    `${numbers} do not rise`,
  );
}
