/** The plies around one node, each with as many of its trees as fit. */
import type { Room } from "../../../figures/fitting";
import type { SpaceModel } from "./model";
import { DETAILS, type Detail, type PartialTree, partialTree } from "./partial";
import { heightOf, LEVEL, type Sketch, sketch } from "./sketch";

interface Sketched {
  node: number;
  sketch: Sketch;
}

/** A tree's frame. x is its middle, and y its top. */
export interface Frame extends Sketched {
  x: number;
  y: number;
}

export interface Row {
  ply: number;
  frames: Frame[];
  y: number;
  height: number;
  /** How many of the ply's known trees are not drawn. */
  leftOut: number;
  /** The next of those that is mapped, going right from the pivot and round. */
  next: number | null;
}

/** The space between two rows, and under the last: for links, and for "dead end". */
export const BAND = 36;
export const FOOT = 18;
/** Over the first row, for links from a ply that is out of sight. */
export const HEAD = 10;
const GAP = 10;
const NEIGHBOURS = 16;
const MOST_CACHED = 3000;

/** Lays a space out in a room of one size. It remembers the trees that it has sketched. */
export class SpaceLayout {
  private readonly sketches = new Map<number, Partial<Record<Detail, Sketch | null>>>();
  private readonly levels: number;

  constructor(
    private readonly model: SpaceModel,
    private readonly room: Room,
  ) {
    // A ply should have the one before and the one after in sight.
    const height = (room.height - HEAD - FOOT - 2 * BAND) / 3;
    this.levels = Math.max(4, Math.round((height - heightOf(1)) / LEVEL) + 1);
  }

  /** The rows around `focus`: up to the ply after it, and from as early a one as then fits. */
  around(focus: number): Row[] {
    if (this.sketches.size > MOST_CACHED) this.sketches.clear();
    const path = this.model.path(focus);
    const ply = path.length - 1;
    let rows = this.from(ply, path);
    const wanted = ply + Number(rows.length > 2 && this.model.hasChildren(focus));
    for (let top = ply - 1; top >= 0; top--) {
      const earlier = this.from(top, path);
      if (top + earlier.length <= wanted) break;
      rows = earlier;
    }
    return rows;
  }

  private from(top: number, path: readonly number[]): Row[] {
    const { model, room } = this;
    const rows: Row[] = [];
    let ranges = [[model.starts[top], model.starts[top + 1]]];
    let [y, pivot] = [HEAD, path[top]];
    for (let ply = top; ranges.some(([from, to]) => from < to); ply++) {
      const ranked = this.ranked(ranges, pivot);
      const shown = this.fill(ranked);
      const height = Math.max(...shown.map((one) => one.sketch.height));
      if (ply > top && y + height + FOOT > room.height) break;
      const [first, size] = [model.starts[ply], model.starts[ply + 1] - model.starts[ply]];
      const leftOut = size - shown.length + model.space.unmapped[ply];
      let next = size > shown.length ? ranked[0] : null;
      while (next !== null && shown.some(({ node }) => node === next))
        next = first + ((next + 1 - first) % size);
      const frames = this.spread(shown, y, rows.at(-1)?.frames ?? []);
      rows.push({ ply, frames, y, height, leftOut, next });
      y += height + BAND;
      ranges = shown.map(({ node }) => [model.firstChild(node), model.firstChild(node + 1)]);
      pivot = path[ply + 1] ?? model.firstChild(pivot);
    }
    return rows;
  }

  /** The nodes in these ranges that are most worth drawing: the pivot, a way to a parse, neighbours. */
  private ranked(ranges: number[][], pivot: number): number[] {
    const nearer = (a: number, b: number) => Math.abs(a - pivot) - Math.abs(b - pivot) || a - b;
    const near = ranges.flatMap(([from, to]) => {
      const first = Math.max(from, Math.min(pivot - NEIGHBOURS, to - 2 * NEIGHBOURS));
      return Array.from({ length: Math.min(to - first, 2 * NEIGHBOURS) }, (_, at) => first + at);
    });
    const [nearest, ...others] = near.sort(nearer);
    const hopeful = ranges
      .map(([from, to]) => from + this.model.leadsToParse.subarray(from, to).indexOf(1))
      .filter((node, at) => node >= ranges[at][0]);
    const way = this.model.leadsToParse[nearest] ? [] : hopeful.sort(nearer).slice(0, 1);
    return [...new Set([nearest, ...way, ...others])];
  }

  /** The most detail in which the row holds a few trees, and then as many as it will hold. */
  private fill(ranked: readonly number[]): Sketched[] {
    const few = Math.min(ranked.length, Math.max(2, Math.floor(this.room.width / 300)));
    const trees = new Map<number, PartialTree>();
    let shown: Sketched[] = [];
    for (const detail of DETAILS) {
      let free = this.room.width + GAP;
      shown = [];
      for (const node of ranked) {
        const drawn = this.sketchOf(node, detail, trees);
        free -= (drawn?.width ?? 0) + GAP;
        if (!drawn || (free < 0 && (shown.length > 0 || detail !== "rule"))) break;
        shown.push({ node, sketch: drawn });
      }
      if (shown.length >= few) break;
    }
    return shown.sort((a, b) => a.node - b.node);
  }

  private sketchOf(node: number, detail: Detail, trees: Map<number, PartialTree>): Sketch | null {
    const known = this.sketches.get(node) ?? {};
    this.sketches.set(node, known);
    if (known[detail] === undefined) {
      const tree = trees.get(node) ?? partialTree(this.model, node);
      trees.set(node, tree);
      known[detail] = sketch(this.model, tree, detail, this.levels);
    }
    return known[detail];
  }

  /** Each tree stands between an even share of the row and its parent, as far as the others allow. */
  private spread(shown: readonly Sketched[], y: number, above: readonly Frame[]): Frame[] {
    const { width } = this.room;
    const free = shown.reduce((left, one) => left - one.sketch.width, width);
    const share = free / (shown.length + 1);
    let [even, edge] = [0, 0];
    const frames = shown.map(({ node, sketch }) => {
      even += share + sketch.width;
      const own = even - sketch.width / 2;
      const parent = above.find((one) => one.node === this.model.space.parents[node]);
      const x = Math.max(edge + sketch.width / 2, (own + (parent?.x ?? own)) / 2);
      edge = x + sketch.width / 2 + GAP;
      return { node, sketch, x, y };
    });
    edge = width;
    for (const frame of frames.toReversed()) {
      frame.x = Math.min(frame.x, edge - frame.sketch.width / 2);
      edge = frame.x - frame.sketch.width / 2 - GAP;
    }
    return frames;
  }
}
