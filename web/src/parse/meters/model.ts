/** The calls of one way of counting meters, and a sentence for each step. */

import type { MetersTrace } from "../../engine/protocol";
import { countUpTo } from "../../stage/counting";
import type { InferenceRule } from "../../stage/rules";
import type { Narration, Timeline } from "../../stage/timeline";
import { formatCount, plural } from "../../ui/format";

export interface Call {
  beats: number;
  parent: Call | null;
  children: Call[];
  /** The steps that begin and end it. */
  called: number;
  answered: number;
  how: "first" | "again" | "memo";
}

const CALL: InferenceRule = {
  name: "Call",
  kind: "predict",
  premises: ["meters(n)?"],
  conclusion: "meters(n − 1)?  meters(n − 2)?",
  when: "the first syllable is short, or long",
};
const BASE: InferenceRule = {
  name: "Base",
  kind: "scan",
  premises: [],
  conclusion: "meters(0) = meters(1) = 1",
};
const ADD: InferenceRule = {
  name: "Add",
  kind: "combine",
  premises: ["meters(n − 1) = a", "meters(n − 2) = b"],
  conclusion: "meters(n) = a + b",
};
const LOOK_UP: InferenceRule = {
  name: "Look up",
  kind: "unary",
  premises: ["meters(n)?"],
  conclusion: "the answer in the table",
  when: "n was solved before",
};

export const CARDS = {
  naive: [CALL, BASE, ADD],
  memoised: [CALL, BASE, ADD, LOOK_UP],
  "bottom-up": [BASE, ADD],
};

export class MetersModel implements Timeline {
  readonly length: number;
  readonly beats: number;
  /** The call that each step is about, from step 1. Bottom-up, no call has a parent. */
  readonly calls: Call[] = [];
  /** For each length, the steps that solved it. */
  readonly solved: number[][];

  constructor(readonly trace: MetersTrace) {
    this.length = trace.actions.length;
    this.beats = trace.answers.length - 1;
    this.solved = trace.answers.map(() => []);
    const open: Call[] = [];
    trace.actions.forEach((action, at) => {
      const [step, beats] = [at + 1, trace.beats[at]];
      if (action === "call" || open.length === 0) {
        const parent = open.at(-1) ?? null;
        const call: Call = {
          beats,
          parent,
          children: [],
          called: step,
          answered: step,
          how: "memo",
        };
        parent?.children.push(call);
        open.push(call);
      }
      const call = open[open.length - 1];
      this.calls.push(call);
      if (action === "call") return;
      open.pop();
      call.answered = step;
      if (action === "solve") call.how = this.solved[beats].push(step) > 1 ? "again" : "first";
    });
  }

  get bottomUp(): boolean {
    return this.trace.actions[0] === "solve";
  }

  describe(step: number): Narration {
    if (step === 0) {
      const text = `A short syllable lasts one beat, and a long one two. How many meters fill ${plural(this.beats, "beat")}?`;
      return { rule: { name: "Start", kind: "start" }, text };
    }
    const { rule, text } = this.event(step);
    if (step < this.length) return { rule, text };
    const solvings = this.solved.reduce((sum, steps) => sum + steps.length, 0);
    const lengths = this.solved.filter((steps) => steps.length).length;
    return {
      rule,
      text: `${text} It took ${plural(solvings, "solution")} of ${plural(lengths, "different length")}.`,
    };
  }

  private event(step: number): Narration {
    const { beats, parent, called, how } = this.calls[step - 1];
    const answer = (length: number) => formatCount(this.trace.answers[length]);
    const has = `Length ${beats} has ${plural(this.trace.answers[beats], "meter")}`;
    if (step === called && !this.bottomUp) {
      if (!parent) return { rule: CALL, text: `Ask for the meters of length ${beats}.` };
      const first = parent.beats - beats === 1 ? "short" : "long";
      return {
        rule: CALL,
        text: `If a meter of length ${parent.beats} starts with a ${first} syllable, length ${beats} is left to fill.`,
      };
    }
    if (how === "memo")
      return {
        rule: LOOK_UP,
        text: `${has}: the table has held that since step ${this.solved[beats][0]}.`,
      };
    const times = countUpTo(this.solved[beats], step);
    const again = times > 1 ? ` It has now been solved ${formatCount(times)} times.` : "";
    const reason =
      beats > 1
        ? `${answer(beats - 1)} starting short, and ${answer(beats - 2)} starting long`
        : beats === 1
          ? "a short syllable"
          : "the empty one";
    const rule = beats > 1 ? ADD : BASE;
    return { rule: again ? { ...rule, kind: "again" } : rule, text: `${has}: ${reason}.${again}` };
  }
}
