/** Where the calls go. When room is short they move closer, and lose their notes. */
import type { Room } from "../../figures/fitting";
import { formatCount } from "../../ui/format";
import { textWidth } from "../../ui/measure";
import type { Call, MetersModel } from "./model";

export interface Spot {
  call: Call;
  x: number;
  y: number;
  parent: Spot | null;
  /** The calls below it are left out. */
  folded: boolean;
  /** How many lines lower than usual its answer stands. */
  drop: number;
}

export interface CallLayout extends Room {
  spots: Spot[];
  column: number;
  radius: number;
  /** Whether there is room for each call's answer, and for the syllable on each branch. */
  answers: boolean;
  syllables: boolean;
}

export const NOTE = 12;
export const NOTE_LINE = 14;
/** The beats stand above the calls, each this wide if there is room. */
export const BEAT = 38;
const BEATS_HEIGHT = 44;
const NARROWEST = 24;
/** A tree of more steps than this shows only the way to the present call. */
const DRAWN_WHOLE = 140;

const clamp = (value: number, least: number, most: number) =>
  Math.max(least, Math.min(most, value));
const radiusFor = (space: number) => clamp(space / 2 - 3, 10, 15);

export const answerOf = ({ trace }: MetersModel, beats: number) =>
  `= ${formatCount(trace.answers[beats])}`;

/** The picture is as wide as its beats or its calls, which then stand in the middle. */
function centred(spots: Spot[], width: number, model: MetersModel, room: Room): number {
  const whole = Math.max(width, Math.min(room.width, model.beats * BEAT));
  for (const spot of spots) spot.x += (whole - width) / 2;
  return whole;
}

export function layOutCallTree(model: MetersModel, step: number, room: Room): CallLayout {
  const leaves = new Set(
    model.length > DRAWN_WHOLE ? [] : model.calls.filter((call) => !call.children.length),
  ).size;
  const whole = leaves > 0 && leaves * NARROWEST <= room.width;
  // Sizes suit the longest path, so that they hold at every step.
  const [columns, levels] = [whole ? leaves : model.beats, Math.max(1, model.beats - 1)];
  const column = clamp(room.width / columns, NARROWEST, whole ? 54 : 96);
  const rowWith = (foot: number) => clamp((room.height - BEATS_HEIGHT - foot) / levels, 20, 62);
  const roomy = column >= (whole ? 42 : 76) && rowWith(54) >= 50;
  const row = rowWith(roomy ? 54 : 32);
  const radius = radiusFor(Math.min(column, row + 6));

  const onPath = new Set<Call>();
  for (let call: Call | null = model.calls[step - 1]; call; call = call.parent) onPath.add(call);
  const spots: Spot[] = [];
  const pending: Array<[Call, Spot | null]> = [[model.calls[0], null]];
  let left = 0;
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [call, parent] = next;
    const folded = !whole && !onPath.has(call) && call.children.length > 0;
    const y = parent ? parent.y + row : BEATS_HEIGHT + radius + 1;
    const spot = { call, parent, folded, x: 0, y, drop: 0 };
    spots.push(spot);
    if (folded || call.children.length === 0) {
      spot.x = left + column / 2;
      left += column;
    } else for (const child of call.children.toReversed()) pending.push([child, spot]);
  }
  for (const spot of spots.toReversed()) if (spot.parent) spot.parent.x += spot.x / 2;
  for (const spot of spots) spot.x += (columns * column - left) / 2;
  const width = centred(spots, columns * column, model, room);
  const height = BEATS_HEIGHT + levels * row + (roomy ? 54 : 32);
  return { spots, width, height, column, radius, answers: roomy, syllables: row >= 50 };
}

/** Bottom-up, the tree's equal calls are one: a row, in which each length adds the two before. */
export function layOutCallRow(model: MetersModel, room: Room): CallLayout {
  const widest = Math.max(32, textWidth(answerOf(model, model.beats), NOTE) + 4);
  const column = clamp((room.width - widest) / Math.max(1, model.beats), NARROWEST, 72);
  const lines = Math.ceil(widest / column);
  const [edge, y] = [widest / 2, BEATS_HEIGHT + 76];
  const spots = model.calls.map((call): Spot => {
    const x = edge + call.beats * column;
    return { call, x, y, parent: null, folded: false, drop: call.beats % lines };
  });
  const width = centred(spots, 2 * edge + model.beats * column, model, room);
  const height = y + 24 + lines * NOTE_LINE;
  return {
    spots,
    width,
    height,
    column,
    radius: radiusFor(column),
    answers: true,
    syllables: column >= 52,
  };
}
