/** A tree as brackets and as LaTeX. */
import type { TreeData } from "../engine/protocol";
import { latexDocument, latexText } from "./latex";
import type { Offer } from "./offers";

interface Spelling {
  open(label: string, depth: number): string;
  word(text: string): string;
  close: string;
}

function spell(tree: TreeData, { open, word, close }: Spelling): string {
  const words = new Set(tree.words);
  const path: number[] = [];
  const parts: string[] = [];
  tree.labels.forEach((label, node) => {
    for (; path.length > 0 && path.at(-1) !== tree.parents[node]; path.pop()) parts.push(close);
    parts.push(words.has(node) ? word(label) : open(label, path.length));
    if (!words.has(node)) path.push(node);
  });
  return (parts.join("") + close.repeat(path.length)).trim();
}

export function treeBrackets(tree: TreeData): string {
  const safe = (text: string) => text.replaceAll("(", "-LRB-").replaceAll(")", "-RRB-");
  return spell(tree, { open: (l) => ` (${safe(l)}`, word: (w) => ` ${safe(w)}`, close: ")" });
}

function treeLatex(tree: TreeData): string {
  const nodes = spell(tree, {
    open: (label, depth) => `\n${"  ".repeat(Math.min(depth, 30))}[{${latexText(label)}}`,
    word: (text) => ` [{\\textit{${latexText(text)}}}, tier=word]`,
    close: "]",
  });
  // Without `fit=band`, packing a tree that is 40 deep overflows TeX's arithmetic.
  const style = "for tree={parent anchor=south, child anchor=north, fit=band}";
  return latexDocument(`\\begin{forest}\n${style}\n${nodes}\n\\end{forest}`, ["forest"]);
}

export function treeOffers(tree: TreeData, group: string): Offer[] {
  return [
    { group, title: "Brackets", file: "tree.txt", make: () => `${treeBrackets(tree)}\n` },
    { group, title: "LaTeX", file: "tree.tex", make: () => treeLatex(tree) },
  ];
}
