/** The tree that an edge has found so far, with what it still needs left open. */
import type { TreeData } from "../../engine/protocol";
import { type ChartEvent, type ChartModel, NO_EDGE } from "./model";

/** Empty rules can make a tree far larger than its chart. Past this, subtrees are left closed. */
const MOST_NODES = 1500;

/** A child: a complete edge, or the word at a position, with its edge if the strategy makes one. */
export type Child = { edge: number } | { word: number; edge?: number };

/** The children before the dot, when the last is added by `way`. */
export function childrenOf(
  model: ChartModel,
  edge: number,
  step: number,
  way?: ChartEvent,
): Child[] {
  const children: Child[] = [];
  for (let [at, event] = [edge, way]; event && model.dot[at] > 0; event = model.origin(at, step)) {
    const [edge, word] = [event.right, model.end[at] - 1];
    children.push(edge === NO_EDGE ? { word } : model.isWord(edge) ? { word, edge } : { edge });
    if (model.dot[at] === 1) break;
    at = event.left;
  }
  return children.reverse();
}

export function partialTree(model: ChartModel, edge: number, step: number, way?: ChartEvent) {
  const { symbols, tokens } = model.trace;
  const tree: TreeData = { labels: [], parents: [], words: [], logprob: null };
  const add = (label: string, parent: number) => {
    tree.parents.push(parent);
    return tree.labels.push(label) - 1;
  };
  const pending: Array<[Child, number]> = [
    [model.isWord(edge) ? { word: model.start[edge] } : { edge }, -1],
  ];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [child, parent] = next;
    if ("word" in child) tree.words.push(add(tokens[child.word], parent));
    else {
      const node = add(symbols[model.lhs(child.edge)], parent);
      if (node > MOST_NODES) continue;
      const how = parent < 0 ? way : model.origin(child.edge, step);
      for (const one of childrenOf(model, child.edge, step, how).reverse())
        pending.push([one, node]);
    }
  }
  const firstOpen = tree.labels.length;
  for (const needed of model.dotted(edge).after) add(needed, 0);
  return { tree, firstOpen };
}
