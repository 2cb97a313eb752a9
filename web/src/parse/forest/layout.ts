/** Where the nodes of a packed forest go: over the middle of their words, above all their children. */
import type { Packed, WayChild } from "../../engine/protocol";
import { fitsIn, type Room, SMALLEST_TYPE, sizesFrom } from "../../figures/fitting";
import { HALF, LABEL_SIZE } from "../../figures/treeLayout";
import { textWidth } from "../../ui/measure";
import { branch, loop, type Point, rowOf } from "./links";
import { keyOf } from "./state";

/** How far apart an ambiguous node's numbered ways stand, to the right of its label. */
export const WAY_PITCH = 20;
/** The width of a node that is drawn without its label. */
export const DOT = 8;
const PAD = 6;
const MARGIN = 8;
/** The space between phrases, in a row that has it to spare: lines pass there. */
const LANE = 46;
const HOOK = 6;
const WIDEST_COLUMN = 130;
const TALLEST_BAND = 48;
const SIZE_IN_PART = 13;

/** The middle of a box, and its width. */
export interface Spot extends Point {
  width: number;
}

/** A node with its label and numbered ways, with its label alone, or as a dot. */
export type Detail = "full" | "label" | "dot";

export interface PlacedPacked extends Spot {
  detail: Detail;
  /** The middle of its label. */
  labelX: number;
  /** For each way: where it starts, and the line to each of its children. */
  ways: Array<{ x: number; lines: Point[][] }>;
}

export interface ForestLayout extends Room {
  /** In the order of the nodes given. */
  nodes: PlacedPacked[];
  words: Spot[];
  /** The size of the ways' numbers, which is the smallest type. */
  numberSize: number;
}

interface Style {
  details: readonly Detail[];
  /** Every other word stands a line lower. */
  staggered: boolean;
  /** Of labels, in pixels. */
  size: number;
}

/** An empty constituent says so itself, since it has no word to point at. */
export function labelOf({ label, ways }: Packed): string {
  return ways.length === 1 && ways[0].children.length === 0 ? `${label} → ε` : label;
}

/** The length of the longest path from each node down to a word, not going round any cycle. */
function levelsOf(below: readonly number[][]): number[] {
  const levels = below.map(() => 0);
  const entered = new Set([0]);
  const path = [0];
  while (path.length > 0) {
    const node = path[path.length - 1];
    const next = below[node].find((child) => !entered.has(child));
    if (next !== undefined) {
      entered.add(next);
      path.push(next);
    } else {
      levels[node] = 1 + Math.max(0, ...below[node].map((child) => levels[child]));
      path.pop();
    }
  }
  return levels;
}

/** Move a row's nodes apart as little as will do: those that touch form a block, centred as one. */
function separate(row: ReadonlyArray<{ spot: Spot; room: number }>): void {
  const blocks: Array<{ members: Array<[Spot, number]>; room: number; left: number }> = [];
  for (const { spot, room } of row.toSorted((a, b) => a.spot.x - b.spot.x)) {
    let block = {
      members: [[spot, room / 2]] as Array<[Spot, number]>,
      room,
      left: spot.x - room / 2,
    };
    for (
      let last = blocks.at(-1);
      last && last.left + last.room > block.left;
      last = blocks.at(-1)
    ) {
      const members = [...last.members];
      for (const [member, offset] of block.members) members.push([member, last.room + offset]);
      const left = members.reduce((sum, [{ x }, offset]) => sum + x - offset, 0) / members.length;
      block = { members, room: last.room + block.room, left };
      blocks.pop();
    }
    blocks.push(block);
  }
  for (const { members, left } of blocks)
    for (const [spot, offset] of members) spot.x = left + offset;
}

/** The middle of each word, given the room that the categories right over it need. */
function columnsOf(
  widths: readonly number[],
  over: readonly number[],
  gap: number,
  staggered: boolean,
) {
  const xs: number[] = [];
  const half = (at: number) => (widths[at] ?? 0) / 2;
  widths.forEach((_, at) => {
    // A lowered word only has to let its line pass between its neighbours.
    const beside = staggered ? half(at - (at % 2)) + gap / 2 : half(at - 1) + half(at) + gap;
    const next = at === 0 ? 0 : xs[at - 1] + Math.max(beside, (over[at - 1] + over[at]) / 2);
    xs.push(at < 2 ? next : Math.max(next, xs[at - 2] + half(at - 2) + half(at) + gap));
  });
  return xs;
}

