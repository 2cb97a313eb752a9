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
} from "./layout";

const MARGIN = 14;
/** The smallest scale at which entries are written out. */
const READABLE = 0.72;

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
  const [scroll, setScroll] = useState({ x: 0, y: 0 });
  const [wantsDetail, setWantsDetail] = useState<boolean | null>(null);
  const type = typeScale();

  const needs = useMemo(() => {
    const inline = measure(words, narrowest, fullest, false);
    const valued = inline.cells.some(({ entries }) => entries[0].value);
    return { inline, stacked: valued ? measure(words, narrowest, fullest, true) : inline };
  }, [words, narrowest, fullest]);
  const { grid, scale, band, detailed, fits } = useMemo(() => {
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
    const fits = fitOf(best) >= READABLE;
    if (fits || (wantsDetail ?? words.length <= 10)) {
      const scale = fits ? Math.min(1.45, fitOf(best)) : 1;
      return { grid: best, scale: scale * type, band: 40, detailed: true, fits };
    }
    const band = 34 + Math.min(52, Math.max(...words.map((word) => textWidth(word, 12, 500))));
    const grid = overviewGrid(words.length, narrowest, shape, width, height - band);
    return { grid, scale: type, band, detailed: false, fits };
  }, [needs, words, narrowest, shape, room, type, wantsDetail]);

  // The drawing's extent, and the part of it in sight, in its own units.
  const [seenWidth, seenHeight] = [room.width / scale, room.height / scale];
  const pad = MARGIN / scale;
  const [fullWidth, fullHeight] = [grid.width + 2 * pad, grid.height + band + pad];
  const left = -pad - Math.max(0, seenWidth - fullWidth) / 2;
  const top =
    (shape === "matrix" ? -band - pad / 2 : -pad / 2) - Math.max(0, seenHeight - fullHeight) / 2;
  const seen: Box = {
    x: left + scroll.x / scale,
    y: top + scroll.y / scale,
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

  const follow = followed.find((spot) => spot && grid.has(spot)) ?? {
    start: 0,
    end: words.length,
  };
  useLayoutEffect(() => {
    const element = box.current;
    if (!element) return;
    const cell = grid.box(follow);
    const [x, y] = [(cell.x - left) * scale, (cell.y - top) * scale];
    const [width, height, edge] = [cell.width * scale, cell.height * scale, band * scale];
    if (x < element.scrollLeft || x + width > element.scrollLeft + room.width)
      element.scrollLeft = x + (width - room.width) / 2;
    const [above, below] = shape === "matrix" ? [edge, 0] : [0, edge];
    if (y < element.scrollTop + above || y + height > element.scrollTop + room.height - below)
      element.scrollTop = y - above - MARGIN;
    setScroll({ x: element.scrollLeft, y: element.scrollTop });
  }, [follow.start, follow.end, grid, scale]);

  const spans = useMemo(
    () => grid.within(drawn),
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
    follow,
    spanAt,
    spans,
    viewBox: `${seen.x} ${seen.y} ${seen.width} ${seen.height}`,
    frameSize: pixels(room.width, room.height),
    fullSize: pixels(Math.floor(fullWidth * scale) - 1, Math.floor(fullHeight * scale) - 1),
    onScroll: () => setScroll({ x: box.current?.scrollLeft ?? 0, y: box.current?.scrollTop ?? 0 }),
    toggleDetail: () => setWantsDetail(!detailed),
  };
}

export type Viewport = ReturnType<typeof useViewport>;
