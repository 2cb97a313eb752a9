/** A run's edges, grouped by the positions at their ends. */
import { countUpToBy } from "../../../stage/counting";
import { type ChartModel, NEVER } from "../model";
import { childrenOf } from "../partialTree";

/** Edges that compete for the rows of one span. */
export interface Rivals {
  /** In the order in which they come to stay. */
  edges: number[];
  /** The same edges, those most worth showing first. */
  ranked: number[];
}

export interface Span {
  start: number;
  end: number;
  all: Rivals;
  /** The first complete edge of each category. */
  categories: Rivals;
}

export interface Spans {
  model: ChartModel;
  /** Narrow ones first. Those of no width hold the self-loops, which hang below the words. */
  spans: Span[];
  /** For each edge, the step from which it stays in the picture. */
  shownAt: Int32Array;
  /** The constituents of the first parse, which keep their labels longest. */
  firstTree: Set<number>;
  /** For each position, the edge of the word after it, if the strategy makes one. */
  words: Map<number, number>;
}

export const isLoop = ({ start, end }: Span) => start === end;

function rivals(model: ChartModel, edges: number[], firstTree: ReadonlySet<number>): Rivals {
  const byWorth: number[][] = [[], [], [], [], [], []];
  for (const edge of edges) {
    const complete = model.isComplete(edge) ? 1 + Number(firstTree.has(edge)) : 0;
    byWorth[model.addedAt[edge] === NEVER ? 0 : 1 + 2 * model.used[edge] + complete].push(edge);
  }
  return { edges, ranked: ([] as number[]).concat(...byWorth.reverse()) };
}

function firstTreeOf(model: ChartModel): Set<number> {
  const tree = new Set(model.firstParse === null ? [] : [model.events.edge[model.firstParse - 1]]);
  for (const edge of tree)
    for (const child of childrenOf(model, edge, model.steps, model.origin(edge, model.steps)))
      if (child.edge !== undefined) tree.add(child.edge);
  return tree;
}

export function spansOf(model: ChartModel, include: (edge: number) => boolean): Spans {
  const shownAt = model.addedAt.map((at, edge) => (at < NEVER ? at : model.prunedAt[edge]));
  const firstTree = firstTreeOf(model);
  const found = new Map<number, number[]>();
  const words = new Map<number, number>();
  for (let edge = 0; edge < model.edgeCount; edge++) {
    if (model.isWord(edge)) words.set(model.start[edge], edge);
    else if (include(edge)) {
      const key = model.start[edge] * (model.trace.tokens.length + 1) + model.end[edge];
      if (!found.get(key)?.push(edge)) found.set(key, [edge]);
    }
  }
  const spans = [...found.values()].map((edges): Span => {
    edges.sort((a, b) => shownAt[a] - shownAt[b] || a - b);
    const seen = new Set<number>();
    const firsts = edges.filter(
      (edge) =>
        model.addedAt[edge] < NEVER &&
        model.isComplete(edge) &&
        seen.size < seen.add(model.lhs(edge)).size,
    );
    const [start, end] = [model.start[edges[0]], model.end[edges[0]]];
    return {
      start,
      end,
      all: rivals(model, edges, firstTree),
      categories: rivals(model, firsts, firstTree),
    };
  });
  // Spans of one width that do not overlap come together, so that they share their rows.
  const size = ({ start, end }: Span) => end - start;
  const phase = (span: Span) => span.start % (size(span) || 1);
  spans.sort((a, b) => size(a) - size(b) || phase(a) - phase(b) || a.start - b.start);
  return { model, spans, shownAt, firstTree, words };
}

/** How many of the rivals stay in the picture at `step`. */
export function presentIn({ edges }: Rivals, shownAt: Int32Array, step: number): number {
  return countUpToBy(edges.length, (at) => shownAt[edges[at]], step);
}

/** Which edge stands in each of `slots` rows at `step`. The `pinned` ones get a row first. */
export function occupants(
  among: Rivals,
  slots: number,
  shownAt: Int32Array,
  step: number,
  pinned: readonly number[],
): Array<number | undefined> {
  if (among.edges.length <= slots)
    return among.edges.map((edge) =>
      shownAt[edge] <= step || pinned.includes(edge) ? edge : undefined,
    );
  const chosen: number[] = [];
  const wanted = Math.min(slots, presentIn(among, shownAt, step));
  for (let at = 0; chosen.length < wanted; at++)
    if (shownAt[among.ranked[at]] <= step) chosen.push(among.ranked[at]);
  chosen.sort((a, b) => shownAt[a] - shownAt[b] || a - b);
  const kept = pinned.slice(0, slots);
  for (const edge of kept.filter((one) => !chosen.includes(one))) {
    const slot = chosen.findLastIndex((other) => !kept.includes(other));
    chosen[chosen.length < slots ? chosen.length : slot] = edge;
  }
  return chosen;
}
