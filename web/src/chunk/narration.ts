/** What a chunker has done after each step on one sentence, as a picture's data and in words. */

import type { ChunkRuleStep, ChunkSteps } from "../engine/protocol";
import type { InferenceRule } from "../stage/rules";
import type { Narration, Timeline } from "../stage/timeline";
import { formatCount, isolate, plural } from "../ui/format";
import { quoted } from "../ui/quoting";

export type Chunk = ChunkRuleStep["chunks"][number];

/** The chunks so far, inner ones first, and the IOB tags of the words that have one yet. */
export interface Frame {
  chunks: readonly Chunk[];
  iob: readonly string[];
  actedOn: ReadonlyArray<readonly [start: number, end: number]>;
}

export const KINDS: Record<ChunkRuleStep["kind"], InferenceRule> = {
  chunk: {
    name: "Chunk",
    kind: "combine",
    premises: ["A B"],
    conclusion: "[A B]",
    when: "{<A><B>}",
  },
  strip: {
    name: "Strip",
    kind: "reject",
    premises: ["[A B C]"],
    conclusion: "[A] B [C]",
    when: "}<B>{",
  },
  split: {
    name: "Split",
    kind: "predict",
    premises: ["[A B]"],
    conclusion: "[A] [B]",
    when: "<A>}{<B>",
  },
  merge: {
    name: "Merge",
    kind: "unary",
    premises: ["[A] [B]"],
    conclusion: "[A B]",
    when: "<A>{}<B>",
  },
};

export function sameChunk(a: Chunk, b: Chunk): boolean {
  return a[0] === b[0] && a[1] === b[1] && a[2] === b[2];
}

export function frameAt(trace: ChunkSteps, step: number): Frame {
  if (trace.choices.length > 0)
    return {
      chunks: trace.learned.flatMap(([start, end, label]): Chunk[] =>
        start < step ? [[start, Math.min(end, step), label]] : [],
      ),
      iob: trace.choices.slice(0, step).map(([[best]]) => best),
      actedOn: step > 0 ? [[step - 1, step]] : [],
    };
  const applied = trace.rules[step - 1];
  if (!applied) return { chunks: [], iob: trace.sentence.words.map(() => "O"), actedOn: [] };
  return { chunks: applied.chunks, iob: applied.iob, actedOn: applied.acted_on };
}

function ruleSentence({ sentence: { words } }: ChunkSteps, applied: ChunkRuleStep): string {
  const { kind, label, text, acted_on } = applied;
  const round = applied.round > 1 ? `In round ${applied.round}, ` : "";
  if (acted_on.length === 0) return `${round}${text} finds nothing to ${kind}.`;
  const places = acted_on
    .slice(0, 3)
    .map(([start, end]) =>
      start < end ? quoted(words, start, end) : `before ${quoted(words, start)}`,
    );
  if (acted_on.length > 3) places.push(`${formatCount(acted_on.length - 3)} more`);
  const listed = new Intl.ListFormat("en").format(places);
  const does = {
    chunk: `makes ${plural(acted_on.length, `${isolate(label)} chunk`)}: ${listed}`,
    strip: `takes ${listed} out of ${isolate(label)}`,
    split: `splits ${isolate(label)} ${listed}`,
    merge: `joins ${isolate(label)} chunks ${listed}`,
  };
  return `${round}${text} ${does[kind]}.`;
}

function choiceSentence(trace: ChunkSteps, at: number, counted: boolean): string {
  const [[best, figure], rival] = trace.choices[at];
  const [word, tag] = [quoted(trace.sentence.words, at), isolate(trace.sentence.tags[at])];
  if (!counted) {
    const against = rival ? `, against ${rival[1].toFixed(1)} for ${rival[0]}` : "";
    return `The features of ${word} and its neighbours add up to ${figure.toFixed(1)} for ${best}${against}.`;
  }
  if (figure === 0) return `${word} is ${tag}, which training never showed, so it gets O.`;
  const against = rival ? `, and ${rival[0]} ${plural(rival[1], "time")}` : "";
  return `${word} gets ${best}: in training, ${tag} was ${best} ${plural(figure, "time")}${against}.`;
}

function verdict({ sentence: { gold, found } }: ChunkSteps): string {
  if (!gold) return "";
  const right = found.filter((chunk) => gold.some((other) => sameChunk(chunk, other))).length;
  const wrong = found.length > right ? `, with ${found.length - right} wrong` : "";
  return ` In the end, ${right} of ${plural(gold.length, "gold chunk")} found${wrong}.`;
}

/** With `counted`, a learned chunker's figures are counts, and otherwise scores. */
export function timelineOf(trace: ChunkSteps, counted: boolean): Timeline {
  const learned = trace.choices.length > 0;
  const length = learned ? trace.choices.length : trace.rules.length;
  const describe = (step: number): Narration => {
    if (step === 0) {
      const text = learned
        ? "Each word will get an IOB tag, from left to right."
        : "No word is in a chunk yet. The rules see only the tags.";
      return { rule: { name: "Start", kind: "start" }, text };
    }
    const last = step === length ? verdict(trace) : "";
    if (learned)
      return {
        rule: { name: "Tag", kind: "scan" },
        text: choiceSentence(trace, step - 1, counted) + last,
      };
    const applied = trace.rules[step - 1];
    return { rule: KINDS[applied.kind], text: ruleSentence(trace, applied) + last };
  };
  return { length, describe };
}
