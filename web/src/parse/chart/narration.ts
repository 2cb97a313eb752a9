/** One plain sentence for each step of a chart parser. */
import type { Deduction, RuleName } from "../../stage/rules";
import type { Narration, Timeline } from "../../stage/timeline";
import { formatLogprob, isolate, plural } from "../../ui/format";
import { type ChartEvent, type ChartModel, dottedText, NEVER, NO_EDGE, perModel } from "./model";
import { edgeStops, queuedAfter } from "./pace";
import { RULES, strategyOf } from "./rules";

/** For each symbol and position, the first edge in the chart that needed it there. */
const firstsOf = perModel((model) => {
  const firsts = new Map<number, number>();
  for (const step of model.additions) {
    const edge = model.events.edge[step - 1];
    const place = placeOf(model, edge);
    if (!firsts.has(place)) firsts.set(place, edge);
  }
  return firsts;
});

function placeOf(model: ChartModel, edge: number): number {
  return (model.next(edge) ?? -1) * (model.trace.tokens.length + 1) + model.end[edge];
}

function wordAfter(model: ChartModel, position: number): string {
  return `“${isolate(model.trace.tokens[position])}”`;
}

/** Why the rule fires: the first half of the sentence. */
export function cause(model: ChartModel, { rule, edge, left, right }: ChartEvent): string {
  const lhs = model.symbol(model.lhs(edge));
  const found = () => `${model.symbol(model.lhs(right))} spans ${model.span(right)}`;
  const needs = () => `${model.text(left)} needs ${model.symbol(model.next(left) ?? 0)}`;
  if (rule === "top-down-filter") return `${lhs} is now wanted at ${model.start[edge]} after all`;
  if (left !== NO_EDGE && right !== NO_EDGE)
    return `${needs()}, and one spans ${model.span(right)}`;
  if (right !== NO_EDGE) return `${found()} and can begin a rule`;
  if (left === NO_EDGE) {
    if (model.isWord(edge))
      return `Word ${model.end[edge]} is ${wordAfter(model, model.start[edge])}`;
    if (rule === "initialise-words") return `${lhs} can be empty anywhere`;
    return `The goal is ${model.symbol(model.trace.start_symbol)} from position 0`;
  }
  if (model.start[edge] === model.end[edge]) return `${needs()} at ${model.end[left]}`;
  const isWord = (model.next(left) ?? 0) >= model.trace.first_word;
  const word = wordAfter(model, model.end[left]);
  return `${needs()}, and ${isWord ? "that is the next word" : `${word} can be one`}`;
}

/** Why a filter or the beam pruned an edge. */
export function whyPruned(model: ChartModel, edge: number, reason: string, many = false): string {
  const [start, end] = [model.start[edge], model.end[edge]];
  if (reason === "beam") return "the beam is full, and it is last in line";
  if (reason === "estimate") return `no parse can use ${many ? "them" : "it"} between these words`;
  if (reason === "top-down-filter") {
    const what = many ? "their categories" : model.symbol(model.lhs(edge));
    return `nothing wanted at ${start} can begin with ${what}`;
  }
  const next = many ? "what they need" : model.symbol(model.next(edge) ?? 0);
  return end === model.trace.tokens.length
    ? `no word is left for ${next}`
    : `${next} cannot begin with ${wordAfter(model, end)}`;
}

export function scoreOf(model: ChartModel, { score, priority = 0 }: ChartEvent): string {
  if (score === undefined || !model.trace.weighted) return "";
  if (model.trace.algorithm !== "astar") return ` with probability ${formatLogprob(score)}`;
  const [inside, estimate] = [formatLogprob(score), formatLogprob(-priority - score)];
  return ` with inside ${inside} × estimate ${estimate} = ${formatLogprob(-priority)}`;
}

function inferred(model: ChartModel, event: ChartEvent): string {
  const { edge, step } = event;
  const [why, text] = [cause(model, event), model.text(edge)];
  if (event.fate === "discarded")
    return `${why}, but ${text} is known already, so nothing is added.`;
  if (event.fate === "packed")
    return `${why}, which builds ${text} in another way: packing adds only a back-pointer.`;
  if (event.fate === "replaced") {
    const old = formatLogprob(model.origin(edge, step - 1)?.score ?? null);
    return `${why}, which builds ${text}${scoreOf(model, event)}, replacing its ${old}.`;
  }
  const again = model.copy[edge] > 0 ? " as a duplicate, which packing would have saved" : "";
  return `${why}, so ${text} joins the agenda${scoreOf(model, event)}${again}.`;
}

/** What is worth saying of an edge that has entered the chart, to end a sentence with. */
function standing(model: ChartModel, { edge }: ChartEvent): string {
  const { trace } = model;
  const lhs = model.symbol(model.lhs(edge));
  if (model.isParse(edge)) return `: a complete ${lhs} over the whole sentence`;
  if (model.constituent[edge] !== edge)
    return `, and is packed into the ${lhs} that already spans ${model.span(edge)}, so nothing is redone`;
  const next = model.next(edge);
  if (next === undefined) {
    const early = model.lhs(edge) === trace.start_symbol && model.start[edge] === 0;
    return early ? `: ${lhs} is complete, but it is no parse, since the sentence goes on` : "";
  }
  const predicts = trace.rules.includes("expand") || trace.rules.includes("predictor");
  return predicts && next < trace.first_word && firstsOf(model).get(placeOf(model, edge)) !== edge
    ? `, and waits for ${model.symbol(next)} at ${model.end[edge]} like an earlier edge, so nothing new is predicted`
    : "";
}

