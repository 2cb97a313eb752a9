/**
 * The best layout of a tree for the room that there is. It gives up, in this order: large type and
 * wide gaps, one line of words, the notes of the smallest phrases, and the deepest nodes.
 */
import type { TreeData } from "../engine/protocol";
import { fitsIn, type Room, SMALLEST_TYPE, sizesFrom } from "./fitting";
import {
  depthsOf,
  HALF,
  LABEL_SIZE,
  layOutTree,
  ROOMY,
  type TreeLayout,
  type TreeShape,
  type TreeStyle,
} from "./treeLayout";

type Notes = ReadonlyArray<string | undefined>;

export interface Subject {
  tree: TreeData;
  shape: TreeShape;
  /** By node. */
  notes: Notes;
  /** By node. Marked nodes are the last to be folded away. */
  marked: readonly boolean[];
  /** Whether nodes may be folded for lack of room. */
  foldable: boolean;
  /** The nodes that the user has collapsed (true) or opened (false). */
  folds: ReadonlyMap<number, boolean>;
}

/** What is drawn, at whatever size. */
interface Plan extends Pick<TreeStyle, "staggered" | "lines"> {
  collapsed: ReadonlySet<number>;
  notes: Notes;
}

/** A longer sentence is not folded to fit. It is shown in part. */
const MOST_WORDS_TO_FOLD = 20;
const DEEPEST_FOLD = 24;
const MOST_LINES = 6;
const WIDEST_SPREAD = 1.5;
const SIZE_IN_PART = 13;
/** Notes of up to so many letters read best as subscripts. */
const SHORT_NOTE = 5;

/** Smaller type goes with tighter gaps, and with notes nearer to its own size. */
function styleAt(size: number, { staggered, lines }: Plan, beside: boolean): TreeStyle {
  const ease = 1.5 * (size - SMALLEST_TYPE);
  return {
    noteSize: Math.max(ROOMY.noteSize, (LABEL_SIZE * SMALLEST_TYPE) / size),
    gap: Math.min(ROOMY.gap, 6 + ease),
    band: Math.min(18, 8 + ease),
    ...{ beside, staggered, lines, spread: 1 },
  };
}

/** The values of `beside` to try, the better first. */
function sidesFor(notes: Notes): boolean[] {
  if (!notes.some(Boolean)) return [false];
  return notes.every((note = "") => note.length <= SHORT_NOTE) ? [true, false] : [false, true];
}

/** The user's folds alone, and then with the phrases of each depth folded too, deepest first. */
function* foldings({ tree, shape, marked, foldable, folds }: Subject): Generator<Set<number>> {
  const own = [...folds].flatMap(([node, folded]) => (folded ? node : []));
  yield new Set(own);
  if (!foldable || tree.words.length > MOST_WORDS_TO_FOLD) return;
  const depths = depthsOf(tree);
  for (const kept of marked.includes(true) ? [marked, []] : [[]]) {
    const open = depths.map((_, node) => folds.get(node) === false);
    for (let node = open.length - 1; node > 0; node--)
      if (open[node] || kept[node]) open[tree.parents[node]] = true;
    const phrases = depths.flatMap((_, node) =>
      !open[node] && shape.children[node].some((child) => !shape.isWord[child]) ? node : [],
    );
    const deepest = phrases.reduce((most, node) => Math.max(most, depths[node]), 0);
    for (let depth = Math.min(deepest, DEEPEST_FOLD); depth > 0; depth--)
      yield new Set([...own, ...phrases.filter((node) => depths[node] >= depth)]);
  }
}

/** `largest` is the greatest scale at which the tree may be drawn. */
export function fitTree(subject: Subject, room: Room, largest: number): TreeLayout {
  const { tree, shape, notes } = subject;
  const sides = sidesFor(notes);
  const layOut = (plan: Plan, style: TreeStyle) =>
    layOutTree(tree, shape, plan.collapsed, (node) => plan.notes[node], style);
  const fitting = (plan: Plan, size: number, beside: boolean) => {
    const layout = layOut(plan, styleAt(size, plan, beside));
    return fitsIn(room, layout, size / LABEL_SIZE) ? layout : undefined;
  };
  const fits = (plan: Plan) => sides.some((beside) => fitting(plan, SMALLEST_TYPE, beside));

  /** Share out the room that is left over. */
  const relaxed = (plan: Plan, { style, width, height, rows }: TreeLayout, size: number) => {
    const scale = size / LABEL_SIZE;
    const spare = Math.max(0, room.height / scale - height);
    return layOut(plan, {
      ...style,
      band: Math.min(ROOMY.band, style.band + spare / Math.max(1, rows)),
      spread: Math.max(1, Math.min(WIDEST_SPREAD, room.width / scale / width)),
    });
  };

  /** Notes are added one by one, from the widest phrase down, each if the tree still fits. */
  const withSomeNotes = (bare: Plan): Plan => {
    const span = (node: number) => shape.ends[node] - shape.starts[node];
    const noted = notes
      .flatMap((note, node) => (note && (span(node) > 1 || subject.marked[node]) ? node : []))
      .sort((a, b) => span(b) - span(a));
    const choices = sides.map((beside) => {
      const some: Array<string | undefined> = [];
      for (const node of noted) {
        some[node] = notes[node];
        if (!fitting({ ...bare, notes: some }, SMALLEST_TYPE, beside)) some[node] = undefined;
      }
      return some;
    });
    const count = (some: Notes) => some.filter(Boolean).length;
    return { ...bare, notes: choices.reduce((a, b) => (count(b) > count(a) ? b : a)) };
  };

  const choose = (): Plan | undefined => {
    for (const collapsed of foldings(subject)) {
      const plans: Plan[] = [];
      for (let lines = 1; lines <= (collapsed.size > 0 ? MOST_LINES : 1); lines++)
        for (const staggered of [false, true])
          plans.push({ collapsed, notes: [], lines, staggered });
      // The first plan is the lowest and the last the narrowest, so they can rule out the rest.
      const least = (plan: Plan, side: keyof Room) =>
        (layOut(plan, styleAt(SMALLEST_TYPE, plan, false))[side] * SMALLEST_TYPE) / LABEL_SIZE;
      if (least(plans[0], "height") > room.height) continue;
      if (least(plans[plans.length - 1], "width") > room.width) continue;
      const bare = plans.filter((plan) => fitting(plan, SMALLEST_TYPE, false));
      if (bare.length > 0)
        return bare.map((plan) => ({ ...plan, notes })).find(fits) ?? withSomeNotes(bare[0]);
    }
  };

  // A frame has no room until it has been measured.
  const plan = room.height > 2 * HALF ? choose() : undefined;
  if (plan)
    for (const size of sizesFrom(largest * LABEL_SIZE))
      for (const beside of sides) {
        const layout = fitting(plan, size, beside);
        if (layout) return relaxed(plan, layout, size);
      }
  const [collapsed] = foldings(subject);
  const whole = { collapsed, notes, lines: 1, staggered: false };
  return relaxed(whole, layOut(whole, styleAt(SIZE_IN_PART, whole, true)), SIZE_IN_PART);
}
