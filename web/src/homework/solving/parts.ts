/** A tree in the making is a row of parts, words or subtrees, under a root that is not drawn. */
import type { TreeData } from "../../engine/protocol";
import { treeShape } from "../../figures/treeLayout";

/** As in homework/kinds/parses.py. */
const UNFINISHED = "?";

const escaped = (text: string) => text.replaceAll("(", "-LRB-").replaceAll(")", "-RRB-");
const leaf = (word: string) => (word === "(" || word === ")" ? `'${word}'` : escaped(word));
export const joined = (label: string, parts: readonly string[]) =>
  `(${[escaped(label), ...parts].join(" ")})`;

export function rowOf(tokens: readonly string[]): TreeData {
  const words = tokens.map((_, at) => at + 1);
  const parents = [-1, ...tokens.map(() => 0)];
  return { labels: [UNFINISHED, ...tokens], parents, words, logprob: null };
}

/** The tree under that root, if it is not already. */
export function asRow(tree: TreeData): TreeData {
  if (tree.labels[0] === UNFINISHED) return tree;
  const [parents, words] = [tree.parents, tree.words].map((nodes) => nodes.map((node) => node + 1));
  return { labels: [UNFINISHED, ...tree.labels], parents: [-1, ...parents], words, logprob: null };
}

export interface Part {
  node: number;
  brackets: string;
  /** What is left when its top is taken off. */
  below: string[];
}

export function partsOf(row: TreeData): Part[] {
  const { children, isWord } = treeShape(row);
  const brackets = row.labels.map(leaf);
  const below = (node: number) => children[node].map((child) => brackets[child]);
  for (let node = brackets.length - 1; node > 0; node--)
    if (!isWord[node]) brackets[node] = joined(row.labels[node], below(node));
  return children[0].map((node) => ({
    node,
    brackets: brackets[node],
    below: isWord[node] ? [brackets[node]] : below(node),
  }));
}

/** One part that is a tree of the start symbol is finished. */
export function written(parts: readonly string[], start: string): string {
  const finished = parts.length === 1 && parts[0].startsWith(`(${escaped(start)} `);
  return finished ? parts[0] : joined(UNFINISHED, parts);
}
