/** Where along its arc each category stands. */
import type { ChartModel } from "../model";
import { LEAST_CLEARANCE } from "./columns";
import { categoryWidth, scoreText, scoreWidth } from "./labels";
import { type Box, boundsOf, CATEGORY_HEIGHT, type Obstacle, slide } from "./marks";
import { type Band, LONG_ARC } from "./rows";

/** A label leaves the middle of a long arc by at most this much, to stand between two uprights. */
const FARTHEST = 150;

/**
 * For each row of each band, a place near the arc's middle that is clear of the labels above and
 * below it, if there is one. Every category has its place before any widens for its probability.
 */
export function stationsOf(
  model: ChartModel,
  bands: readonly Band[],
  xs: readonly number[],
  heightOf: (band: Band, row: number) => number,
): Map<Band, Array<Box | undefined>> {
  const taken = new Map<Box, Obstacle>();
  const settle = (box: Box, { start, end }: Band, wanted: readonly number[]) => {
    const [from, to] = [xs[start] + LEAST_CLEARANCE, xs[end] - LEAST_CLEARANCE];
    if (box.width > to - from) return undefined;
    const level = [...taken.values()].filter(
      ({ top, bottom }) => Math.abs((top + bottom) / 2 - box.y) < CATEGORY_HEIGHT,
    );
    const free = (x: number, left = 0, right = 0) =>
      slide({ ...box, x }, left, right, level, CATEGORY_HEIGHT);
    const half = box.width / 2;
    const x =
      wanted.find((one) => free(one) !== undefined) ??
      free(Math.max(from + half, Math.min(to - half, box.x)), from, to);
    return x === undefined ? undefined : { ...box, x };
  };
  const take = (box: Box | undefined) => {
    if (box) taken.set(box, boundsOf(box, CATEGORY_HEIGHT));
    return box;
  };
  const widest = ({ categories }: Band, width: (edge: number) => number) =>
    Math.max(...categories.ranked.slice(0, 8).map(width));
  const bare = (edge: number) => categoryWidth(model.symbol(model.lhs(edge)));

  const stations = new Map<Band, Array<Box | undefined>>();
  for (const band of bands.filter(({ rows }) => rows > 0)) {
    const [width, x] = [widest(band, bare), (xs[band.start] + xs[band.end]) / 2];
    const ends = band.end - band.start < LONG_ARC ? [] : xs.slice(band.start, band.end + 1);
    const columns = ends
      .flatMap((left, at) => (ends[at + 1] - left >= width + 2 ? (left + ends[at + 1]) / 2 : []))
      .filter((one) => Math.abs(one - x) < FARTHEST)
      .sort((a, b) => Math.abs(a - x) - Math.abs(b - x));
    const place = (_: unknown, row: number) =>
      take(settle({ x, y: heightOf(band, row), width }, band, columns));
    stations.set(band, Array.from({ length: band.rows }, place));
  }
  for (const [band, boxes] of stations) {
    const scored = widest(
      band,
      (edge) => bare(edge) + scoreWidth(scoreText(model, edge, model.steps, 2)),
    );
    const width = Math.min(scored, xs[band.end] - xs[band.start] - 2 * LEAST_CLEARANCE - 0.01);
    boxes.forEach((box, row) => {
      if (!box || width <= box.width) return;
      taken.delete(box);
      boxes[row] = take(settle({ ...box, width }, band, []) ?? box);
    });
  }
  return stations;
}
