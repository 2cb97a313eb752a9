/** Many frames as one list of commands, each with the frames that show it. */
import { countUpTo } from "../stage/counting";

export interface Overlay {
  command: string;
  /** Ascending, and counted from 1. */
  frames: number[];
}

/**
 * A longest common subsequence, after Hunt and Szymanski: for each of `commands` that is in it, its
 * place in `known`.
 */
function matches(known: readonly Overlay[], commands: readonly string[]): Map<number, number> {
  interface Chain {
    at: number;
    place: number;
    before?: Chain;
  }
  const places = Map.groupBy([...known.keys()].reverse(), (place) => known[place].command);
  // Of the common subsequences of each length, the one that ends earliest in `known`.
  const chains: Chain[] = [];
  const ends: number[] = [];
  commands.forEach((command, at) => {
    for (const place of places.get(command) ?? []) {
      const length = countUpTo(ends, place - 1);
      chains[length] = { at, place, before: chains[length - 1] };
      ends[length] = place;
    }
  });
  const found = new Map<number, number>();
  for (let chain = chains.at(-1); chain; chain = chain.before) found.set(chain.at, chain.place);
  return found;
}

/** A command that stays is listed once, unless the order of painting forbids that. */
export function overlaid(frames: ReadonlyArray<readonly string[]>): Overlay[] {
  let known: Overlay[] = [];
  frames.forEach((commands, frame) => {
    const places = matches(known, commands);
    const merged: Overlay[] = [];
    let next = 0;
    commands.forEach((command, at) => {
      const place = places.get(at);
      if (place === undefined) merged.push({ command, frames: [] });
      else while (next <= place) merged.push(known[next++]);
      merged[merged.length - 1].frames.push(frame + 1);
    });
    known = merged.concat(known.slice(next));
  });
  return known;
}

/** Frames as Beamer writes them: "1,3-5". A range that reaches the `last` is left open. */
export function overlayRange(frames: readonly number[], last: number): string {
  const starts = frames.filter((frame, at) => frames[at - 1] !== frame - 1);
  const ends = frames.filter((frame, at) => frames[at + 1] !== frame + 1);
  return starts
    .map((start, at) => {
      if (ends[at] === last) return `${start}-`;
      return ends[at] === start ? start : `${start}-${ends[at]}`;
    })
    .join(",");
}
