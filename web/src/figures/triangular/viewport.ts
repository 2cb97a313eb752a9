/** Fits a triangular table to its frame, and follows a cell when the frame has to scroll. */
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { drawingWhole } from "../../export/picture";
import { typeScale } from "../../state/preferences";
import { textWidth, useSize } from "../../ui/measure";
import {
  type Box,
  detailedGrid,
  type Entries,
  measure,
  type Needs,
  overviewGrid,
  type Shape,
  type Span,
  slotsIn,
} from "./layout";

const MARGIN = 14;
/** Under this scale, entries are folded away to make the others larger, and a button enlarges. */
const READABLE = 0.72;
/** Under this scale, a table scrolls or becomes an overview. */
const SMALLEST = 0.6;

/** `followed` are the cells to keep in sight, of which the first that exists is taken. */
export function useViewport(
  words: readonly string[],
  narrowest: number,
  shape: Shape,
  fullest: Entries,
  followed: ReadonlyArray<Span | null | undefined>,
) {
  const box = useRef<HTMLElement>(null);
  const room = useSize(box);
  const scroll = useRef({ x: 0, y: 0 });
  const [, redraw] = useState({});
  const [wantsLarge, setWantsLarge] = useState<boolean | null>(null);
  const type = typeScale();

  const needs = useMemo(() => {
    const inline = measure(words, narrowest, fullest, false);
    const valued = inline.cells.some(({ entries }) => entries[0].value);
    return { inline, stacked: valued ? measure(words, narrowest, fullest, true) : inline };
  }, [words, narrowest, fullest]);
  const { grid, scale, band, detailed, fits, enlarged } = useMemo(() => {
    const [width, height] = [room.width / type - 2 * MARGIN, room.height / type - MARGIN];
    const fitOf = (one: { width: number; height: number }) =>
      Math.min(width / one.width, height / (one.height + 40));
    // Wider columns take fewer lines, so try a few, and keep the one that can be drawn largest.
    const largest = (sizes: Needs, lines: number) =>
      [1.4, 1.2, 1, 0.8]
        .map((zoom) => detailedGrid(words.length, narrowest, shape, sizes, width / zoom, lines))
        .reduce((a, b) => (fitOf(b) > fitOf(a) ? b : a));
    // Where that is small, try stacking the values. Where it is too small, fold more entries away.
    const roomy = largest(needs.inline, 5);
    const stacked = fitOf(roomy) < 0.9 ? largest(needs.stacked, 3) : roomy;
    const folded =
      fitOf(roomy) < READABLE ? [3, 2].map((lines) => largest(needs.inline, lines)) : [];
    const best =
      [fitOf(stacked) > 1.1 * fitOf(roomy) ? stacked : roomy, ...folded].find(
        (one) => fitOf(one) >= READABLE,
      ) ??
      folded[0] ??
      roomy;
    const fit = fitOf(best);
    const fits = fit >= READABLE;
    const enlarged = !fits && (wantsLarge ?? (fit < SMALLEST && words.length <= 10));
    if (enlarged || fit >= SMALLEST) {
      const scale = enlarged ? 1 : Math.min(1.45, fit);
      return { grid: best, scale: scale * type, band: 40, detailed: true, fits, enlarged };
    }
    const band = 34 + Math.min(52, Math.max(...words.map((word) => textWidth(word, 12, 500))));
    const grid = overviewGrid(words.length, narrowest, shape, width, height - band);
    return { grid, scale: type, band, detailed: false, fits, enlarged };
  }, [needs, words, narrowest, shape, room, type, wantsLarge]);

  // The drawing's extent, and the part of it in sight, in its own units.
  const [seenWidth, seenHeight] = [room.width / scale, room.height / scale];
  const pad = MARGIN / scale;
  const [fullWidth, fullHeight] = [grid.width + 2 * pad, grid.height + band + pad];
  const left = -pad - Math.max(0, seenWidth - fullWidth) / 2;
  const top =
    (shape === "matrix" ? -band - pad / 2 : -pad / 2) - Math.max(0, seenHeight - fullHeight) / 2;
  const full = [fullWidth, fullHeight].map((side) => Math.floor(side * scale) - 1);

  // Where to scroll is worked out before drawing, so that a step is drawn once and reads no layout.
  const follow = followed.find((spot) => spot && grid.has(spot)) ?? {
    start: 0,
    end: words.length,
  };
  const leap = useMemo(() => {
    const cell = grid.box(follow);
    const [cellX, cellY] = [(cell.x - left) * scale, (cell.y - top) * scale];
    const [width, height, edge] = [cell.width * scale, cell.height * scale, band * scale];
    const [above, below] = shape === "matrix" ? [edge, 0] : [0, edge];
    let { x, y } = scroll.current;
    if (cellX < x || cellX + width > x + room.width) x = cellX + (width - room.width) / 2;
    if (cellY < y + above || cellY + height > y + room.height - below) y = cellY - above - MARGIN;
    x = Math.round(Math.max(0, Math.min(x, full[0] - room.width)));
    y = Math.round(Math.max(0, Math.min(y, full[1] - room.height)));
    if (x === scroll.current.x && y === scroll.current.y) return null;
    scroll.current = { x, y };
    return scroll.current;
  }, [follow.start, follow.end, grid, scale]);
  useLayoutEffect(() => {
    if (leap) box.current?.scrollTo(leap.x, leap.y);
  }, [leap]);
  const onScroll = ({ currentTarget }: Event) => {
    const { scrollLeft: x, scrollTop: y } = currentTarget as Element;
    if (Math.hypot(x - scroll.current.x, y - scroll.current.y) < 1) return;
    scroll.current = { x, y };
    redraw({});
  };

  const seen: Box = {
    x: left + scroll.current.x / scale,
    y: top + scroll.current.y / scale,
    width: seenWidth,
    height: seenHeight,
  };
  const drawn = drawingWhole.value
    ? { x: 0, y: -band, width: grid.width, height: grid.height + 2 * band }
    : seen;
  const stripY =
    shape === "matrix"
      ? Math.max(-band, drawn.y)
      : Math.min(grid.height, drawn.y + drawn.height - band);

  const { spans, slots } = useMemo(
    () => ({
      spans: detailed ? [] : grid.within(drawn),
      slots: detailed ? slotsIn(grid, drawn) : [],
    }),
    [grid, drawn.x, drawn.y, drawn.width, drawn.height],
  );
  const strip: Box = { x: drawn.x, y: stripY, width: drawn.width, height: band };
  const spanAt = (event: MouseEvent): Span | null => {
    const frame = (event.currentTarget as Element).getBoundingClientRect();
    const x = seen.x + (event.clientX - frame.x) / scale;
    const y = seen.y + (event.clientY - frame.y) / scale;
    if (y >= stripY && y <= stripY + band) return null;
    return grid.within({ x, y, width: 0, height: 0 })[0] ?? null;
  };
  const pixels = (width: number, height: number) => ({
    width: `${width}px`,
    height: `${height}px`,
  });
  return {
    box,
    grid,
    strip,
    detailed,
    fits,
    enlarged,
    follow,
    spanAt,
    spans,
    slots,
    viewBox: `${seen.x} ${seen.y} ${seen.width} ${seen.height}`,
    frameSize: pixels(room.width, room.height),
    fullSize: pixels(full[0], full[1]),
    onScroll,
    toggleSize: () => setWantsLarge(!enlarged),
  };
}

export type Viewport = ReturnType<typeof useViewport>;
