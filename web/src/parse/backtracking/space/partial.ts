/** The partial tree at a node of the search space, whole or with less in it. */
import type { SpaceModel } from "./model";

export interface Part {
  label: string;
  /** A `leaf` is yet to be expanded, a `bare` category hides its children, and a `roof` has words. */
  kind: "category" | "leaf" | "word" | "wanted" | "roof" | "dots" | "bare";
  children: Part[];
  start: number;
  end: number;
  /** The node's own rule made it. */
  fresh?: boolean;
  /** The levels between it and its children are left out. */
  skips?: boolean;
}

/** From the whole tree down to little more than the newest rule. */
export const DETAILS = ["whole", "folded", "outline", "rule"] as const;
export type Detail = (typeof DETAILS)[number];

export interface PartialTree {
  /** Top-down, one tree. Bottom-up, the stack and then the unread words. */
  roots: Part[];
  /** What the node's rule made. The first node has no rule. */
  fresh: Part | null;
  /** Top-down, the leaves that are left to find beyond the fresh part, leftmost first. */
  later: Part[];
}

const part = (label: string, kind: Part["kind"], start = 0, end = start): Part => ({
  label,
  kind,
  children: [],
  start,
  end,
});
const DOTS = part("…", "dots");
const EMPTY = part("ε", "dots");

function descend({ space }: SpaceModel, path: readonly number[]): PartialTree {
  const leaf = (symbol: number) =>
    part(space.symbols[symbol].text, space.symbols[symbol].word ? "wanted" : "leaf");
  const root = leaf(space.start);
  const [frontier, expanded] = [[root], [] as Part[]];
  let [position, beyond] = [0, 0];
  for (const node of path.slice(1)) {
    const grown = frontier.pop() ?? root;
    const children = space.rules[space.used[node] ?? 0].rhs.map(leaf);
    expanded.push(Object.assign(grown, { kind: "category", children, start: position }));
    beyond = frontier.length;
    for (const child of children.toReversed()) frontier.push(child);
    for (; position < space.read[node]; position++)
      Object.assign(
        frontier.pop() ?? {},
        part(space.tokens[position], "word", position, position + 1),
      );
  }
  for (const one of expanded.toReversed()) one.end = one.children.at(-1)?.end ?? one.start;
  return {
    roots: [root],
    fresh: expanded.at(-1) ?? null,
    later: frontier.slice(0, beyond).reverse(),
  };
}

function reduce({ space }: SpaceModel, path: readonly number[]): PartialTree {
  const words = space.tokens.map((token, at) => part(token, "word", at, at + 1));
  const stack: Part[] = [];
  let position = 0;
  for (const node of path.slice(1)) {
    const { lhs, rhs } = space.rules[space.used[node] ?? 0];
    while (position < space.read[node]) stack.push(words[position++]);
    const children = stack.splice(stack.length - rhs.length);
    const made = part(
      space.symbols[lhs].text,
      "category",
      children[0]?.start ?? position,
      position,
    );
    stack.push({ ...made, children });
  }
  return { roots: [...stack, ...words.slice(position)], fresh: stack.at(-1) ?? null, later: [] };
}

export function partialTree(model: SpaceModel, node: number): PartialTree {
  const tree = (model.topDown ? descend : reduce)(model, model.path(node));
  if (tree.fresh) tree.fresh.fresh = true;
  return tree;
}

/** What stands under a part in a picture. */
export const shownUnder = (one: Part) =>
  one.kind === "category" && one.children.length === 0 ? [EMPTY] : one.children;

const firstFew = (parts: Part[], most: number) =>
  parts.length > most ? [...parts.slice(0, most - 1), DOTS] : parts;
const lastFew = (parts: Part[], most: number) => firstFew(parts.toReversed(), most).toReversed();

function roof(tokens: readonly string[], start: number, end: number): Part {
  const words = end - start > 2 ? [tokens[start], "…", tokens[end - 1]] : tokens.slice(start, end);
  return part(words.join(" ") || "ε", "roof", start, end);
}

/** The trees to draw in so much detail, or null if they have more than `levels` levels. */
export function atDetail(model: SpaceModel, tree: PartialTree, detail: Detail, levels: number) {
  const { tokens } = model.space;
  const { roots, fresh, later } = tree;
  /** A finished subtree keeps its category, over its words. */
  const folded = (one: Part): Part =>
    one.children.length > 1 || one.children[0]?.kind === "category"
      ? { ...one, children: [roof(tokens, one.start, one.end)] }
      : one;
  /** Fold all that does not hold the fresh part. Null if that is not within `left` levels. */
  const around = (one: Part, left: number): Part | null => {
    if (one === fresh) return { ...one, children: one.children.map(folded) };
    const inside = one.children.map((child) => (left > 0 ? around(child, left - 1) : null));
    if (inside.every((child) => !child)) return null;
    return { ...one, children: one.children.map((child, at) => inside[at] ?? folded(child)) };
  };
  const outline = (newest: Part): Part[] => {
    const own = { ...newest, children: firstFew(newest.children.map(folded), 5) };
    const at = roots.indexOf(newest);
    if (at >= 0)
      return [
        ...lastFew(roots.slice(0, at).map(folded), 3),
        own,
        ...firstFew(roots.slice(at + 1), 2),
      ];
    const before = newest.start > 0 ? [roof(tokens, 0, newest.start)] : [];
    return [{ ...roots[0], skips: true, children: [...before, own, ...firstFew(later, 3)] }];
  };
  const rule = (newest: Part): Part[] => {
    const bare = (one: Part): Part =>
      one.kind === "category" ? { ...one, kind: "bare", children: [] } : one;
    const own = { ...newest, children: firstFew(newest.children.map(bare), 3) };
    const more = model.topDown ? later.length > 0 : newest !== roots.at(-1);
    return [...(newest.start > 0 ? [DOTS] : []), own, ...(more ? [DOTS] : [])];
  };

  let drawn = roots;
  if (!fresh) drawn = detail === "whole" ? roots : firstFew(roots, detail === "rule" ? 2 : 8);
  else if (detail === "outline") drawn = outline(fresh);
  else if (detail === "rule") drawn = rule(fresh);
  else if (detail === "folded") {
    const kept = roots.map((root) => around(root, levels));
    if (kept.every((root) => !root)) return null;
    drawn = roots.map((root, at) => kept[at] ?? folded(root));
  }
  let level = drawn;
  for (let left = levels; left > 0; left--) level = level.flatMap(shownUnder);
  return level.length > 0 ? null : drawn;
}
