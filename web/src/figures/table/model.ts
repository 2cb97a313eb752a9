/**
 * A table's trace, indexed so that any step can be drawn without replaying the ones before it.
 * Each kind of table adds only its words: how it names its items and narrates its steps.
 */
import type { AlgorithmData, TableTrace } from "../../engine/protocol";
import { countUpTo } from "../../stage/counting";
import type { Deduction, RuleKind, RuleName } from "../../stage/rules";
import type { Narration, Timeline } from "../../stage/timeline";
import { isolate, precise } from "../../ui/format";
import { ruleText } from "../../ui/quoting";
import type { Entries, TriangleEntry } from "../triangular/chips";
import type { Span } from "../triangular/grid";
import type { Spot } from "../triangular/props";
import { briefScore, formatScore } from "./scores";

export type Fate = TableTrace["steps"]["fate"][number];

/** One event. It is step `index + 1` on the player. */
export interface TableEvent extends Span {
  index: number;
  fate: Fate;
  inference: string;
  item: number | null;
  rule: TableTrace["rules"][number] | null;
  sources: Array<{ item: number; log: number }>;
  log: number;
  /** The log of the item's value afterwards. */
  total: number;
  split: number | null;
}

export interface Arithmetic {
  /** `side` is the source's place in the rule, which colours it. */
  factors: Array<{ text: string; side?: number }>;
  divisor?: string;
  result: string;
}

interface Cell {
  items: number[];
  first: number;
  last: number;
  /** Its entries once it is finished, with the usual digits and in full. */
  usual?: TriangleEntry[];
  precise?: TriangleEntry[];
}

const MOST_LINKS = 400;
const KINDS: Partial<Record<Fate, RuleKind>> = {
  packed: "again",
  replaced: "again",
  discarded: "reject",
  pruned: "reject",
  missed: "reject",
};
const NAMES: Partial<Record<Fate, string>> = { empty: "Empty", missed: "No rule", pruned: "Prune" };

export const spanText = ({ start, end }: Span) => `${start}–${end}`;

export abstract class TableModel<Trace extends TableTrace = TableTrace> implements Timeline {
  /** For the Export menu and for screen readers. */
  abstract readonly name: string;
  /** Whether entries have numbers. */
  abstract readonly scored: boolean;
  /** Whether an entry's value is the sum over its ways. */
  readonly sums: boolean = false;
  /** Whether a cell's later entries go above its earlier ones. */
  readonly growsUp: boolean = true;
  /** The number of events. A whole trace has one more step, which reads off the result. */
  readonly count: number;
  readonly length: number;
  readonly truncated: boolean;
  readonly emptySpans: boolean;
  /** The cells in the order in which they are first worked on. */
  readonly order: Span[] = [];
  /** The best item that is a parse, if the trace has one. */
  readonly goal: number | null;
  protected readonly stepOfFirstParse: number | null;
  /** Left out where finding a parse is no event worth a button. */
  readonly firstParse?: number | null;
  /** What the cells hold in the end. */
  readonly fullest: Entries = this.entriesAt(Number.POSITIVE_INFINITY);
  /** By start, then end. A frame of a long table asks for thousands of them. */
  private readonly cells: Cell[][] = [];
  /** For each item, the events that build it, and the one that puts it in the table. */
  private readonly ways: number[][];
  private readonly addedBy: number[] = [];