/** Nodes and words, spread over as much of the room as they can use. */
function arrange(
  packed: readonly Packed[],
  tokens: readonly string[],
  levels: readonly number[],
  { details, staggered, size }: Style,
  room: Room,
) {
  const [ease, scale] = [1.5 * (size - SMALLEST_TYPE), size / LABEL_SIZE];
  const gap = Math.min(16, 8 + ease);
  const nodes = packed.map((node, at) => {
    const [forked, detail] = [node.ways.length > 1, details[at]];
    const label = textWidth(labelOf(node), LABEL_SIZE, 600) + (forked ? 2 * PAD : 0);
    const numbers = forked && detail === "full" ? node.ways.length * WAY_PITCH : 0;
    return { x: 0, y: 0, width: detail === "dot" ? DOT : label + numbers, numbers, detail };
  });
  const words = tokens.map((token) => ({ x: 0, y: 0, width: textWidth(token, LABEL_SIZE) }));
  const rows = Array.from({ length: levels[0] }, (_, row) =>
    levels.flatMap((level, at) => (level === levels[0] - row ? at : [])),
  );
  const over = tokens.map((_, word) => {
    const isOver = (at: number) => packed[at].start === word && packed[at].end === word + 1;
    const needs = (row: number[]) => row.reduce((sum, at) => sum + nodes[at].width + gap, 0);
    return Math.max(...rows.map((row) => needs(row.filter(isOver))));
  });
  const xs = columnsOf(
    words.map(({ width }) => width),
    over,
    gap,
    staggered,
  );

  const place = (spread: number) => {
    words.forEach((word, at) => {
      word.x = xs[at] * spread;
    });
    const xOf = (word: number) => words[Math.min(words.length - 1, Math.max(0, word))]?.x ?? 0;
    packed.forEach(({ start, end }, at) => {
      nodes[at].x = (xOf(start) + xOf(end - 1)) / 2;
    });
    for (const row of rows) {
      const spare = row.reduce(
        (left, at) => left - nodes[at].width,
        0.7 * (xs.at(-1) ?? 0) * spread,
      );
      const phrases = row.every((at) => packed[at].end - packed[at].start > 1);
      const space = phrases ? Math.max(gap, Math.min(LANE, spare / row.length)) : gap;
      separate(row.map((at) => ({ spot: nodes[at], room: nodes[at].width + space })));
    }
    const all = [...nodes, ...words];
    const left = Math.min(...all.map(({ x, width }) => x - width / 2)) - MARGIN;
    for (const spot of all) spot.x -= left;
    return Math.max(...all.map(({ x, width }) => x + width / 2)) + MARGIN;
  };
  const span = Math.max(1, xs.at(-1) ?? 0);
  const spare = Math.floor(room.width / scale - place(1));
  const widest = Math.min(span + spare, WIDEST_COLUMN * (tokens.length - 1));
  const width = place(Math.max(1, widest / span));

  const filled = 2 * MARGIN + 2 * HALF * (rows.length + 1) + (staggered ? 2 * HALF + 1 : 0);
  const share = (Math.floor(room.height / scale) - filled) / rows.length;
  const band = Math.min(TALLEST_BAND, Math.max(Math.min(20, 8 + ease), share));
  const yOf = (row: number) => MARGIN + HALF + row * (2 * HALF + band);
  nodes.forEach((node, at) => {
    node.y = yOf(levels[0] - levels[at]);
  });
  words.forEach((word, at) => {
    word.y = yOf(rows.length) + (staggered && at % 2 ? 2 * HALF + 1 : 0);
  });
  return { nodes, words, width, height: filled + rows.length * band, size };
}

/**
 * The largest type at which the forest fits. Failing that, the words are staggered, and then each
 * node has only the detail that it `needs`. `largest` is the greatest scale to draw at.
 */
export function layOutForest(
  packed: readonly Packed[],
  tokens: readonly string[],
  needs: readonly Detail[],
  room: Room,
  largest: number,
): ForestLayout {
  const indexes = new Map(packed.map((node, index) => [keyOf(node), index]));
  const indexOf = (child: WayChild) => indexes.get(keyOf(child)) ?? 0;
  const levels = levelsOf(
    packed.map(({ ways }) =>
      ways.flatMap(({ children }) => children.filter(({ word }) => !word).map(indexOf)),
    ),
  );
  const full = packed.map((): Detail => "full");
  const arranged = (style: Style) => arrange(packed, tokens, levels, style, room);
  const fits = (style: Style) => fitsIn(room, arranged(style), style.size / LABEL_SIZE);
  const tightest = [full, needs]
    .flatMap((details) =>
      [false, true].map((staggered) => ({ details, staggered, size: SMALLEST_TYPE })),
    )
    .find(fits);
  const style =
    tightest &&
    sizesFrom(largest * LABEL_SIZE)
      .map((size) => ({ ...tightest, size }))
      .find(fits);
  const { nodes, words, width, height, size } = arranged(
    style ?? { details: full, staggered: false, size: SIZE_IN_PART },
  );

  const rows = [...Map.groupBy([...nodes, ...words], ({ y }) => y)].map(([y, spots]) =>
    rowOf(spots, y - HALF, y + HALF),
  );
  const labelXs = nodes.map(({ x, numbers }) => x - numbers / 2);
  const topOf = (child: WayChild): Point => {
    if (child.word) return { x: words[child.start].x, y: words[child.start].y - HALF };
    return { x: labelXs[indexOf(child)], y: nodes[indexOf(child)].y - HALF };
  };
  const placed = nodes.map(({ numbers, ...node }, at) => ({
    ...node,
    labelX: labelXs[at],
    ways: packed[at].ways.map(({ children }, index) => {
      const first = node.x + node.width / 2 - numbers + WAY_PITCH / 2 - 1;
      const from = { x: numbers ? first + index * WAY_PITCH : node.x, y: node.y + HALF };
      const lineTo = (to: Point) =>
        to.y > from.y ? branch(from, to, rows) : loop(from, to, rows, HOOK);
      return { x: from.x, lines: children.map(topOf).map(lineTo) };
    }),
  }));
  const numberSize = Math.max(12, (LABEL_SIZE * SMALLEST_TYPE) / size);
  return { nodes: placed, words, width, height, numberSize };
}
