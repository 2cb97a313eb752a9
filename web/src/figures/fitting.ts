/** What the layouts that fit themselves to a `Zoomable` share. */

/** In pixels. No figure sets smaller type of its own accord. */
export const SMALLEST_TYPE = 11;
/** By how much a small drawing is enlarged, at most. */
export const LARGEST_FIT = 1.45;

export interface Room {
  width: number;
  height: number;
}

/** Sizes of type in pixels, from `largest` down to the smallest. */
export function sizesFrom(largest: number): number[] {
  const top = Math.floor(largest);
  return Array.from({ length: top - SMALLEST_TYPE + 1 }, (_, at) => top - at);
}

export function fitsIn(room: Room, drawing: Room, scale: number): boolean {
  return drawing.width * scale <= room.width && drawing.height * scale <= room.height;
}

/** A rectangle, in a drawing's own units. */
export interface Sight {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** For words from left to right, by their middles, the first line on which each has room. */
export function linesOf(words: ReadonlyArray<{ x: number; width: number }>): number[] {
  const ends: number[] = [];
  return words.map(({ x, width }) => {
    const free = ends.findIndex((end) => end <= x - width / 2 + 0.01);
    const line = free < 0 ? ends.length : free;
    ends[line] = x + width / 2;
    return line;
  });
}
