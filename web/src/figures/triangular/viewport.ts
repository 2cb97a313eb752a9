/** Fits a triangular table to its frame, and follows a cell when the frame has to scroll. */
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { drawingWhole } from "../../export/picture";
import { typeScale } from "../../state/preferences";
import { precise } from "../../ui/format";
import { useSize } from "../../ui/measure";
import type { Box, Point } from "./boxes";
import type { Entries } from "./chips";
import { type Shape, type Span, slotsIn } from "./grid";
import { enlarged, fitted, isComplete, MARGIN, tableOf } from "./layout";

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
  const [wantsLarge, setWantsLarge] = useState(false);
  const type = typeScale();

  const table = useMemo(
    () => tableOf(words, narrowest, shape, fullest),
    [words, narrowest, shape, fullest, precise.value],
  );
  const whole = useMemo(() => fitted(table, room, type), [table, room, type]);
  const abridged = !isComplete(whole);
  const isLarge = abridged && wantsLarge;
  const layout = useMemo(() => (isLarge ? enlarged(table, room, type) : whole), [whole, isLarge]);
  const { grid, scale } = layout;
  const { band } = layout.sentence;

  // The drawing's extent, and the part of it in sight, in its own units.
  const [seenWidth, seenHeight] = [room.width / scale, room.height / scale];
  const pad = MARGIN / scale;
  const [fullWidth, fullHeight] = [grid.width + 2 * pad, grid.height + band + 2 * pad];
  const left = -pad - Math.max(0, seenWidth - fullWidth) / 2;
  const top = (shape === "matrix" ? -band - pad : -pad) - Math.max(0, seenHeight - fullHeight) / 2;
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

  const spans = useMemo(
    () => grid.within(drawn),
    [grid, drawn.x, drawn.y, drawn.width, drawn.height],
  );
  const strip: Box = { x: drawn.x, y: stripY, width: drawn.width, height: band };
  const pointAt = (event: MouseEvent): Point => {
    const frame = (event.currentTarget as Element).getBoundingClientRect();
    return {
      x: seen.x + (event.clientX - frame.x) / scale,
      y: seen.y + (event.clientY - frame.y) / scale,
    };
  };
  const spanAt = ({ x, y }: Point): Span | null => {
    if (y >= stripY && y <= stripY + band) return null;
    return grid.within({ x, y, width: 0, height: 0 })[0] ?? null;
  };
  const pixels = (width: number, height: number) => ({
    width: `${width}px`,
    height: `${height}px`,
  });
  return {
    box,
    layout,
    seen,
    strip,
    abridged,
    isLarge,
    scrolls: room.width > 0 && (full[0] > room.width || full[1] > room.height),
    follow,
    pointAt,
    spanAt,
    spans,
    slotOf: slotsIn(grid, drawn),
    frameSize: pixels(room.width, room.height),
    fullSize: pixels(full[0], full[1]),
    onScroll,
    centreOn: ({ x, y }: Point) =>
      box.current?.scrollTo(
        (x - left) * scale - room.width / 2,
        (y - top) * scale - room.height / 2,
      ),
    toggleSize: () => setWantsLarge(!isLarge),
  };
}

export type Viewport = ReturnType<typeof useViewport>;
