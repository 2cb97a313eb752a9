/** One size and one origin for all frames, so that nothing jumps from slide to slide. */
import type { Point } from "../export/marks";
import type { Box, Size } from "../export/svg";
import type { Recording } from "./record";

export const HEADING_SIZE = 17;
const HEADING_HEIGHT = 32;
/** How many times wider than high a slide is, above its caption. */
const SLIDE_SHAPE = 2;

/** Where one figure goes in every frame. */
export interface Slot {
  /** From the figure's own units to the frame's. */
  shift: Point;
  /** Where there are several figures: its name, the middle of the baseline, and the room for it. */
  heading?: { text: string; at: Point; width: number };
}

export interface Layout extends Size {
  slots: Slot[];
}

function union(boxes: readonly Box[]): Box {
  const [x, y] = [Math.min(...boxes.map((box) => box.x)), Math.min(...boxes.map((box) => box.y))];
  const width = Math.max(...boxes.map((box) => box.x + box.width)) - x;
  return { x, y, width, height: Math.max(...boxes.map((box) => box.y + box.height)) - y };
}

/** Figures in a row share their top, and in a column their left. */
function arrange(rooms: ReadonlyArray<Box & { name: string }>, inRow: boolean): Layout {
  const above = rooms.length > 1 ? HEADING_HEIGHT : 0;
  const all = union(rooms);
  let used = 0;
  const slots = rooms.map(({ x, y, width, height, name }): Slot => {
    const start = used;
    used += inRow ? width : above + height;
    const shift: Point = inRow ? [start - x, above - all.y] : [-all.x, start + above - y];
    const at: Point = [shift[0] + x + width / 2, (inRow ? 0 : start) + above - 4];
    return { shift, heading: above ? { text: name, at, width } : undefined };
  });
  return inRow
    ? { width: used, height: above + all.height, slots }
    : { width: all.width, height: used, slots };
}

/** Each figure gets room for all that it shows in any frame, in a row or a column. */
export function layOut({ frames }: Recording<unknown>): Layout {
  const count = Math.max(...frames.map(({ figures }) => figures.length));
  if (count === 0) throw new Error("These steps have no figure.");
  const rooms = Array.from({ length: count }, (_, at) => {
    const shown = frames.flatMap(({ figures }) => figures[at] ?? []);
    return { ...union(shown.map(({ box }) => box)), name: shown[0].name };
  });
  const [row, column] = [arrange(rooms, true), arrange(rooms, false)];
  const needs = ({ width, height }: Size) => Math.max(width, SLIDE_SHAPE * height);
  return needs(row) <= needs(column) ? row : column;
}
