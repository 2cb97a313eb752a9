import type { Narration, Timeline } from "../../stage/timeline";
import { formatCount, formatLogprob, plural } from "../../ui/format";
import type { CcgModel } from "./model";
import { RULES } from "./rules";
import { quote, stepText } from "./wording";

export const POP = { name: "Take the best", kind: "start" } as const;

const OPENINGS = {
  cky: "The table is empty. CKY fills it a word at a time, from short spans to long.",
  viterbi: "The table is empty. Each entry will keep only its likeliest derivation.",
  astar:
    "The agenda is empty. A* ranks an item by its score times the best that the other words allow.",
};

/** "0.6 × 0.5 = 0.3" for a binary step, and the score alone for the others. */
export function arithmetic(model: CcgModel, event: number): string {
  const factors = model.parts(event).map((part) => formatLogprob(model.scoreAt(part, event)));
  const score = formatLogprob(model.trace.events.score[event]);
  return factors.length > 1 ? `${factors.join(" × ")} = ${score}` : score;
}

function eventNarration(model: CcgModel, event: number): Narration {
  const { events, items, words, weighted } = model.trace;
  const [item, fate, score] = [events.item[event], events.fate[event], events.score[event]];
  const made = model.phrase(item);
  if (fate === "finished") {
    const outside = items.outside[item];
    const factors = [score, outside, score + outside].map((log) => formatLogprob(log));
    const why = weighted ? `, at ${factors[0]} × ${factors[1]} = ${factors[2]}` : "";
    const text = `The ${made.category} ${quote(words, made)} is first on the agenda${why}, and enters the table.`;
    return { rule: POP, text };
  }
  const rule = RULES[events.rule[event]];
  const parts = model.parts(event).map((part) => model.phrase(part));
  const said = stepText(words, events.rule[event], made, parts);
  if (fate === "spurious")
    return {
      rule: { name: rule.name, kind: "reject" },
      text: `${said}; the normal form skips this, as a simpler derivation means the same.`,
    };
  const sum = model.scored ? ` (${arithmetic(model, event)})` : "";
  if (fate === "added") return { rule, text: `${said}${sum}.` };
  const old = formatLogprob(model.scoreAt(item, event));
  const endings = {
    packed: "the cell has that already, so this is one more way to it",
    replaced: `that beats ${old}, and replaces it`,
    discarded: `that is no better than ${weighted ? old : "the known way"}, and is dropped`,
  };
  const kind = fate === "discarded" ? "reject" : "again";
  return { rule: { name: rule.name, kind }, text: `${said}${sum}; ${endings[fate]}.` };
}

function outcome(model: CcgModel): Narration {
  const { words, algorithm, goal: wanted } = model.trace;
  const goal = model.goalAt(model.length);
  if (goal === undefined)
    return { text: `Nothing more can be built, and no ${wanted} spans the whole sentence.` };
  const score = model.scored ? `, at ${formatLogprob(model.scoreAt(goal, model.length))}` : "";
  const found = `${model.phrase(goal).category} spans ${words.length > 1 ? `all ${formatCount(words.length)} words` : "the word"}${score}`;
  const left = algorithm === "astar" ? model.agendaAt(model.length).length : 0;
  const rest = left ? `, and none of the ${plural(left, "item")} still waiting can beat it` : "";
  return { rule: { name: "Parse", kind: "done" }, text: `${found}${rest}.` };
}

export function timelineOf(model: CcgModel): Timeline {
  const { algorithm, goals, truncated } = model.trace;
  const first = Math.min(...goals.map((goal) => model.foundBy(goal)));
  return {
    length: model.length + (truncated ? 0 : 1),
    firstParse: Number.isFinite(first) ? first + 1 : null,
    truncated,
    describe(step) {
      if (step === 0) return { text: OPENINGS[algorithm] };
      return step > model.length ? outcome(model) : eventNarration(model, step - 1);
    },
  };
}
