/** One sentence for each step of a table. */

import type { Span } from "../../figures/Triangle";
import type { Narration, Timeline } from "../../stage/timeline";
import { isolate, plural } from "../../ui/format";
import { ruleText } from "../../ui/quoting";
import { ruleOf } from "./cards";
import { formatScore, formatShare, isZero, type TableEvent, type TableModel } from "./model";

export const spanText = ({ start, end }: Span) => `${start}–${end}`;

export function itemText(model: TableModel, item: number): string {
  const label = isolate(model.trace.items.label[item]);
  const spot = model.spot(item);
  return spot.word ? `“${label}”` : `${label} ${spanText(spot)}`;
}

function listed(parts: readonly string[], most = 5): string {
  const shown =
    parts.length > most ? [...parts.slice(0, most - 1), `${parts.length - most + 1} more`] : parts;
  return shown.length > 1
    ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`
    : (shown[0] ?? "nothing");
}

/** The numbers that an event multiplies. A word counts 1, and is left out. */
export function factorsOf(
  model: TableModel,
  { rule, sources }: TableEvent,
): Array<{ text: string; side?: number }> {
  const parts = sources.flatMap(({ item, log }, side) =>
    model.trace.items.word[item] ? [] : [{ text: formatScore(log), side }],
  );
  return rule && (model.trace.weighted || !parts.length)
    ? [{ text: formatScore(rule.logweight) }, ...parts]
    : parts;
}

function arithmetic(model: TableModel, event: TableEvent): string {
  const factors = factorsOf(model, event).map(({ text }) => text);
  const shown = factors.length > 8 ? [...factors.slice(0, 7), "…"] : factors;
  return factors.length > 1
    ? `${shown.join(" × ")} = ${formatScore(event.log)}`
    : formatScore(event.log);
}

function idle(model: TableModel, event: TableEvent): string {
  const { start, end, split } = event;
  if (split !== null) {
    const side = (span: Span) => {
      const labels = model
        .itemsAt(span, event.index)
        .map((item) => isolate(model.trace.items.label[item]));
      return `${listed(labels, 4).replace(/ and (?=\S+( more)?$)/, " or ")} (${spanText(span)})`;
    };
    return `Split at ${split}: no rule has ${side({ start, end: split })} followed by ${side({ start: split, end })}.`;
  }
  const cell = `cell ${spanText(event)} stays empty`;
  if (end - start === 1)
    return `No category is just “${isolate(model.trace.tokens[start])}”, so ${cell}.`;
  if (model.trace.kind === "cky") return `Every split has an empty cell on one side, so ${cell}.`;
  return `No rule finds all its parts here, so ${cell}.`;
}

function sentence(model: TableModel, event: TableEvent): string {
  const { item, fate, sources, index } = event;
  if (item === null) return idle(model, event);
  const { kind, items, logtotal, weighted } = model.trace;
  const [name, label] = [itemText(model, item), isolate(items.label[item])];
  const rule = ruleText(event.rule?.text ?? "");
  const parts = listed(sources.map((source) => itemText(model, source.item)));
  const makes = `${rule} builds ${name} from ${parts}`;
  const sum = fate === "add" ? `, which brings its sum to ${formatScore(event.held)}` : "";
  switch (kind) {
    case "cky":
      return fate === "pack"
        ? `${makes}. The cell has ${label} already, so it only gains a back-pointer.`
        : `${makes}.`;
    case "viterbi": {
      const found = weighted ? `${makes}: ${arithmetic(model, event)}` : makes;
      if (fate === "insert") return `${found}.`;
      if (fate === "loop")
        return `${found}, but only by going round a cycle that weighs more than 1, so it is discarded.`;
      const old = model.heldAt(item, index);
      if (Math.abs(old - event.log) < 1e-10)
        return `${found}, which ties with the ${label} there, and ${fate === "replace" ? "replaces it with a smaller tree" : "is discarded"}.`;
      return `${found}, which ${fate === "replace" ? "beats" : "loses to"} ${formatScore(old)} and ${fate === "replace" ? "replaces it" : "is discarded"}.`;
    }
    case "inside": {
      const ahead = sources.find(
        (s) =>
          !items.word[s.item] &&
          model.eventsOf(s.item, index).length < model.eventsOf(s.item, model.length).length,
      );
      const cycle = ahead
        ? ` (${itemText(model, ahead.item)} is on a cycle, whose equations are solved first)`
        : "";
      return `${makes}: ${arithmetic(model, event)}${sum}${cycle}.`;
    }
    case "outside": {
      if (!event.rule) return `Nothing lies outside ${name}, so its outside score is 1.`;
      const [parent, ...siblings] = sources.map((source) => itemText(model, source.item));
      const beside = siblings.length ? ` and the inside of ${listed(siblings)}` : "";
      return `By ${rule}, ${name} takes the outside of ${parent}${beside}: ${arithmetic(model, event)}${sum}.`;
    }
    case "posterior": {
      if (isZero(event.log))
        return `${name} can be built, but no parse uses it: its outside score is 0.`;
      const [inside, outside] = sources.map(({ log }) => formatScore(log));
      const meaning =
        event.log > 1e-9
          ? "a cycle repeats it, so this is how often it occurs on average"
          : weighted
            ? "its share of the sentence's probability"
            : "its share of the parses";
      return `${name}: inside ${inside} × outside ${outside} ÷ total ${formatScore(logtotal)} = ${formatShare(event.log)}, ${meaning}.`;
    }
  }
}

function opening({ trace }: TableModel): string {
  const order =
    trace.order === "width" ? "short spans first" : "column by column, from left to right";
  const unweighted = trace.weighted ? "" : " This grammar has no weights, so";
  switch (trace.kind) {
    case "cky":
      return `CKY fills each cell with the categories that cover its words, ${order}.`;
    case "viterbi":
      return `Viterbi keeps the likeliest tree for each category and span, ${order}.${unweighted && `${unweighted} the smallest tree wins.`}`;
    case "inside":
      return `An inside score sums all the ways to build a category over its words.${unweighted && `${unweighted} it counts trees.`}`;
    case "outside":
      return "An outside score sums all the ways to build the rest of a parse around a constituent.";
    case "posterior":
      return "A posterior is the share of all parses, by probability, that hold a constituent.";
  }
}

/** What the finished table says about the sentence. */
function verdict(model: TableModel): string {
  const { kind, goal, tokens, logtotal, weighted } = model.trace;

  if (kind === "cky" && tokens.length === 0)
    return "With no words there are no cells: the grammar alone says whether the sentence parses.";
  if (model.goal === null && (kind === "outside" || kind === "posterior"))
    return `There is no parse, so nothing has ${kind === "outside" ? "an outside score" : "a posterior"}. Inside shows what can be built.`;
  if (model.goal === null)
    return `The whole sentence has no ${isolate(goal)}, so there is no parse.`;
  const top = itemText(model, model.goal);
  if (kind === "cky")
    return `The table holds ${top}, so the sentence parses. The lines follow the back-pointers of one parse.`;
  if (kind === "viterbi")
    return `The back-pointers of ${top} give the best parse${weighted ? `, at ${formatScore(model.heldAt(model.goal, model.length))}` : ""}.`;
  if (kind === "outside")
    return "Each constituent of a parse has its outside score. The others have 0, and are left out.";
  if (kind === "posterior")
    return `Each shade is a constituent's share of ${weighted ? "the sentence's probability" : "the parses"}. Those at 0 can be built, but fit no parse.`;
  const total = formatScore(logtotal);
  return weighted
    ? `The sentence's probability is that of ${top}: ${total}.`
    : `So the sentence has ${plural(total === "∞" ? "infinite" : total, "parse")}.`;
}

export function timelineOf(model: TableModel): Timeline {
  const describe = (step: number): Narration => {
    if (step === 0) return { text: opening(model) };
    if (step > model.length)
      return {
        rule: { name: "Done", kind: model.goal === null ? "start" : "done" },
        text: verdict(model),
      };
    const event = model.event(step - 1);
    return { rule: ruleOf(model, event), text: sentence(model, event) };
  };
  const { kind, truncated } = model.trace;
  const found = model.goal === null ? null : model.eventsOf(model.goal, model.length)[0] + 1;
  const firstParse = kind === "cky" || kind === "viterbi" ? found : undefined;
  return { length: model.lastStep, truncated, firstParse, describe };
}
