/** Where a tree's nodes go. Preorder puts parents before children, so loops do without recursion. */
import type { TreeData } from "../engine/protocol";
import { textWidth } from "../ui/measure";

export interface TreeShape {
  children: number[][];
  isWord: boolean[];
  /** The positions between which each node lies. */
  starts: number[];
  ends: number[];
}

export function treeShape({ labels, parents, words }: TreeData, offset = 0): TreeShape {
  const children: number[][] = labels.map(() => []);
  const isWord = labels.map(() => false);
  for (const node of words) isWord[node] = true;
  let position = offset;
  const starts = labels.map((_, node) => (isWord[node] ? position++ : position));
  const ends = starts.map((start, node) => start + Number(isWord[node]));
  for (let node = labels.length - 1; node > 0; node--)
    ends[parents[node]] = Math.max(ends[parents[node]], ends[node]);
  for (let node = 1; node < labels.length; node++) children[parents[node]].push(node);
  return { children, isWord, starts, ends };
}

/** The production at a node, as Python writes a rule. */
export function ruleAt(tree: TreeData, shape: TreeShape, node: number): string {
  const right = shape.children[node].map((child) =>
    shape.isWord[child] ? `'${tree.labels[child]}'` : tree.labels[child],
  );
  return `${tree.labels[node]} → ${right.join(" ") || "ε"}`;
}

export interface PlacedNode {
  node: number;
  /** The middle of the label. */
  x: number;
  y: number;
  width: number;
  note: string | undefined;
  /** The words under a collapsed node. */
  folded: string | undefined;
}

export interface TreeLayout {
  /** By node; null for those inside a collapsed one. */
  placed: Array<PlacedNode | null>;
  width: number;
  height: number;
  /** The line on which the words stand. */
  baseline: number;
}

export const LABEL_SIZE = 15;
export const NOTE_SIZE = 12;
const GAP = 14;

export function layOutTree(
  tree: TreeData,
  shape: TreeShape,
  collapsed: ReadonlySet<number>,
  noteOf?: (node: number) => string | undefined,
): TreeLayout {
  const { labels, parents } = tree;
  const depths: number[] = [];
  const placed: Array<PlacedNode | null> = [];
  labels.forEach((label, node) => {
    const parent = parents[node];
    depths[node] = parent < 0 ? 0 : depths[parent] + 1;
    if (parent >= 0 && (!placed[parent] || collapsed.has(parent))) {
      placed.push(null);
      return;
    }
    const note = noteOf?.(node);
    const width = Math.max(textWidth(label, LABEL_SIZE, 600), textWidth(note ?? "", NOTE_SIZE));
    const first = shape.starts[node] - shape.starts[0];
    const under = collapsed.has(node)
      ? tree.words.slice(first, shape.ends[node] - shape.starts[0]).map((word) => labels[word])
      : null;
    const folded = under && (under.length > 6 ? [...under.slice(0, 3), "…", under.at(-1)] : under);
    placed.push({ node, x: 0, y: 0, width, note, folded: folded?.join(" ") });
  });
  const shown = placed.filter((spot) => spot !== null);
  const kids = (spot: PlacedNode) => shape.children[spot.node].flatMap((n) => placed[n] ?? []);

  // Each subtree gets a strip of its own, as wide as its label or its children's strips.
  const strips: number[] = [];
  const sum = (spot: PlacedNode) => kids(spot).reduce((total, kid) => total + strips[kid.node], 0);
  for (const spot of shown.toReversed()) {
    const own = Math.max(spot.width, textWidth(spot.folded ?? "", LABEL_SIZE)) + GAP;
    strips[spot.node] = Math.max(own, sum(spot));
  }
  const lefts = [0];
  for (const spot of shown) {
    let left = lefts[spot.node] + (strips[spot.node] - sum(spot)) / 2;
    for (const kid of kids(spot)) {
      lefts[kid.node] = left;
      left += strips[kid.node];
    }
  }

  const row = shown.some((spot) => spot.note) ? 62 : 48;
  const depth = shown.reduce(
    (deepest, spot) => Math.max(deepest, depths[spot.node] + Number(spot.folded !== undefined)),
    0,
  );
  const baseline = 14 + depth * row;
  for (const spot of shown.toReversed()) {
    const below = kids(spot);
    const [left, right] = [lefts[spot.node], lefts[spot.node] + strips[spot.node]];
    const middle = below.length ? (below[0].x + below[below.length - 1].x) / 2 : (left + right) / 2;
    const half = (spot.width + GAP) / 2;
    spot.x = Math.min(right - half, Math.max(left + half, middle));
    spot.y = shape.isWord[spot.node] ? baseline : 14 + depths[spot.node] * row;
  }
  return { placed, width: strips[0] ?? 1, height: baseline + row - 32, baseline };
}
