/** A search's trace, indexed so that any step can be described without replaying the others. */
import type { SearchRule, SearchSteps, SearchSymbol, SearchTrace } from "../engine/protocol";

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

const REPEATS_WATCHED = 200;

/** How many of the ascending `steps` are at or before `step`. */
export function countUpTo(steps: readonly number[], step: number): number {
  let [low, high] = [0, steps.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (steps[middle] <= step) low = middle + 1;
    else high = middle;
  }
  return low;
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
      .sort((a, b) => b.length - a.length)
      .slice(0, REPEATS_WATCHED);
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

  /** The steps, not undone, that lead to the state after step `number`. Null if over `most`. */
  path(number: number, most: number): SearchStep[] | null {
    const path: SearchStep[] = [];
    for (let at = number; at > 0; at = this.trace.steps.sources[at - 1])
      if (path.push(this.step(at)) > most) return null;
    return path.reverse();
  }

  /** The subtrees that have been built more than once by step `number`, most often first. */
  repeats(number: number): Repeat[] {
    return this.mostRebuilt
      .flatMap((steps) => {
        const times = countUpTo(steps, number);
        if (times < 2) return [];
        const { rule, built, position } = this.step(steps[0]);
        const label = this.trace.symbols[rule?.lhs ?? 0].text;
        return { label, start: built?.start ?? 0, end: position, times, step: steps[times - 1] };
      })
      .sort((a, b) => b.times - a.times);
  }
}