  constructor(
    readonly trace: Trace,
    readonly algorithm: AlgorithmData,
  ) {
    const { steps, items, goals, truncated } = trace;
    this.count = steps.fate.length;
    this.truncated = truncated;
    this.length = this.count + Number(!truncated);
    this.ways = items.label.map(() => []);
    steps.item.forEach((item, index) => {
      const [span, fate] = [
        { start: steps.start[index], end: steps.end[index] },
        steps.fate[index],
      ];
      let cell = this.cell(span);
      if (!cell) {
        cell = { items: [], first: index, last: index };
        this.cells[span.start] ??= [];
        this.cells[span.start][span.end] = cell;
        this.order.push(span);
      }
      cell.last = index;
      if (item === null || fate === "pruned") return;
      const isNew = this.ways[item].length === 0;
      if (isNew) cell.items.push(item);
      if (fate === "added") this.addedBy[item] = index;
      if (isNew || fate !== "added") this.ways[item].push(index);
    });
    this.emptySpans = this.order.some(({ start, end }) => start === end);
    const found = goals.filter((item) => this.isAdded(item, this.count));
    const value = (item: number) => this.valueAt(item, this.count);
    this.goal = found.sort((a, b) => value(b) - value(a))[0] ?? null;
    this.stepOfFirstParse = found.length
      ? Math.min(...found.map((it) => this.addedBy[it])) + 1
      : null;
  }

  protected abstract opening(): string;
  protected abstract sentence(event: TableEvent): string;
  /** What the finished table says about the sentence. */
  protected abstract verdict(): Narration;

  describe(step: number): Narration {
    if (step === 0) return { text: this.opening() };
    if (step > this.count) return this.verdict();
    const event = this.event(step - 1);
    const filled = event.item === null ? undefined : this.deduction(event, event.item);
    const production = this.productionOf(event);
    return { rule: this.ruleOf(event), text: this.sentence(event), filled, production };
  }

  /** The production of the user's own grammar that an event uses. */
  protected productionOf(_event: TableEvent): string | undefined {
    return undefined;
  }

  ruleOf({ fate, inference }: TableEvent): RuleName {
    const rule = this.algorithm.rules.find(({ id }) => id === inference);
    return { name: rule?.name ?? NAMES[fate] ?? "", kind: KINDS[fate] ?? rule?.kind ?? "start" };
  }

  protected deduction({ rule, sources }: TableEvent, item: number): Deduction {
    const parts = sources.map((source) => this.itemText(source.item));
    return {
      premises: rule ? [ruleText(rule.text), ...parts] : parts,
      conclusion: this.itemText(item),
    };
  }

  itemText(item: number): string {
    const [label, spot] = [isolate(this.trace.items.label[item]), this.spot(item)];
    return spot.word ? `“${label}”` : `${label} ${spanText(spot)}`;
  }

  /** How an event builds its item: by a production, or else by its inference rule. */
  wayText(event: TableEvent): string {
    return event.rule ? ruleText(event.rule.text) : this.ruleOf(event).name;
  }

  /** What an event builds its item from, in words. */
  partsOf({ sources }: TableEvent): string[] {
    const { word } = this.trace.items;
    return sources.every(({ item }) => word[item]) ? [] : sources.map((s) => this.itemText(s.item));
  }

  /** The sources whose values are in this table, and so get back-pointers. */
  sourcesOf({ sources }: TableEvent): number[] {
    return sources.map(({ item }) => item);
  }

  /** The numbers that an event multiplies. A word counts 1, and is left out. */
  arithmetic({ rule, sources, log }: TableEvent): Arithmetic {
    const parts = sources.flatMap(({ item, log }, side) =>
      this.trace.items.word[item] ? [] : [{ text: formatScore(log), side }],
    );
    const factors =
      rule && this.trace.weighted ? [{ text: formatScore(rule.logweight) }, ...parts] : parts;
    return { factors: factors.length > 1 ? factors : [], result: formatScore(log) };
  }

  protected sumText(event: TableEvent): string {
    const { factors, result } = this.arithmetic(event);
    const shown = factors.map(({ text }) => text);
    if (shown.length > 8) shown.splice(7, shown.length, "…");
    return shown.length ? `${shown.join(" × ")} = ${result}` : result;
  }

  entry(item: number, step: number): TriangleEntry {
    const entry = { id: String(item), label: this.trace.items.label[item] };
    if (!this.scored) return entry;
    const log = this.valueAt(item, step);
    return { ...entry, value: formatScore(log), brief: briefScore(log), merit: log };
  }

  /** Whether an item is only a stage on the way to another, and is drawn only while at work. */
  isPartial(_item: number): boolean {
    return false;
  }

