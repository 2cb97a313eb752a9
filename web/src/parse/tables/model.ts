/** A table's trace, indexed so that any step can be drawn without replaying the ones before it. */

import type { TableTrace } from "../../engine/protocol";
import type { Entries, Span, Spot, TriangleEntry } from "../../figures/Triangle";
import { countUpTo } from "../../stage/counting";
import { formatLogprob } from "../../ui/format";

export type Fate = TableTrace["steps"]["fate"][number];

/** One event. It is step `index + 1` on the player. */
export interface TableEvent extends Span {
  index: number;
  fate: Fate;
  item: number | null;
  rule: TableTrace["rules"][number] | null;
  sources: Array<{ item: number; log: number }>;
  log: number;
  held: number;
  split: number | null;
}

interface Cell {
  items: number[];
  first: number;
  last: number;
  /** Its entries once it is finished. */
  finished?: TriangleEntry[];
}

/** Python sends the largest float for an infinite log. */
const HUGE = 1e300;
const MOST_LINKS = 400;

export function formatScore(log: number, digits = 3): string {
  if (log > HUGE) return "∞";
  return formatLogprob(
    log < -HUGE ? null : log,
    log > 0 ? Math.max(digits, Math.min(6, Math.ceil(log / Math.LN10))) : digits,
  );
}

export const isZero = (log: number) => log < -HUGE;

export function formatShare(log: number): string {
  const share = 100 * Math.exp(log);
  return isZero(log)
    ? "0"
    : share < 0.1
      ? "<0.1%"
      : `${Number(share.toPrecision(share > 99 ? 3 : 2))}%`;
}

export class TableModel {
  /** The number of events. */
  readonly length: number;
  /** A whole trace ends with one more step, which reads the result off the table. */
  readonly lastStep: number;
  /** Whether entries have numbers. Viterbi has none for a grammar without weights. */
  readonly scored: boolean;
  readonly emptySpans: boolean;
  /** The start symbol over the whole sentence, if the trace has it. */
  readonly goal: number | null;
  /** The cells in the order in which they are first worked on. */
  readonly order: Span[] = [];
  readonly fullest: Entries;
  private readonly cells = new Map<number, Cell>();
  private readonly events: number[][];

  constructor(readonly trace: TableTrace) {
    const { steps, items, kind, tokens } = trace;
    this.length = steps.fate.length;
    this.lastStep = this.length + Number(!trace.truncated);
    this.scored = kind === "viterbi" ? trace.weighted : kind !== "cky";
    this.events = items.label.map(() => []);
    steps.item.forEach((item, index) => {
      const [start, end] = [steps.start[index], steps.end[index]];
      let cell = this.cell(start, end);
      if (!cell) {
        cell = { items: [], first: index, last: index };
        this.cells.set(start * (tokens.length + 1) + end, cell);
        this.order.push({ start, end });
      }
      cell.last = index;
      if (item !== null && this.events[item].push(index) === 1) cell.items.push(item);
    });
    this.emptySpans = this.order.some(({ start, end }) => start === end);
    this.goal = this.find({ start: 0, end: tokens.length, id: trace.goal });
    this.fullest = this.entriesAt(this.length);
  }

  private cell(start: number, end: number): Cell | undefined {
    return this.cells.get(start * (this.trace.tokens.length + 1) + end);
  }

  find({ start, end, id }: Spot): number | null {
    return this.cell(start, end)?.items.find((item) => this.trace.items.label[item] === id) ?? null;
  }

  spot(item: number): Spot {
    const { label, start, end, word } = this.trace.items;
    const span = { start: start[item], end: end[item] };
    return word[item] ? { ...span, word: true } : { ...span, id: label[item] };
  }

  event(index: number): TableEvent {
    const { steps, rules } = this.trace;
    const [from, to] = [steps.first_source[index], steps.first_source[index + 1]];
    const rule = steps.rule[index];
    return {
      index,
      fate: steps.fate[index],
      start: steps.start[index],
      end: steps.end[index],
      item: steps.item[index],
      rule: rule === null ? null : rules[rule],
      sources: steps.sources
        .slice(from, to)
        .map((item, at) => ({ item, log: steps.source_logs[from + at] })),
      log: steps.logvalue[index],
      held: steps.logheld[index],
      split: steps.split[index],
    };
  }

  /** The step just before work on a cell begins. */
  stepBefore({ start, end }: Span): number {
    return this.cell(start, end)?.first ?? this.length;
  }

  /** Whether the cell has had its last event by a step. */
  finished({ start, end }: Span, step: number): boolean {
    const cell = this.cell(start, end);
    return cell ? step > cell.last : !this.trace.truncated;
  }

  /** What a helper category stands for. */
  private meaningOf(item: number): string | undefined {
    const { conversion, items } = this.trace;
    const label = items.label[item];
    return conversion && Object.hasOwn(conversion.helpers, label)
      ? conversion.helpers[label]
      : undefined;
  }

  /** A cell's items at a step, as they came, but with helpers last, or the likeliest posterior first. */
  itemsAt({ start, end }: Span, step: number): number[] {
    const items = this.cell(start, end)?.items.filter((item) => this.events[item][0] < step) ?? [];
    const { kind, conversion } = this.trace;
    const helper = (item: number) => Number(this.meaningOf(item) !== undefined);
    if (conversion) return items.sort((a, b) => helper(a) - helper(b));
    if (kind !== "posterior") return items;
    return items.sort((a, b) => this.heldAt(b, step) - this.heldAt(a, step));
  }

  /** The indexes of an item's events up to a step. */
  eventsOf(item: number, step: number): number[] {
    return this.events[item].slice(0, countUpTo(this.events[item], step - 1));
  }

  /** The log of an item's value at a step. */
  heldAt(item: number, step: number): number {
    const events = this.events[item];
    return this.trace.steps.logheld[events[countUpTo(events, step - 1) - 1]];
  }

  /** The event whose back-pointers the item has at a step. */
  keptAt(item: number, step: number): number | undefined {
    const { fate } = this.trace.steps;
    return this.eventsOf(item, step).findLast(
      (at) => fate[at] === "insert" || fate[at] === "replace",
    );
  }

  /** The back-pointers of the whole tree below an event. */
  treeBelow(index: number): Array<[Spot, Spot]> {
    const links: Array<[Spot, Spot]> = [];
    const pending = new Set([index]);
    for (const at of pending) {
      const { item, sources } = this.event(at);
      for (const source of item === null || links.length > MOST_LINKS ? [] : sources) {
        links.push([this.spot(item ?? 0), this.spot(source.item)]);
        const below = this.keptAt(source.item, at);
        if (below !== undefined) pending.add(below);
      }
    }
    return links;
  }

  entry(item: number, step: number): TriangleEntry {
    const { kind, items } = this.trace;
    const [label, log, meaning] = [
      items.label[item],
      this.heldAt(item, step),
      this.meaningOf(item),
    ];
    if (kind === "posterior")
      return { label, value: formatShare(log), heat: Math.exp(log), quiet: isZero(log) };
    if (meaning) return { label, quiet: true, title: `${label} stands for ${meaning}` };
    return { label, value: this.scored ? formatScore(log) : undefined };
  }

  entriesAt(step: number): Entries {
    const list = (span: Span) => this.itemsAt(span, step).map((item) => this.entry(item, step));
    return (start, end) => {
      const cell = this.cell(start, end);
      if (!cell) return this.trace.truncated ? null : [];
      if (step <= cell.first) return null;
      if (step <= cell.last) return list({ start, end });
      cell.finished ??= list({ start, end });
      return cell.finished;
    };
  }
}
