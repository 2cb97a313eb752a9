/** The trees that a search holds after one step, built from the steps that are not undone. */
import type { SearchRule } from "../../engine/protocol";
import type { SearchModel, SearchStep } from "./model";

export interface SceneNode {
  /** The same for as long as the node lives, so that it can glide. */
  key: string;
  label: string;
  /** A word of the sentence, a word that a rule wants, or a category. */
  kind: "word" | "wanted" | "category";
  /** On the frontier, expanded but unfinished, or finished. */
  state: "frontier" | "open" | "done";
  children: SceneNode[];
  start?: number;
  end?: number;
  rule?: string;
  /** How often this subtree has been built. */
  times?: number;
  /** The step is about this node. */
  active?: boolean;
  /** The step looked at this expansion or reduction, and refused it. */
  refused?: boolean;
}

export interface Scene {
  /** The tree of recursive descent, or the stack of shift-reduce from the bottom up. */
  roots: SceneNode[];
  /** How many words are read. */
  position: number;
  /** What recursive descent has yet to find, leftmost first. */
  frontier: SceneNode[];
}

function wordAt({ trace }: SearchModel, start: number): SceneNode {
  const label = trace.tokens[start];
  return {
    key: `w${start}`,
    label,
    kind: "word",
    state: "done",
    children: [],
    start,
    end: start + 1,
  };
}

function finish(node: SceneNode, { built, position }: SearchStep): void {
  Object.assign(node, { state: "done", start: built?.start, end: position, times: built?.times });
}

function descent(model: SearchModel, path: readonly SearchStep[]): Scene {
  const leaf = (symbol: number, key: string): SceneNode => {
    const { text, word } = model.trace.symbols[symbol];
    return {
      key,
      label: text,
      kind: word ? "wanted" : "category",
      state: "frontier",
      children: [],
    };
  };
  const expand = (node: SceneNode, rule: SearchRule, number: number) => {
    node.rule = rule.text;
    node.children = rule.rhs.map((symbol, at) => leaf(symbol, `${number}.${at}`));
  };
  const root = leaf(model.trace.start, "root");
  const [frontier, open] = [[root], [] as SceneNode[]];
  let position = 0;
  for (const step of path) {
    const { action, rule, number } = step;
    let node = frontier.at(-1) ?? root;
    if (action === "expand" && rule) {
      expand(node, rule, number);
      node.state = "open";
      open.push(node);
      frontier.pop();
      for (const child of node.children.toReversed()) frontier.push(child);
    } else if (action === "match") {
      Object.assign(node, wordAt(model, position++));
      frontier.pop();
    } else if (action === "complete") {
      node = open.pop() ?? root;
      finish(node, step);
    } else if (action === "loop" && rule) {
      expand(node, rule, number);
      for (const child of node.children) child.refused = true;
      const earlier = open.findLast((ancestor) => ancestor.rule === rule.text);
      if (earlier) earlier.active = true;
    }
    node.active = step === path.at(-1);
  }
  return { roots: [root], position, frontier: frontier.reverse() };
}

function shiftReduce(model: SearchModel, path: readonly SearchStep[]): Scene {
  const stack: SceneNode[] = [];
  let position = 0;
  for (const step of path) {
    const { action, rule } = step;
    if (action === "shift") stack.push(wordAt(model, position++));
    else if (rule) {
      const node: SceneNode = {
        key: `r${step.number}`,
        label: model.trace.symbols[rule.lhs].text,
        kind: "category",
        state: "done",
        children: stack.splice(stack.length - rule.rhs.length),
        rule: rule.text,
        refused: action === "loop",
      };
      finish(node, step);
      stack.push(node);
    }
  }
  const whole = path.at(-1)?.action === "fail";
  for (const node of whole ? stack : stack.slice(-1)) node.active = true;
  return { roots: stack, position, frontier: [] };
}

export function sceneOf(model: SearchModel, path: readonly SearchStep[]): Scene {
  return (model.topDown ? descent : shiftReduce)(model, path);
}
