/** Where a scene's nodes go, and the words that are still unread. */
import { linesOf, type Room, SMALLEST_TYPE } from "../../figures/fitting";
import { textWidth } from "../../ui/measure";
import type { SearchModel } from "./model";
import { type Scene, type SceneNode, sceneOf } from "./scene";
import { placeInStrips } from "./strips";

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
  /** How far its last line of words lies below its first. */
  drop: number;
}

/** Lengths are in the drawing's units, in which a label's type is `TYPE`. */
export interface Spacing {
  /** A tight picture has narrow frames, and leaves out how often each subtree was built. */
  tight: boolean;
  row: number;
  /** The type of titles and counts. */
  small: number;
}

export interface SceneLayout extends Room, Spacing {
  spots: Spot[];
  trays: Tray[];
}

/** The least that a picture is given: the depth of its trees, and its width when roomy and tight. */
export interface Extent {
  depth: number;
  roomy: number;
  tight: number;
}

export const TYPE = 15;
const ROWS = { most: 50, roomy: 44, wanted: 32, least: 21 };
const MARGIN = 8;
const WORD_LINE = 20;
const MOST_SQUEEZED = 24;
/** Words that would get less than this share of their width do not fit, on however many lines. */
const LEAST_SHARE = 0.27;
const UNREAD_SHOWN = 40;
const STEADY: Extent = { depth: 18, roomy: 1500, tight: 1100 };

const labelWidth = ({ kind }: Pick<SceneNode, "kind">, text: string) =>
  textWidth(text, TYPE, kind === "category" ? 600 : 400);
const gapOf = (tight: boolean) => (tight ? 9 : 24);

/** How far a node's frame reaches beyond its label's sides, and above and below its middle. */
export const frameOf = ({ tight, row }: Spacing) => ({
  side: tight ? 3.5 : 7,
  half: Math.min(13, Math.max(8.5, row * 0.3)),
});

/** How often a subtree has been built, in at most five characters. */
export function timesText({ times = 0 }: SceneNode): string {
  return `×${times < 1000 ? times : `${Math.floor(times / 1000)}k`}`;
}

/** The trees side by side. Here `y` is only a depth. A word gets this `share` of its width. */
function placeTrees(
  roots: readonly SceneNode[],
  tight: boolean,
  share: number,
): { spots: Spot[]; width: number } {
  const [widths, parents, spots] = [[] as number[], [] as number[], [] as Spot[]];
  const pending = roots.map((node): [SceneNode, number] => [node, -1]).reverse();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, above] = next;
    const text = node.kind === "wanted" ? `'${node.label}'` : node.label;
    const [parent, width] = [spots[above] ?? null, labelWidth(node, text)];
    const at = spots.push({ node, text, x: 0, y: parent ? parent.y + 1 : 0, width, parent }) - 1;
    const forCount = !tight && (node.times ?? 0) > 9 ? textWidth(timesText(node), TYPE) : 0;
    widths.push((width + gapOf(tight)) * (node.kind === "word" ? share : 1) + forCount);
    parents.push(above);
    for (const child of node.children.toReversed()) pending.push([child, at]);
    if (node.rule && node.children.length === 0) pending.push([emptyUnder(node), at]);
  }
  const { xs, width } = placeInStrips(parents, widths);
  spots.forEach((spot, at) => {
    spot.x = MARGIN + xs[at];
  });
  return { spots, width: width + 2 * MARGIN };
}

function emptyUnder({ key }: SceneNode): SceneNode {
  return { key: `${key}ε`, label: "ε", kind: "category", state: "open", children: [] };
}

/** The unread words in a row from `left`. Gives the x at which they end. */
function placeUnread(
  spots: Spot[],
  tokens: string[],
  from: number,
  left: number,
  gap: number,
  share: number,
) {
  const shown = tokens.slice(from, from + UNREAD_SHOWN);
  if (from + UNREAD_SHOWN < tokens.length) shown.push("…");
  let x = left;
  shown.forEach((text, at) => {
    const [start, width] = [from + at, labelWidth({ kind: "word" }, text)];
    const node: SceneNode = {
      key: `w${start}`,
      label: text,
      kind: "word",
      state: "done",
      children: [],
      start,
      end: start + 1,
    };
    spots.push({
      node,
      text,
      x: x + (share * (width + gap)) / 2,
      y: 0,
      width,
      parent: null,
      unread: true,
    });
    x += share * (width + gap);
  });
  return x;
}

/** Each node's x and depth, and where the stack and the picture end. */
function placeAcross(
  { trace: { tokens }, topDown }: SearchModel,
  scene: Scene,
  tight: boolean,
  share = 1,
) {
  const { spots, width: trees } = placeTrees(scene.roots, tight, share);
  // Top-down, the words have a row of their own.
  const depth = spots.reduce(
    (most, { node, y }) => (topDown && node.kind === "word" ? most : Math.max(most, y)),
    0,
  );
  const gap = gapOf(tight);
  if (!topDown) {
    const stack = Math.max(60, trees);
    const end = placeUnread(spots, tokens, scene.position, stack + 2 * MARGIN, gap, share);
    return { spots, depth, stack, width: Math.max(end + MARGIN, stack + 60) };
  }
  const last = spots.findLast(({ node }) => node.kind === "word");
  const read = last ? last.x + (share * (last.width + gap)) / 2 : MARGIN;
  // The next word stands under the leaf that it has to fit.
  const leaf = spots.find((spot) => spot.node === scene.frontier[0]);
  const next = labelWidth({ kind: "word" }, tokens[scene.position] ?? "");
  const left = Math.max(read, leaf ? leaf.x - (share * (next + gap)) / 2 : 0);
  const end = placeUnread(spots, tokens, scene.position, left, gap, share);
  return { spots, depth, stack: 0, width: Math.max(end + MARGIN, trees) };
}

