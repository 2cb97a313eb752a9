/** Reading a tree whose nodes know their heads. */
import type { HeadedTreeData } from "../../engine/protocol";
import { treeShape } from "../../figures/treeLayout";
import { isolate } from "../../ui/format";

export interface Dependency {
  /** Positions of words. The root's word has no governor. */
  governor: number | null;
  dependent: number;
  /** The phrase in which the two meet, and its child that the dependent heads. */
  phrase: number;
  child: number;
}

export class HeadedTree {
  readonly shape;
  readonly words: string[];
  /** One for each word, in the words' order. */
  readonly dependencies: Dependency[] = [];

  constructor(readonly data: HeadedTreeData) {
    const { tree, heads } = data;
    this.shape = treeShape(tree);
    this.words = tree.words.map((node) => tree.labels[node]);
    tree.parents.forEach((phrase, child) => {
      const dependent = heads[child];
      if (phrase < 0)
        this.dependencies[dependent] = { governor: null, dependent, phrase: 0, child };
      else if (heads[phrase] !== dependent)
        this.dependencies[dependent] = { governor: heads[phrase], dependent, phrase, child };
    });
  }

  label = (node: number): string => this.data.tree.labels[node];

  word = (node: number): string => isolate(this.words[this.data.heads[node]]);

  isPhrase(node: number): boolean {
    const [first] = this.shape.children[node] ?? [];
    return first !== undefined && !this.shape.isWord[first];
  }

  isHeadChild(node: number): boolean {
    const { heads, tree } = this.data;
    return heads[tree.parents[node]] === heads[node];
  }

  /** "VP(ate)" */
  name = (node: number): string => `${this.label(node)}(${this.word(node)})`;

  /** For TreeFigure: a phrase's head word and tag. */
  note = (node: number): string | undefined =>
    this.isPhrase(node) ? `${this.word(node)}/${this.data.tags[this.data.heads[node]]}` : undefined;

  /** The dependencies in the columns of CoNLL-U. */
  conll(): string {
    const rows = this.dependencies.map(({ governor, dependent: at, child }) => {
      const [head, relation] = governor === null ? [0, "root"] : [governor + 1, this.label(child)];
      return [at + 1, this.words[at], "_", "_", this.data.tags[at], "_", head, relation, "_", "_"];
    });
    return `${rows.map((row) => row.join("\t")).join("\n")}\n\n`;
  }
}
