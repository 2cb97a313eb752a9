/** Where a tree's nodes go. Preorder puts parents before children, so loops do without recursion. */
import type { TreeData } from "../engine/protocol";
import { textWidth } from "../ui/measure";
import { LINE, type Paragraph, paragraph } from "./paragraph";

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
  /** How far the label and its note reach to each side of x, and below y. */
  left: number;
  right: number;
  foot: number;
  note: string | undefined;
  /** The words under a collapsed node. */
  folded: Paragraph | undefined;
  /** The heights at which the branch from its parent leaves the row above, and reaches its own. */
  branch: [number, number];
}

/** Lengths are in the drawing's units, in which a label's type is `LABEL_SIZE`. */
export interface TreeStyle {
  noteSize: number;
  /** The least space between neighbours, and the height of the branches between two rows. */
  gap: number;
  band: number;
  /** Notes stand to the right of their labels, not under them. */
  beside: boolean;
  /** Every other word stands a line lower. */
  staggered: boolean;
  /** Over how many lines the words of a collapsed node may run. */
  lines: number;
  /** By how much the nodes are moved apart, once they are packed. */
  spread: number;
}

export interface TreeLayout {
  /** By node; null for those inside a collapsed one. */
  placed: Array<PlacedNode | null>;
  style: TreeStyle;
  width: number;
  height: number;
  /** The line on which the words stand, and how many rows are above it. */
  baseline: number;
  rows: number;
}

export const LABEL_SIZE = 15;
/** Half the height of a label. */
export const HALF = 10;
/** The space between a label and a note beside it. */
export const NOTE_GAP = 3;
export const ROOMY: TreeStyle = {
  noteSize: 12,
  gap: 14,
  band: 28,
  beside: false,
  staggered: false,
  lines: 1,
  spread: 1,
};
const MARGIN = 4;
const MOST_FOLDED_WORDS = 20;

export function depthsOf({ parents }: TreeData): number[] {
  const depths: number[] = [];
  for (const parent of parents) depths.push(parent < 0 ? 0 : depths[parent] + 1);
  return depths;
}

function wordsUnder(tree: TreeData, { starts, ends }: TreeShape, node: number): string[] {
  const words = tree.words
    .slice(starts[node] - starts[0], ends[node] - starts[0])
    .map((word) => tree.labels[word]);
  if (words.length > MOST_FOLDED_WORDS) return [...words.slice(0, 3), "…", ...words.slice(-1)];
  return words.length > 0 ? words : ["ε"];
}

/** Of the even words and the odd ones, those that are wider in all. */
function widerHalf(words: readonly PlacedNode[]): Set<PlacedNode> {
  const excess = words.reduce((sum, { width }, at) => sum + (at % 2 ? width : -width), 0);
  return new Set(words.filter((_, at) => at % 2 === Number(excess >= 0)));
}

/** A subtree's two edges, line by line from the lowered words up to its root. */
interface Contour {
  lefts: number[];
  rights: number[];
}

/** Put `next` as close to the right of `row` as it will go, and make it part of `row`. */
function adjoin(row: Contour, next: Contour, gap: number): number {
  const shift =
    gap + row.rights.reduce((most, right, at) => Math.max(most, right - next.lefts[at]), -Infinity);
  next.rights.forEach((right, at) => {
    row.lefts[at] = Math.min(row.lefts[at], next.lefts[at] + shift);
    row.rights[at] = Math.max(row.rights[at], right + shift);
  });
  return shift;
}

