/** A sentence for each step of a backtracking parser. */

import { CFG } from "../../engine/protocol";
import { countUpTo } from "../../stage/counting";
import type { Deduction, RuleName } from "../../stage/rules";
import type { Narration, Timeline } from "../../stage/timeline";
import { formatCount, isolate, plural } from "../../ui/format";
import { quoted, ruleText } from "../../ui/quoting";
import type { Action, SearchModel, SearchStep } from "./model";

export const NAMES: Record<string, RuleName> = {
  ...Object.fromEntries(
    CFG.filter(({ trace }) => trace === "search").flatMap(({ rules }) =>
      rules.map((rule) => [rule.id, rule]),
    ),
  ),
  fail: { name: "Dead end", kind: "reject" },
  loop: { name: "Loop", kind: "reject" },
};

/** The step on the rule card. The rest of the tree or of the stack stays β or α. */
function deduction({ trace }: SearchModel, step: SearchStep): Deduction | undefined {
  const { action, rule, position: i, built } = step;
  const name = (symbol: number) => {
    const { text, word } = trace.symbols[symbol];
    return word ? `'${isolate(text)}'` : isolate(text);
  };
  const [lhs, rhs] = [name(rule?.lhs ?? trace.start), rule?.rhs.map(name).join(" ") || "ε"];
  const [word, span] = [`'${isolate(trace.tokens[i] ?? "")}'`, `from ${built?.start} to ${i}`];
  const sides: Partial<Record<Action, [string, string]>> = {
    expand: [`[• ${lhs} β, ${i}]`, `[• ${rhs} β, ${i}]`],
    match: [`[• ${word} β, ${i}]`, `[• β, ${i + 1}]`],
    complete: [`${rhs} ${span}`, `${lhs} ${span}`],
    shift: [`[α •, ${i}]`, `[α ${word} •, ${i + 1}]`],
    reduce: [`[α ${rhs} •, ${i}]`, `[α ${lhs} •, ${i}]`],
  };
  const [premise, conclusion] = sides[action] ?? [];
  return premise && conclusion ? { premises: [premise], conclusion } : undefined;
}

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
    filled: deduction(model, step),
    production: step.rule?.text,
  };
}

export function timelineOf(model: SearchModel): Timeline {
  return {
    length: model.length,
    firstParse: model.parses[0] ?? null,
    describe: (number) => describe(model, number),
  };
}
