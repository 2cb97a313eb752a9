/** A partial tree, laid out small. */
import { textWidth } from "../../../ui/measure";
import { placeInStrips } from "../strips";
import type { SpaceModel } from "./model";
import { atDetail, type Detail, type Part, type PartialTree, shownUnder } from "./partial";

export interface Label {
  part: Part;
  text: string;
  x: number;
  y: number;
  width: number;
  parent: Label | null;
}

/** Its labels are measured from the top left corner of its frame. */
export interface Sketch {
  labels: Label[];
  width: number;
  height: number;
}

export const TYPE = 12;
export const LEVEL = 23;
const GAP = 9;
const PADDING = 3;
/** A frame is wide enough for "dead end" to stand under it. */
const NARROWEST = 68;
/** In the least detail, a label is cut to this many letters. */
const LETTERS = 12;

function textOf({ label, kind }: Part, detail: Detail): string {
  const letters = [...label];
  const cut = detail === "rule" && letters.length > LETTERS;
  const text = cut ? `${letters.slice(0, LETTERS - 1).join("")}…` : label;
  return kind === "wanted" ? `'${text}'` : text;
}

export const heightOf = (levels: number) => (levels - 1) * LEVEL + TYPE + 4 + 2 * PADDING;

/** Top-down, trees hang from their root. Bottom-up, they stand on their words. */
export function sketch(
  model: SpaceModel,
  tree: PartialTree,
  detail: Detail,
  mostLevels: number,
): Sketch | null {
  const roots = atDetail(model, tree, detail, mostLevels);
  if (!roots) return null;
  const [labels, parents, levels] = [[] as Label[], [] as number[], [] as number[]];
  /** Gives the part's height above its leaves. `atDetail` has bounded the depth. */
  const add = (part: Part, above: number, depth: number): number => {
    const text = textOf(part, detail);
    const width = textWidth(text, TYPE, /word|wanted|roof/.test(part.kind) ? 400 : 600);
    const at = labels.push({ part, text, x: 0, y: 0, width, parent: labels[above] ?? null }) - 1;
    parents[at] = above;
    const height = shownUnder(part).reduce(
      (most, one) => Math.max(most, add(one, at, depth + 1) + 1),
      0,
    );
    levels[at] = model.topDown ? depth : -height;
    return height;
  };
  const tallest = roots.reduce((most, root) => Math.max(most, add(root, -1, 0)), 0);
  const placed = placeInStrips(
    parents,
    labels.map(({ width }) => width + GAP),
  );
  const width = Math.max(NARROWEST, placed.width + 2 * PADDING);
  labels.forEach((label, at) => {
    label.x = placed.xs[at] + (width - placed.width) / 2;
    label.y = heightOf(1) / 2 + (levels[at] + (model.topDown ? 0 : tallest)) * LEVEL;
  });
  return { labels, width, height: heightOf(tallest + 1) };
}
