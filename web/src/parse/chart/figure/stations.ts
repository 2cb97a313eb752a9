/** Where along its arc each category stands. */

import type { ChartModel } from "../model";
import { LEAST_CLEARANCE } from "./columns";
import { categoryWidth, scoreText, scoreWidth } from "./labels";
import { boundsOf, CATEGORY_HEIGHT, type Obstacle, slide } from "./marks";
import { type Band, LONG_ARC } from "./rows";

/**
 * For each row of each band, a place near the arc's middle that is clear of the labels above and
 * below it, and on a long arc between two uprights. It is NaN if there is none.
 */
export function stationsOf(
  model: ChartModel,
  bands: readonly Band[],
  xs: readonly number[],
  heightOf: (band: Band, row: number) => number,
): Map<Band, number[]> {
  const taken: Obstacle[] = [];
  const stations = new Map<Band, number[]>();
  for (const band of bands.filter(({ rows }) => rows > 0)) {
    const [from, to] = [xs[band.start] + LEAST_CLEARANCE, xs[band.end] - LEAST_CLEARANCE];
    const widths = band.categories.ranked
      .slice(0, 8)
      .map(
        (edge) =>
          categoryWidth(model.symbol(model.lhs(edge))) +
          scoreWidth(scoreText(model, edge, model.steps, 2)),
      );
    const [width, middle] = [Math.min(to - from, Math.max(...widths)), (from + to) / 2];
    const columns = xs
      .slice(band.start, band.end)
      .flatMap((x, at) =>
        xs[band.start + at + 1] - x >= width + 2 ? (x + xs[band.start + at + 1]) / 2 : [],
      )
      .filter((x) => Math.abs(x - middle) < 150)
      .sort((a, b) => Math.abs(a - middle) - Math.abs(b - middle));
    const places = Array.from({ length: band.rows }, (_, row) => {
      const y = heightOf(band, row);
      const free = (x: number, left = 0, right = 0) =>
        slide({ x, y, width }, left, right, taken, CATEGORY_HEIGHT);
      const wanted = band.end - band.start < LONG_ARC ? [middle] : columns;
      const x =
        wanted.find((one) => free(one) !== undefined) ?? free(middle, from, to) ?? Number.NaN;
      if (!Number.isNaN(x)) taken.push(boundsOf({ x, y, width }, CATEGORY_HEIGHT));
      return x;
    });
    stations.set(band, places);
  }
  return stations;
}