/** What some sampled steps need, so that the picture need not rescale at every step. */
export function steadyExtent(model: SearchModel): Extent {
  const extent = { depth: model.trace.offers.length ? 4 : 2, roomy: 240, tight: 240 };
  const spread = Array.from({ length: 17 }, (_, at) => Math.round((at * model.length) / 16));
  for (const step of [...spread, ...model.parses.slice(0, 4)]) {
    const path = model.path(step, 300);
    if (!path) continue;
    const scene = sceneOf(model, path);
    const [roomy, tight] = [placeAcross(model, scene, false), placeAcross(model, scene, true)];
    const needed = { depth: roomy.depth, roomy: roomy.width, tight: tight.width };
    for (const key of ["depth", "roomy", "tight"] as const)
      extent[key] = Math.min(STEADY[key], Math.max(extent[key], needed[key]));
  }
  return extent;
}

/** The share of its width that each word gets: less than all, if they cannot fit on one line. */
function shareOfWords(tokens: readonly string[], width: number): number {
  if (tokens.length > MOST_SQUEEZED) return 1;
  const needed = tokens.reduce(
    (sum, word) => sum + labelWidth({ kind: "word" }, word) + gapOf(true),
    0,
  );
  const share = (0.9 * width) / needed;
  return share >= 1 || share < LEAST_SHARE ? 1 : share;
}

/** Puts words that would meet on lower lines, between `left` and `right`. Gives the last line's drop. */
function stagger(words: readonly Spot[], y: number, left: number, right: number): number {
  for (const word of words)
    word.x = Math.max(left + word.width / 2 + 4, Math.min(right - word.width / 2 - 4, word.x));
  const lines = linesOf(words.map(({ x, width }) => ({ x, width: width + 8 })));
  words.forEach((word, at) => {
    word.y = y + lines[at] * WORD_LINE;
  });
  return WORD_LINE * Math.max(0, ...lines);
}

/** Roomy if that fits at nearly full size. Otherwise the gaps shrink, then the rows, then the type. */
export function layOutScene(
  model: SearchModel,
  scene: Scene,
  least: Extent,
  room: Room,
): SceneLayout {
  const { topDown } = model;
  const widest = (room.width * TYPE) / SMALLEST_TYPE;
  let share = shareOfWords(model.trace.tokens, widest);
  // The trees take some of the words' room.
  const squeezable = model.trace.tokens.length <= MOST_SQUEEZED;
  while (squeezable && share > LEAST_SHARE && placeAcross(model, scene, true, share).width > widest)
    share *= 0.85;
  if (share <= LEAST_SHARE) share = 1;
  const forLines = share < 1 ? WORD_LINE * Math.ceil(1 / share) : 0;
  const edges = (topDown ? 58 : 62) + forLines;
  // Room that other steps need is kept only as far as it lets this one be seen whole.
  const smallest = SMALLEST_TYPE / TYPE;
  const spare = Math.floor((room.height / smallest - edges) / ROWS.least) - 1;
  const rowsOf = (depth: number) =>
    Math.max(depth, Math.min(least.depth, spare), 1) + Number(topDown);
  const scaleFor = (width: number, depth: number, row: number) =>
    Math.min(room.width / width, room.height / (rowsOf(depth) * row + edges));
  const fitsRoomy = (width: number, depth: number) => scaleFor(width, depth, ROWS.roomy) >= 0.92;

  let placed = share === 1 && fitsRoomy(least.roomy, 0) ? placeAcross(model, scene, false) : null;
  const tight = !placed || !fitsRoomy(placed.width, placed.depth);
  if (!placed || tight) placed = placeAcross(model, scene, true, share);
  const { spots, depth, stack } = placed;
  const width = Math.max(
    placed.width,
    Math.min(tight ? least.tight : least.roomy, room.width / smallest),
  );
  const scale = Math.max(smallest, scaleFor(width, depth, tight ? ROWS.wanted : ROWS.roomy));
  const row = Math.min(
    ROWS.most,
    Math.max(ROWS.least, (room.height / scale - edges) / rowsOf(depth)),
  );
  const spacing = { tight, row, small: SMALLEST_TYPE / Math.min(1, scale) };
  const height = rowsOf(depth) * row + edges;

  const words = spots.filter(({ node }) => node.kind === "word");
  if (topDown) {
    const y = 18 + rowsOf(depth) * row;
    for (const spot of spots) spot.y = spot.node.kind === "word" ? y : 18 + spot.y * row;
    const drop = share < 1 ? stagger(words, y, 0, width) : 0;
    return {
      spots,
      trays: [{ title: "Sentence", x: 0, y, width, drop }],
      width,
      height,
      ...spacing,
    };
  }
  const y = 46;
  for (const spot of spots) spot.y = y + spot.y * row;
  const [read, unread] = [false, true].map((is) =>
    words.filter((word) => Boolean(word.unread) === is),
  );
  if (share < 1) stagger(read, y + Math.max(1, depth) * row, 0, width);
  const drop =
    share < 1
      ? stagger(
          unread,
          y,
          Math.min(stack + MARGIN, width - Math.max(0, ...unread.map((word) => word.width)) - 8),
          width,
        )
      : 0;
  const input = width - stack - MARGIN;
  const trays = [
    { title: "Stack", x: 0, y, width: stack, drop: 0 },
    { title: input > 150 ? "Remaining input" : "Input", x: stack + MARGIN, y, width: input, drop },
  ];
  return { spots, trays, width, height, ...spacing };
}