  private cell(span: Span): Cell | undefined {
    return this.cells[span.start]?.[span.end];
  }

  spot(item: number): Spot {
    const { start, end, word } = this.trace.items;
    const span = { start: start[item], end: end[item] };
    return word[item] ? { ...span, word: true } : { ...span, id: String(item) };
  }

  event(index: number): TableEvent {
    const { steps, rules } = this.trace;
    const [from, to] = [steps.first_source[index], steps.first_source[index + 1]];
    const rule = steps.rule[index];
    return {
      index,
      fate: steps.fate[index],
      inference: steps.inference[index],
      start: steps.start[index],
      end: steps.end[index],
      item: steps.item[index],
      rule: rule === null ? null : rules[rule],
      sources: steps.sources
        .slice(from, to)
        .map((item, at) => ({ item, log: steps.source_logs[from + at] })),
      log: steps.logvalue[index],
      total: steps.logtotal[index],
      split: steps.split[index],
    };
  }

  /** The step just before work on a cell begins. */
  stepBefore(span: Span): number {
    return this.cell(span)?.first ?? this.count;
  }

  /** Whether a cell is done with by a step. One with no events is, once the work has passed it. */
  finished(span: Span, step: number): boolean {
    const [cell, { order, steps }] = [this.cell(span), this.trace];
    if (cell) return step > cell.last;
    if (step > this.count) return !this.truncated;
    if (order === null || step === 0) return false;
    const [start, end] = [steps.start[step - 1], steps.end[step - 1]];
    const ahead = order === "width" ? span.end - span.start - (end - start) : span.end - end;
    return (ahead || (order === "width" ? span.start - start : start - span.start)) < 0;
  }

  /** Whether an item is in the table by a step, and does not only wait on an agenda. */
  isAdded(item: number, step: number): boolean {
    return this.addedBy[item] < step;
  }

  /** A cell's items at a step, as they came. */
  itemsAt(span: Span, step: number): number[] {
    return this.cell(span)?.items.filter((item) => this.ways[item][0] < step) ?? [];
  }

  /** The events that have built an item by a step. */
  waysTo(item: number, step: number): number[] {
    return this.ways[item].slice(0, countUpTo(this.ways[item], step - 1));
  }

  /** The log of an item's value at a step. */
  valueAt(item: number, step: number): number {
    const ways = this.ways[item];
    return this.trace.steps.logtotal[ways[countUpTo(ways, step - 1) - 1]];
  }

  /** The event whose back-pointers the item has at a step. */
  keptAt(item: number, step: number): number | undefined {
    const ways = this.waysTo(item, step);
    return ways.findLast((at) => this.trace.steps.fate[at] === "replaced") ?? ways[0];
  }

  /** The back-pointers of the whole tree below an item. They pass through partial items. */
  treeBelow(top: number, step: number): Array<[Spot, Spot]> {
    const links: Array<[Spot, Spot]> = [];
    const pending = [{ whole: top, way: this.keptAt(top, step) }];
    for (const { whole, way } of pending) {
      if (way === undefined || links.length > MOST_LINKS) continue;
      for (const item of this.sourcesOf(this.event(way))) {
        if (!this.isPartial(item)) links.push([this.spot(whole), this.spot(item)]);
        pending.push({ whole: this.isPartial(item) ? whole : item, way: this.keptAt(item, way) });
      }
    }
    return links;
  }

  /** `atWork` lists the partial items to draw as well. */
  entriesAt(step: number, atWork: readonly number[] = []): Entries {
    return (start, end) => {
      const [span, cell] = [{ start, end }, this.cell({ start, end })];
      if (!cell || step <= cell.first) return this.finished(span, step) ? [] : null;
      const digits = precise.value ? "precise" : "usual";
      const list = () =>
        this.itemsAt(span, step)
          .filter((item) => !this.isPartial(item) || atWork.includes(item))
          .map((item) => this.entry(item, step));
      if (step <= cell.last || atWork.some((item) => cell.items.includes(item))) return list();
      cell[digits] ??= list();
      return cell[digits];
    };
  }
}
