/** What a table shows at one step: its chips, its back-pointers, and the step's arithmetic. */
import { textWidth } from "../../ui/measure";
import { Board, shows } from "./board";
import { type Box, boxAt, entersAt, grown, meet, middleOf, type Point } from "./boxes";
import { type Chip, GAP, TYPE } from "./chips";
import { keyOf, type Span, sameSpan } from "./grid";
import { COMFORTABLE, type Layout } from "./layout";
import type { Moment, Spot, Working } from "./props";
import { router } from "./routing";

export interface Scene {
  /** Each cell in sight. Its `chips` are the same array from step to step, unless they change. */
  cells: Array<{ span: Span; chips: readonly Chip[]; heading: Box | null }>;
  /** The back-pointers of the current entry, and the others. */
  live: Point[][];
  links: Point[][];
  working: (Box & { size: number }) | null;
}

export const WORKING_LEADING = 1.35;

/** The size of the type that names a cell's span, or a position. */
export const smallType = ({ scale }: Layout) => Math.max(7.5, TYPE / scale);

function headingOf(layout: Layout, span: Span): Box {
  const [{ x, y }, size] = [layout.grid.box(span), smallType(layout)];
  return { x: x + 4, y: y + 2.5, width: textWidth(keyOf(span), size) + 2, height: size - 1 };
}

/** The step's rule and arithmetic go in the corner that the cells leave free, if they fit there. */
function workingBox(layout: Layout, lines: Working, largest: number, taken: readonly Box[]) {
  const { grid, scale } = layout;
  const texts = lines.map((runs) => runs.map(({ text }) => text).join(""));
  const widest = Math.max(...texts.map((text) => textWidth(text, TYPE, 600))) / TYPE;
  for (let size = largest; size * scale >= TYPE; size -= 1) {
    const [width, height] = [widest * size, lines.length * size * WORKING_LEADING];
    // The zoom button has the very corner of a matrix.
    const y = grid.shape === "matrix" ? grid.height - height - 2.2 * largest : 0;
    const box = { x: 0, y, width, height, size };
    const free = y >= 0 && width < grid.width && grid.within(grown(box, GAP)).length === 0;
    if (free && !taken.some((other) => meet(box, other, GAP))) return box;
  }
  return null;
}

/** `spans` are the cells in sight, and `strip` is where the sentence lies, perhaps over some. */
export function sceneOf(
  layout: Layout,
  moment: Moment,
  spans: readonly Span[],
  strip: Box,
  typeScale: number,
): Scene {
  const { grid } = layout;
  const { current, sources = [], links = [] } = moment;
  const zoom = Math.max(1, ((COMFORTABLE - 1) * typeScale) / TYPE / layout.scale);
  const board = new Board(layout, moment, zoom);
  const { pinned } = board;

  const isHidden = (box: Box) => meet(box, strip) || board.covers(box);
  const inSight = layout.form ? spans : board.marked;
  const cells = inSight.map((span) => {
    const chips = board.chipsAt(span);
    return { span, chips: chips.some(isHidden) ? chips.filter((chip) => !isHidden(chip)) : chips };
  });
  const labels: Box[] = cells.flatMap(({ chips }) => chips);
  const working = moment.working
    ? workingBox(layout, moment.working, zoom * TYPE * 1.15, pinned)
    : null;

  // An entry that has no chip is reached at the first chip of its cell, or else at the cell.
  const endOf = (spot: Spot): Box => {
    if (spot.word) return boxAt({ x: grid.post(spot.start + 0.5), y: grid.height + 1 });
    const chips = board.chipsAt(spot).filter((chip) => !board.covers(chip));
    return (
      chips.find((chip) => shows(chip, spot.id)) ?? chips[0] ?? boxAt(middleOf(grid.box(spot)))
    );
  };
  const between = router(working ? [...labels, working] : labels, GAP, grid.shape === "pyramid");
  const ways = (pairs: ReadonlyArray<readonly [Spot, Spot]>) =>
    pairs.flatMap(([from, to]) => {
      if (!grid.has(from) || !grid.has(to)) return [];
      if (to.word && (grid.shape === "matrix" || sameSpan(from, to))) return [];
      const [a, b] = [endOf(from), endOf(to)];
      const way = a.x === b.x && a.y === b.y ? null : between(a, b);
      return way ? [way] : [];
    });
  const live = current?.id !== undefined ? ways(sources.map((source) => [current, source])) : [];
  const others = ways(links);

  // The name of a span gives way to a back-pointer.
  const isCrossed = (box: Box) =>
    [...live, ...others].some((way) =>
      way.some((point, at) => at > 0 && entersAt(way[at - 1], point, box) <= 1),
    );
  const headed = cells.map((cell) => {
    const box = layout.heading ? headingOf(layout, cell.span) : null;
    const clear = box && ![strip, ...pinned].some((other) => meet(box, other));
    return { ...cell, heading: clear && !isCrossed(grown(box, 1)) ? box : null };
  });
  return { cells: headed, live, links: others, working };
}
