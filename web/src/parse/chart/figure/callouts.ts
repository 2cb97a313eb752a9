/** A step's own edges keep their whole labels, however little is drawn of the rest. */
import type { Sight } from "../../../figures/fitting";
import { kindOf } from "../rules";
import { labelWidth, leastWidth, scoreText, scoreWidth } from "./labels";
import type { Layout } from "./layout";
import { boundsOf, LABEL_HEIGHT, type Obstacle, type PlacedEdge, slide, stateOf } from "./marks";
import type { Band } from "./rows";
import { isLoop } from "./spans";

/** An edge's whole label, at a height, as near to `x` as the frame allows. */
export function callout(
  layout: Layout,
  edge: number,
  band: Band,
  step: number,
  at: { x: number; y: number },
  frame: Sight,
): PlacedEdge {
  const { model } = layout;
  const score = scoreText(model, edge, step);
  const text = layout.label(edge, Math.floor(frame.right - frame.left - 8 - scoreWidth(score)));
  const room = frame.right - frame.left - 8;
  const width =
    Math.max(leastWidth(text), Math.min(labelWidth(text), room - scoreWidth(score))) +
    scoreWidth(score);
  const x = Math.max(frame.left + width / 2 + 3, Math.min(frame.right - width / 2 - 3, at.x));
  const state = stateOf(model, edge, step);
  const kind = state === "pruned" ? "reject" : kindOf(model, edge);
  return { edge, band, x, y: at.y, width, form: "rule", text, score, kind, state };
}

/** The legs of these edges' arcs, which are drawn in full. */
export function legsOf({ xs, baseline }: Layout, edges: readonly PlacedEdge[]): Obstacle[] {
  return edges.flatMap(({ band, y }) =>
    isLoop(band)
      ? []
      : [xs[band.start], xs[band.end]].map((x) => ({
          left: x - 1,
          right: x + 1,
          top: y + LABEL_HEIGHT / 2,
          bottom: baseline,
        })),
  );
}

/**
 * Moves callouts apart, the nearest to the words first: along their arcs if they can, and otherwise
 * to another height, with their arcs. They keep off the other `labels` if there is room nearby.
 * Of two that meet end to end and are too wide for that, each leans away from the other.
 */
export function spreadOut(
  layout: Layout,
  callouts: PlacedEdge[],
  labels: readonly Obstacle[],
  frame: Sight,
): void {
  const { xs, baseline } = layout;
  const placed: Obstacle[] = [];
  const arcs = callouts.filter(({ band }) => !isLoop(band));
  const distance = ({ y }: PlacedEdge) => Math.abs(y - baseline);
  for (const one of callouts.sort((a, b) => distance(a) - distance(b))) {
    const { band, width } = one;
    const [from, to] = [xs[band.start], xs[band.end]];
    if (!isLoop(band) && width > to - from) {
      const near = arcs.filter(
        (other) => Math.abs(other.x - one.x) < (other.width + width) / 2 + 12,
      );
      const before = near.some((other) => other.band.end === band.start);
      const after = near.some((other) => other.band.start === band.end);
      if (before !== after) one.x = after ? to - width / 2 - 2 : from + width / 2 + 2;
      one.x = Math.max(frame.left + width / 2 + 3, Math.min(frame.right - width / 2 - 3, one.x));
    }
    const legs = legsOf(
      layout,
      arcs.filter((other) => other !== one),
    );
    const [outward, nearest] = isLoop(band) ? [1, layout.y(band, 0)] : [-1, baseline - 22];
    const [top, bottom] = isLoop(band) ? [nearest, layout.height - 10] : [10, nearest];
    const own = Math.max(top, Math.min(bottom, one.y));
    const heights = [0, 1, 2, 3, -1, -2, -3, -4]
      .map((rows) => own + outward * rows * (LABEL_HEIGHT + 3))
      .filter((y) => y > top - 1 && y < Math.max(top, bottom) + 1);
    const [left, right] = [Math.max(frame.left, from + 4), Math.min(frame.right, to - 4)];
    const at = (y: number, obstacles: Obstacle[], reach = { left, right }) => {
      const x = slide({ ...one, y }, reach.left, reach.right, obstacles);
      return x === undefined ? [] : { x, y };
    };
    // A label that is wider than its arc lies over a leg wherever it stands.
    const aside = isLoop(band)
      ? []
      : heights.filter((y) => y <= own).slice(0, width > to - from ? 4 : 1);
    const [best] = [
      ...aside.flatMap((y) =>
        [at(y, [...placed, ...labels, ...legs]), at(y, [...placed, ...labels])].flat(),
      ),
      ...heights.flatMap((y) => [at(y, [...placed, ...legs]), at(y, placed)].flat()),
      ...heights.flatMap((y) => at(y, placed, frame)),
    ];
    Object.assign(one, best);
    placed.push(boundsOf(one, LABEL_HEIGHT + 2));
  }
}
