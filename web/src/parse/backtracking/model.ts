/** A search's trace, indexed so that any step can be described without replaying the others. */

import type { SearchRule, SearchSteps, SearchSymbol, SearchTrace } from "../../engine/protocol";
import { countUpTo } from "../../stage/counting";

export type Action = SearchSteps["actions"][number];

export interface SearchStep {
  number: number;
  action: Action;
  rule: SearchRule | null;
  /** The step whose state this one acts on, or returns to. The next three describe that state. */
  source: number;
  position: number;
  symbol: SearchSymbol | null;
  choices: number;
  /** What the step built: where it starts, how often it has now been built, and when first. */
  built: { start: number; times: number; first: number } | null;
}

export interface Repeat {
  label: string;
  start: number;
  end: number;
  times: number;
  /** The step that last built it. */
  step: number;
}

export class SearchModel {
  readonly length: number;
  /** The steps that found a parse, that built a subtree, and that built one again. */
  readonly parses: number[] = [];
  readonly builds: number[] = [];
  readonly rebuilds: number[] = [];
  readonly byHand = new Set<number>();
  private readonly buildsOf: number[][];
  private readonly mostRebuilt: number[][];

  constructor(
    readonly trace: SearchTrace,
    readonly topDown: boolean,
    readonly greedy: boolean,
  ) {
    const { actions, subtrees } = trace.steps;
    this.length = actions.length;
    this.buildsOf = trace.subtree_starts.map(() => []);
    subtrees.forEach((subtree, index) => {
      if (actions[index] === "accept") this.parses.push(index + 1);
      if (subtree === null) return;
      this.builds.push(index + 1);
      if (this.buildsOf[subtree].push(index + 1) > 1) this.rebuilds.push(index + 1);
    });
    this.mostRebuilt = this.buildsOf
      .filter((steps) => steps.length > 1)
      .sort((a, b) => b.length - a.length);
    trace.followed.forEach(([command], at) => {
      if (!command.startsWith("p")) this.byHand.add((trace.followed[at - 1]?.[1] ?? 0) + 1);
    });
  }

  /** Steps count from 1. */
  step(number: number): SearchStep {
    const { steps, rules, symbols, subtree_starts } = this.trace;
    const at = number - 1;
    const subtree = steps.subtrees[at];
    return {
      number,
      action: steps.actions[at],
      rule: rules[steps.rules[at] ?? -1] ?? null,
      source: steps.sources[at],
      position: steps.positions[at],
      symbol: symbols[steps.symbols[at] ?? -1] ?? null,
      choices: steps.choices[at],
      built:
        subtree === null
          ? null
          : {
              start: subtree_starts[subtree],
              times: countUpTo(this.buildsOf[subtree], number),
              first: this.buildsOf[subtree][0],
            },
    };
  }

  /** How many words are read after step `number`. */
  read(number: number): number {
    const { actions, positions } = this.trace.steps;
    const action = actions[number - 1];
    return (positions[number - 1] ?? 0) + Number(action === "match" || action === "shift");
  }

  /** The steps, not undone, that lead to the state after step `number`. Null if over `most`. */
  path(number: number, most: number): SearchStep[] | null {
    const path: SearchStep[] = [];
    for (let at = number; at > 0; at = this.trace.steps.sources[at - 1])
      if (path.push(this.step(at)) > most) return null;
    return path.reverse();
  }

  /** The `most` subtrees that have been built most often by step `number`, if more than once. */
  repeats(number: number, most: number): Repeat[] {
    const top: Array<{ steps: number[]; times: number }> = [];
    for (const steps of this.mostRebuilt) {
      const toBeat = top[most - 1]?.times ?? 1;
      if (steps.length <= toBeat) break;
      if (steps[toBeat] > number) continue;
      const times = countUpTo(steps, number);
      top.splice(top.findLastIndex((one) => one.times >= times) + 1, 0, { steps, times });
      top.splice(most);
    }
    return top.map(({ steps, times }) => {
      const { rule, built, position } = this.step(steps[0]);
      const label = this.trace.symbols[rule?.lhs ?? 0].text;
      return { label, start: built?.start ?? 0, end: position, times, step: steps[times - 1] };
    });
  }
}