/** Subtrees are pushed together until their contours meet (Reingold and Tilford, 1981). */
export function layOutTree(
  tree: TreeData,
  shape: TreeShape,
  collapsed: ReadonlySet<number>,
  noteOf?: (node: number) => string | undefined,
  style = ROOMY,
): TreeLayout {
  const { labels, parents } = tree;
  const placed: Array<PlacedNode | null> = [];
  const measure = (node: number): PlacedNode => {
    const note = noteOf?.(node);
    const width = textWidth(labels[node], LABEL_SIZE, shape.isWord[node] ? 400 : 600);
    const noted = note ? textWidth(note, style.noteSize) : 0;
    const left = Math.max(width, style.beside ? 0 : noted) / 2;
    const right = left + (note && style.beside ? 2 * NOTE_GAP + noted : 0);
    const foot = HALF + (note && !style.beside ? style.noteSize + 3 : 0);
    const folded = collapsed.has(node)
      ? paragraph(wordsUnder(tree, shape, node), LABEL_SIZE, style.lines)
      : undefined;
    return { node, x: 0, y: 0, width, left, right, foot, note, folded, branch: [0, 0] };
  };
  parents.forEach((parent, node) => {
    placed.push(parent < 0 || (placed[parent] && !collapsed.has(parent)) ? measure(node) : null);
  });
  const shown = placed.filter((spot) => spot !== null);
  const depths = depthsOf(tree);
  const rows = shown.reduce(
    (most, { node }) => Math.max(most, depths[node] + Number(!shape.isWord[node])),
    0,
  );
  const words = shown.filter(({ node }) => shape.isWord[node]);
  const lowered = widerHalf(style.staggered ? words : []);

  // A leaf keeps its column free down to the words: for a line, or for a roof.
  const leafContour = (spot: PlacedNode): Contour => {
    const word = shape.isWord[spot.node];
    const half = word ? 0 : (spot.folded?.width ?? spot.width) / 2;
    const length = rows - depths[spot.node] + 1 + Number(word);
    const [lefts, rights] = [-half, half].map((edge) => new Array<number>(length).fill(edge));
    if (word) {
      [lefts[0], rights[0]] = [Infinity, -Infinity];
      const line = lowered.has(spot) ? 0 : 1;
      [lefts[line], rights[line]] = [-spot.left, spot.right];
    }
    return { lefts, rights };
  };
  // Each x is at first measured from the subtree's first leaf, and each shift from its parent's.
  const contours = new Map<PlacedNode, Contour>();
  const shifts = labels.map(() => 0);
  const take = (spot: PlacedNode) => {
    const contour = contours.get(spot) ?? leafContour(spot);
    contours.delete(spot);
    return contour;
  };
  for (const spot of shown.toReversed()) {
    if (shape.isWord[spot.node]) continue;
    const kids = shape.children[spot.node].flatMap((kid) => placed[kid] ?? []);
    const [first = spot, last = spot] = [kids[0], kids.at(-1)];
    const contour = take(first);
    for (const kid of kids.slice(1)) shifts[kid.node] = adjoin(contour, take(kid), style.gap);
    spot.x = (first.x + shifts[last.node] + last.x) / 2;
    contour.lefts.push(spot.x - spot.left);
    contour.rights.push(spot.x + spot.right);
    contours.set(spot, contour);
  }

  const feet = new Array<number>(rows + 1).fill(HALF);
  const rowOf = ({ node }: PlacedNode) => (shape.isWord[node] ? rows : depths[node]);
  for (const spot of shown) feet[rowOf(spot)] = Math.max(feet[rowOf(spot)], spot.foot);
  const ys = [MARGIN + HALF];
  for (const foot of feet) ys.push(ys[ys.length - 1] + foot + style.band + HALF);
  const baseline = ys[rows];

  let [left, right, bottom] = [Infinity, -Infinity, 0];
  for (const spot of shown) {
    const { node, folded } = spot;
    shifts[node] += shifts[parents[node]] ?? 0;
    spot.x = (spot.x + shifts[node]) * style.spread;
    spot.y = ys[rowOf(spot)] + (lowered.has(spot) ? feet[rows] + HALF : 0);
    spot.branch = [ys[depths[node]] - HALF - style.band, ys[depths[node]] - HALF];
    const roof = (folded?.width ?? 0) / 2;
    left = Math.min(left, spot.x - Math.max(spot.left, roof));
    right = Math.max(right, spot.x + Math.max(spot.right, roof));
    const lastLine = folded ? baseline + (folded.lines - 1) * LINE + HALF : 0;
    bottom = Math.max(bottom, spot.y + spot.foot, lastLine);
  }
  for (const spot of shown) spot.x += MARGIN - left;
  return {
    placed,
    style,
    width: right - left + 2 * MARGIN,
    height: bottom + MARGIN,
    baseline,
    rows,
  };
}