function specialRule(model: ChartModel, edge: number): RuleName | undefined {
  if (model.isParse(edge)) return { name: "Parse", kind: "done" };
  return model.constituent[edge] !== edge ? { name: "Pack", kind: "again" } : undefined;
}

function added(model: ChartModel, event: ChartEvent): Narration {
  const { edge, step } = event;
  const next = model.next(edge);
  let rest = standing(model, event);
  if (model.isParse(edge)) rest = scoreOf(model, event) + rest;
  if (!rest && next !== undefined)
    rest = `, and waits for ${model.symbol(next)} at ${model.end[edge]}`;
  if (!rest && !model.isWord(edge)) {
    rest = `: ${model.symbol(model.lhs(edge))} is complete`;
    if (model.event(step + 1)?.fate === "added") rest += ", and nothing follows from it yet";
  }
  const rule = specialRule(model, edge) ?? { name: "Add", kind: "start" };
  return { rule, text: `${model.text(edge)} moves from the agenda to the chart${rest}.` };
}

function joiners(model: ChartModel, step: number): string {
  const count = queuedAfter(model, step);
  return count ? ` ${plural(count, "new edge")} ${count === 1 ? "joins" : "join"} the agenda.` : "";
}

/** An edge's whole story in one step: why it was made, that it enters, and what comes of it. */
function entered(model: ChartModel, event: ChartEvent): Narration {
  const { edge, step } = event;
  const way = model.origin(edge, step) ?? event;
  const again = model.copy[edge] > 0 ? " as a duplicate" : "";
  const enters = `${model.text(edge)} enters the chart${scoreOf(model, way)}${again}`;
  return {
    rule: specialRule(model, edge) ?? RULES[way.rule],
    text: `${cause(model, way)}, so ${enters}${standing(model, event)}.`,
    filled: deduction(model, way),
  };
}

/** An edge as the rule card writes it. */
function item(model: ChartModel, edge: number): string {
  return `[${dottedText(model.dotted(edge))}, ${model.start[edge]}, ${model.end[edge]}]`;
}

function deduction(model: ChartModel, { left, right, edge }: ChartEvent): Deduction {
  const premises = [left, right].filter((premise) => premise !== NO_EDGE);
  return {
    premises: premises.map((premise) => item(model, premise)),
    conclusion: item(model, edge),
  };
}

function describe(model: ChartModel, step: number, byEdge: boolean): Narration {
  const event = model.event(step);
  if (!event) return { text: `The chart is empty. ${strategyOf(model).idea}` };
  if (event.fate === "added") return (byEdge ? entered : added)(model, event);
  if (!event.pruning)
    return {
      rule: RULES[event.rule],
      text: inferred(model, event),
      filled: deduction(model, event),
    };

  const { reason, count } = event.pruning;
  const many = count > 1;
  const others = many ? ` and ${plural(count - 1, "other edge")} are` : " is";
  const verb = reason === "beam" ? "pruned" : "turned away";
  const why = whyPruned(model, event.edge, reason, many);
  const filled = { premises: [item(model, event.edge)], conclusion: verb };
  return {
    rule: RULES[reason],
    text: `${model.text(event.edge)}${others} ${verb}: ${why}.`,
    filled,
  };
}

/** How the run ends, to follow the last step's sentence. */
function conclusion(model: ChartModel): string {
  const { ending } = model.trace;
  if (ending === "unfinished" || model.trace.total_steps > model.steps) return "";
  const edges = plural(model.additions.length, "edge");
  if (ending === "limit") return ` The parser stops at its limit, with ${edges}.`;
  if (ending === "enough") return ` That is enough parses, so the search stops after ${edges}.`;
  if (model.firstParse === null) return ` The agenda is empty after ${edges}, with no parse.`;
  const copies = () => model.copy.filter((copy, edge) => copy > 0 && model.addedAt[edge] < NEVER);
  const share = model.trace.packing
    ? `${model.trace.edges.used.length} of them in a parse`
    : `${plural(copies().length, "duplicate")} among them`;
  return ` The agenda is empty: ${edges}, ${share}.`;
}

export function chartTimeline(model: ChartModel, byEdge = false): Timeline {
  return {
    length: model.steps,
    firstParse: model.firstParse,
    truncated: model.trace.total_steps > model.steps,
    stops: byEdge ? edgeStops(model) : undefined,
    describe(step) {
      const said = describe(model, step, byEdge);
      const more =
        step === model.steps ? conclusion(model) : byEdge && step > 0 ? joiners(model, step) : "";
      const production = step > 0 ? model.pointed(model.events.edge[step - 1]).rule : undefined;
      return { ...said, text: said.text + more, production };
    },
  };
}
