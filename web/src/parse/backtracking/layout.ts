/** Where a scene's nodes go, and the words that are still unread. */
import { layOutTree, treeShape } from "../../figures/treeLayout";
import { textWidth } from "../../ui/measure";
import type { SearchModel } from "./model";
import { type Scene, type SceneNode, sceneOf } from "./scene";

export interface Spot {
  node: SceneNode;
  text: string;
  x: number;
  y: number;
  width: number;
  parent: Spot | null;
  unread?: boolean;
}

/** A shaded strip with a title: the stack, or the words. */
export interface Tray {
  title: string;
  x: number;
  y: number;
  width: number;
}

export interface SceneLayout extends Room {
  spots: Spot[];
  trays: Tray[];
  height: number;
}

export const ROW = 50;
const MARGIN = 14;
const WORD_GAP = 20;
const UNREAD_SHOWN = 40;
const STEADY = { depth: 9, width: 900 };

const labelWidth = (text: string) => textWidth(text, 15, 600);

/** How often a subtree has been built, in at most five characters. */
export function timesText({ times = 0 }: SceneNode): string {
  return `×${times < 1000 ? times : `${Math.floor(times / 1000)}k`}`;
}

/** The trees side by side, from x = 0. Here `y` is only a depth. */
function placeTrees(roots: readonly SceneNode[]): { spots: Spot[]; width: number } {
  const [labels, parents, spots] = [[""], [-1], [] as Spot[]];
  const pending = roots.map((node): [SceneNode, number] => [node, 0]).reverse();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, above] = next;
    const text = node.kind === "wanted" ? `'${node.label}'` : node.label;
    const parent = spots[above - 1] ?? null;
    spots.push({ node, text, x: 0, y: parent ? parent.y + 1 : 0, width: labelWidth(text), parent });
    // The padding leaves room for a node's frame and for its count.
    const forCount = (node.times ?? 0) > 9 ? timesText(node) : "";
    labels.push(`${text}${node.kind === "category" ? "    " : "  "}${forCount}`);
    parents.push(above);
    for (const child of node.children.toReversed()) pending.push([child, spots.length]);
    if (node.rule && node.children.length === 0) pending.push([emptyUnder(node), spots.length]);
  }
  const tree = { labels, parents, words: [], logprob: null };
  const { placed, width } = layOutTree(tree, treeShape(tree), new Set());
  spots.forEach((spot, at) => {
    spot.x = placed[at + 1]?.x ?? 0;
  });
  return { spots, width: roots.length ? width : 0 };
}

function emptyUnder({ key }: SceneNode): SceneNode {
  return { key: `${key}ε`, label: "ε", kind: "category", state: "open", children: [] };
}

/** The unread words in a row from `left`. Gives the x at which they end. */
function placeUnread(spots: Spot[], tokens: string[], from: number, left: number, y: number) {
  const shown = tokens.slice(from, from + UNREAD_SHOWN);
  if (from + UNREAD_SHOWN < tokens.length) shown.push("…");
  let x = left;
  shown.forEach((text, at) => {
    const [start, width] = [from + at, labelWidth(text)];
    const node: SceneNode = {
      key: `w${start}`,
      label: text,
      kind: "word",
      state: "done",
      children: [],
      start,
      end: start + 1,
    };
    spots.push({ node, text, x: x + (width + WORD_GAP) / 2, y, width, parent: null, unread: true });
    x += width + WORD_GAP;
  });
  return x;
}

/** The least room that a picture takes: the depth of its trees, and its width. */
export interface Room {
  depth: number;
  width: number;
}

/** The room that some sampled steps need, so that the picture need not rescale at every step. */
export function steadyRoom(model: SearchModel): Room {
  const room = { depth: model.trace.offers.length ? 4 : 2, width: 240 };
  const spread = Array.from({ length: 17 }, (_, at) => Math.round((at * model.length) / 16));
  for (const step of [...spread, ...model.parses.slice(0, 4)]) {
    const path = model.path(step, 300);
    if (!path) continue;
    const { depth, width } = layOutScene(model, sceneOf(model, path), room);
    room.depth = Math.min(STEADY.depth, depth);
    room.width = Math.min(STEADY.width, width);
  }
  return room;
}

export function layOutScene(model: SearchModel, scene: Scene, least: Room): SceneLayout {
  const { tokens } = model.trace;
  const trees = placeTrees(scene.roots);
  const { spots } = trees;
  const depth = spots.reduce((most, spot) => Math.max(most, spot.y), least.depth);

  if (model.topDown) {
    const y = 16 + (depth + 1) * ROW;
    let read = MARGIN;
    for (const spot of spots) {
      spot.x += MARGIN;
      spot.y = spot.node.kind === "word" ? y : 16 + spot.y * ROW;
      if (spot.node.kind === "word") read = spot.x + (spot.width + WORD_GAP) / 2;
    }
    // The next word stands under the leaf that it has to fit.
    const leaf = spots.find((spot) => spot.node === scene.frontier[0]);
    const under = leaf ? leaf.x - (labelWidth(tokens[scene.position] ?? "") + WORD_GAP) / 2 : 0;
    const end = placeUnread(spots, tokens, scene.position, Math.max(read, under), y);
    const width = Math.max(end + MARGIN, trees.width + 2 * MARGIN, least.width);
    return { spots, trays: [{ title: "Sentence", x: 0, y, width }], depth, width, height: y + 38 };
  }

  const y = 42;
  for (const spot of spots) [spot.x, spot.y] = [spot.x + MARGIN, y + spot.y * ROW];
  const stack = Math.max(70, trees.width + 2 * MARGIN);
  const end = placeUnread(spots, tokens, scene.position, stack + 18, y);
  const width = Math.max(end + 6, stack + 115, least.width);
  const trays = [
    { title: "Stack", x: 0, y, width: stack },
    { title: "Remaining input", x: stack + 12, y, width: width - stack - 12 },
  ];
  return { spots, trays, depth, width, height: y + depth * ROW + 16 };
}
