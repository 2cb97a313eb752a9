/** The cards of rules of the backtracking parsers, and a sentence for each step. */

import { countUpTo } from "../../stage/counting";
import type { InferenceRule, RuleName } from "../../stage/rules";
import type { Narration, Timeline } from "../../stage/timeline";
import { formatCount, isolate, plural } from "../../ui/format";
import { quoted, ruleText } from "../../ui/quoting";
import type { Action, SearchModel, SearchStep } from "./model";

export const NAMES: Record<Action, RuleName> = {
  expand: { name: "Expand", kind: "predict" },
  match: { name: "Match", kind: "scan" },
  complete: { name: "Complete", kind: "combine" },
  shift: { name: "Shift", kind: "scan" },
  reduce: { name: "Reduce", kind: "combine" },
  accept: { name: "Accept", kind: "done" },
  fail: { name: "Dead end", kind: "reject" },
  loop: { name: "Loop", kind: "reject" },
  backtrack: { name: "Backtrack", kind: "reject" },
};

function onCard(action: Action, premise: string, conclusion: string, when: string): InferenceRule {
  return { ...NAMES[action], premises: [premise], conclusion, when };
}

const BACKTRACK = onCard(
  "backtrack",
  "no move",
  "the latest open choice",
  "its next move is tried",
);

export const DESCENT_CARD = [
  onCard("expand", "[• A β, i]", "[• γ β, i]", "A → γ is a rule"),
  onCard("match", "[• w β, i]", "[• β, i + 1]", "w is the next word"),
  onCard("complete", "γ from i to j", "A from i to j", "A was expanded to γ"),
  onCard("accept", "[•, n]", "a parse", "all n words are read"),
  BACKTRACK,
];

export const GREEDY_CARD = [
  onCard("shift", "[α •, i]", "[α w •, i + 1]", "w is the next word"),
  onCard("reduce", "[α γ •, i]", "[α A •, i]", "A → γ is a rule"),
  onCard("accept", "[S •, n]", "a parse", "all n words are read"),
];

export const SHIFT_REDUCE_CARD = [...GREEDY_CARD, BACKTRACK];

function deadEnd({ trace, topDown }: SearchModel, { symbol, position }: SearchStep): string {
  const { tokens } = trace;
  const start = isolate(trace.symbols[trace.start].text);
  if (!topDown)
    return `No rule fits the top of the stack, no word is left, and the stack is not a lone ${start}.`;
  if (!symbol)
    return `${start} is finished, with ${quoted(tokens, position, tokens.length)} left unread.`;
  if (!symbol.word) return `${isolate(symbol.text)} has no rule to expand it by.`;
  const next =
    position < tokens.length ? `next word is ${quoted(tokens, position)}` : "words have run out";
  return `The tree wants ${quoted([symbol.text], 0)}, but the ${next}.`;
}

function sentenceFor(model: SearchModel, step: SearchStep): string {
  const { tokens, symbols } = model.trace;
  const { action, position, choices, built, source } = step;
  const rule = ruleText(step.rule?.text ?? "");
  const lhs = isolate(symbols[step.rule?.lhs ?? 0].text);
  const next = position < tokens.length ? quoted(tokens, position) : "the end";
  const others = (noun: string) =>
    choices > 1
      ? `, ${model.greedy ? "passing over" : "keeping"} ${plural(choices - 1, `other ${noun}`)}${model.greedy ? "" : " for later"}`
      : "";
  const made = () => {
    const what = `${lhs} over ${quoted(tokens, built?.start ?? 0, position)}`;
    return built && built.times > 1
      ? `${what}, which has now been built ${formatCount(built.times)} times, first at step ${formatCount(built.first)}`
      : what;
  };
  switch (action) {
    case "expand":
      return `To find ${lhs} at ${next}, try ${rule}${others("rule")}.`;
    case "match":
      return `The tree wants ${next}, and that is the next word.`;
    case "complete":
      return `All of ${rule} is found: that makes ${made()}.`;
    case "shift":
      return `Move ${next} onto the stack${others("move")}.`;
    case "reduce":
      return `${rule} fits the top of the stack${built?.times === 1 ? others("move").replace(/^, (.*)/, " ($1)") : ""}: that makes ${made()}.`;
    case "accept":
      return `${isolate(symbols[model.trace.start].text)} covers the whole sentence: this is parse ${formatCount(countUpTo(model.parses, step.number))}.`;
    case "fail":
      return deadEnd(model, step);
    case "loop":
      if (model.topDown)
        return `${rule} is already open at ${next}: it is left-recursive, and would be expanded for ever, so it is not tried again.`;
      return step.rule?.rhs.length
        ? `${rule} would build ${lhs} on ${lhs} over the same words, for ever, so it is not tried.`
        : `${rule} was just used here, and could be for ever, so it is not tried again.`;
    case "backtrack": {
      const at =
        model.topDown && step.symbol
          ? `${isolate(step.symbol.text)} still has ${plural(choices, "rule")}`
          : `the stack still has ${plural(choices, "move")}`;
      return `Undo all since ${source ? `step ${formatCount(source)}` : "the start"}, where ${at} to try.`;
    }
  }
}

function ending({ trace, parses, greedy }: SearchModel): string {
  if (trace.offers.length > 0) return " Your move.";
  const found = plural(parses.length, "parse");
  if (trace.exhaustive) return ` No choice is left: the search is over, with ${found}.`;
  return greedy ? " A greedy parser never goes back." : ` The search stops with ${found} found.`;
}

function describe(model: SearchModel, number: number): Narration {
  const last = number === model.length ? ending(model) : "";
  if (number === 0) {
    const start = isolate(model.trace.symbols[model.trace.start].text);
    const text = model.topDown
      ? `The goal is ${start}, and no word is read yet.`
      : `The stack is empty, and should end up holding ${start} alone.`;
    return { rule: { name: "Start", kind: "start" }, text: text + last };
  }
  const step = model.step(number);
  const again = step.built && step.built.times > 1;
  return {
    rule: again ? { ...NAMES[step.action], kind: "again" } : NAMES[step.action],
    text: `${model.byHand.has(number) ? "By hand. " : ""}${sentenceFor(model, step)}${last}`,
  };
}

export function timelineOf(model: SearchModel): Timeline {
  return {
    length: model.length,
    firstParse: model.parses[0] ?? null,
    describe: (number) => describe(model, number),
  };
}
