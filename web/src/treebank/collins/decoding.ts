/** The decoder's trace as steps: one for each item, one for each cell that was pruned, one to end. */
import type { DecodedCell, DecodingTrace } from "../../engine/protocol";
import type { InferenceRule } from "../../stage/rules";
import type { Narration, Timeline } from "../../stage/timeline";
import { formatLogprob, isolate, plural } from "../../ui/format";

export const RULES = {
  word: { name: "Word", kind: "scan", premises: ["w, tagged t"], conclusion: "t(w)" },
  project: {
    name: "Head",
    kind: "unary",
    premises: ["H(w)"],
    conclusion: "P(w) → H …",
    when: "× head factor",
  },
  attach: {
    name: "Dependent",
    kind: "combine",
    premises: ["P(w) → H …", "D(v)"],
    conclusion: "P(w) → H D …",
    when: "× right or left factor",
  },
  stop: {
    name: "Stop",
    kind: "predict",
    premises: ["P(w) → … H D"],
    conclusion: "P(w)",
    when: "× STOP, right then left",
  },
} as const satisfies Record<string, InferenceRule>;

export const keyOf = (start: number, end: number) => `${start}–${end}`;

export interface Step {
  cell: DecodedCell;
  /** Null for the pruning of the cell. */
  item: number | null;
}

export class Decoding implements Timeline {
  readonly length: number;
  readonly truncated: boolean;
  readonly steps: Step[] = [];
  readonly cellOf: DecodedCell[] = [];
  /** The step at which each item appears, if it does. */
  readonly stepOf: number[] = [];
  /** For each cell: the step from which it counts as reached, and its items. */
  readonly cells = new Map<string, { reached: number; items: number[] }>();

  /** With `bestOnly`, the steps are just those that build the best parse. */
  constructor(
    readonly trace: DecodingTrace,
    bestOnly: boolean,
  ) {
    const wanted = bestOnly && trace.used.length > 0 ? new Set(trace.used) : null;
    for (const cell of trace.cells) {
      const items: number[] = [];
      this.cells.set(keyOf(cell.start, cell.end), { reached: this.steps.length + 1, items });
      for (let n = 0; n < cell.items; n++) {
        const item = this.cellOf.push(cell) - 1;
        if (wanted && !wanted.has(item)) continue;
        items.push(item);
        this.stepOf[item] = this.steps.push({ cell, item });
      }
      if (!wanted && cell.outscored + cell.ruled_out > 0) this.steps.push({ cell, item: null });
    }
    this.truncated = trace.truncated;
    this.length = this.steps.length + Number(!trace.truncated);
  }

  word = (item: number): string => isolate(this.trace.words[this.trace.head[item]]);

  /** "VP(ate)" */
  name = (item: number): string => `${this.trace.label[item]}(${this.word(item)})`;

  /** "VP(ate) → VBD NP …", with the dots on the side that is still open. */
  rule(item: number): string {
    const { rule, base, dependent, label, side } = this.trace;
    if (rule[item] === "word") return this.name(item);
    const [left, right]: string[][] = [[], []];
    let at = item;
    for (; rule[at] !== "project"; at = base[at])
      if (rule[at] === "attach") (side[at] === "left" ? left : right).push(label[dependent[at]]);
    const children = [...left, label[base[at]], ...right.reverse()].join(" ");
    const [before, after] = [side[item] === "left" ? "… " : "", side[item] === "right" ? " …" : ""];
    return `${this.name(item)} → ${before}${children}${after}`;
  }

  sources = (item: number): number[] =>
    [this.trace.base[item], this.trace.dependent[item]].filter((source) => source >= 0);

  kindOf = (item: number) => RULES[this.trace.rule[item]].kind;

  /** The best parse, as pairs of finished items: a phrase and one of its children. */
  branches(): Array<[number, number]> {
    const { used, side } = this.trace;
    const owners = new Map<number, number>();
    return used.flatMap((item) => {
      const owner = side[item] ? (owners.get(item) ?? item) : item;
      for (const source of this.sources(item)) owners.set(source, owner);
      return this.sources(item).flatMap(
        (source): Array<[number, number]> => (side[source] ? [] : [[owner, source]]),
      );
    });
  }

  private where = (item: number): string => keyOf(this.cellOf[item].start, this.cellOf[item].end);

  /** "0.5 × 0.2 × 0.01 = 0.001": the sources' scores, then the move's own factor. */
  private arithmetic(item: number): string {
    const { score } = this.trace;
    const parts = this.sources(item).map((source) => score[source]);
    const factor = parts.reduce((rest, part) => rest - part, score[item]);
    const product = [...parts, factor].map((log) => formatLogprob(log, 2)).join(" × ");
    return `${product} = ${formatLogprob(score[item], 2)}`;
  }

  private describeItem(item: number): string {
    const { rule, label, side } = this.trace;
    const [base, dependent] = this.sources(item);
    if (rule[item] === "word")
      return `“${this.word(item)}” (${this.where(item)}) may be ${label[item]}.`;
    const move = {
      project: () =>
        `${this.name(base)} at ${this.where(item)} is the head child of a new ${label[item]}`,
      attach: () =>
        `${this.name(base)} at ${this.where(base)} takes ${this.name(dependent)} at ${this.where(dependent)} as a ${side[item]} dependent`,
      stop: () =>
        `${this.name(item)} at ${this.where(item)} stops on the ${side[item] ? "right, and turns left" : "left, and is finished"}`,
    }[rule[item]];
    return `${move()}: ${this.arithmetic(item)}.`;
  }

  describe(step: number): Narration {
    if (step === 0)
      return {
        text: "The table is empty. It fills from single words up, and each item has a head.",
      };
    if (step > this.steps.length) {
      const { logprob, used } = this.trace;
      if (logprob === null)
        return {
          rule: { name: "No parse", kind: "reject" },
          text: "No finished root spans the sentence. With less pruning, there may be one.",
        };
      const text = `${this.name(used[0])} spans the sentence; with the choice of its head word, the best tree has probability ${formatLogprob(logprob)}.`;
      return { rule: { name: "Parse", kind: "done" }, text };
    }
    const { cell, item } = this.steps[step - 1];
    if (item !== null) return { rule: RULES[this.trace.rule[item]], text: this.describeItem(item) };
    const losses = [
      cell.ruled_out > 0 && `the PCFG ruled out ${plural(cell.ruled_out, "move")}`,
      cell.outscored > 0 && `${plural(cell.outscored, "item")} fell outside the beam`,
    ];
    const text = `Cell ${keyOf(cell.start, cell.end)} keeps ${plural(cell.items, "item")}: ${losses.filter(Boolean).join(", and ")}.`;
    return { rule: { name: "Prune", kind: "reject" }, text };
  }
}
