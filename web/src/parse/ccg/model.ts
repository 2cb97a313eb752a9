/** A trace of CKY or A*, indexed so that the table and the agenda at any step need no replay. */
import type { CcgTrace } from "../../engine/protocol";
import type { Entries, Span, Spot, TriangleEntry } from "../../figures/Triangle";
import { formatLogprob } from "../../ui/format";
import { RULES } from "./rules";
import type { Phrase } from "./wording";

const NEVER = Number.POSITIVE_INFINITY;
/** No sentence has over 1,000 tokens. */
const keyOf = ({ start, end }: Span) => start * 1024 + end;

/** Step n follows event n − 1, and one last step shows the outcome. */
export class CcgModel {
  readonly length: number;
  /** Whether entries show their scores. */
  readonly scored: boolean;
  readonly fullest: Entries;
  /** For each item, the events that build it. */
  private readonly ways: number[][];
  private readonly finishedBy: number[];
  private readonly cells = new Map<number, number[]>();
  private readonly labels: string[];
  /** The last event in each cell. After it, the cell's entries are made only once. */
  private readonly lastChange = new Map<number, number>();
  private readonly settled = new Map<number, TriangleEntry[]>();

  constructor(readonly trace: CcgTrace) {
    const { items, events } = trace;
    this.length = events.item.length;
    this.scored = trace.weighted && trace.algorithm !== "cky";
    this.ways = items.label.map(() => []);
    this.finishedBy = items.label.map(() => NEVER);
    events.item.forEach((item, event) => {
      const fate = events.fate[event];
      if (fate === "finished") this.finishedBy[item] = event;
      else if (fate !== "spurious") this.ways[item].push(event);
      const key = keyOf(this.phrase(item));
      this.lastChange.set(key, event);
      if (fate !== "added") return;
      if (!this.cells.get(key)?.push(item)) this.cells.set(key, [item]);
    });
    // A cell can hold a category twice, where later rules care how it was built.
    this.labels = [...items.label];
    for (const cell of this.cells.values())
      for (const twins of Map.groupBy(cell, (item) => items.label[item]).values())
        for (const item of twins.length > 1 ? twins : []) {
          const { symbol } = RULES[events.rule[this.ways[item][0]]];
          if (/[BT]|tc/.test(symbol)) this.labels[item] += ` ${symbol}`;
        }
    this.fullest = this.entriesAt(this.length + 1);
  }

  phrase(item: number): Phrase {
    const { label, start, end } = this.trace.items;
    return { category: label[item], start: start[item], end: end[item] };
  }

  spot(item: number): Spot {
    const { start, end } = this.phrase(item);
    return { start, end, id: String(item) };
  }

  parts(event: number): number[] {
    const { left, right } = this.trace.events;
    return [left[event], right[event]].filter((item) => item >= 0);
  }

  waysAt(item: number, step: number): number[] {
    return this.ways[item].filter((event) => event < step);
  }

  /** The event of the item's best derivation so far. Of equals, it is the first. */
  bestAt(item: number, step: number): number {
    const { score } = this.trace.events;
    return this.ways[item].reduce((best, event) =>
      event < step && score[event] > score[best] + 1e-12 ? event : best,
    );
  }

  scoreAt(item: number, step: number): number {
    return this.trace.events.score[this.bestAt(item, step)];
  }

  /** The best goal item so far. For A* it must have left the agenda. */
  goalAt(step: number): number | undefined {
    return this.trace.goals
      .filter((item) => this.foundBy(item) < step)
      .sort((a, b) => this.scoreAt(b, step) - this.scoreAt(a, step))[0];
  }

  foundBy(item: number): number {
    return this.trace.algorithm === "astar" ? this.finishedBy[item] : this.ways[item][0];
  }

  itemsAt(span: Span, step: number): number[] {
    return (this.cells.get(keyOf(span)) ?? []).filter((item) => this.ways[item][0] < step);
  }

  entry(item: number, step: number): TriangleEntry {
    const waiting = this.foundBy(item) >= step;
    return {
      id: String(item),
      label: this.labels[item],
      value: this.scored ? formatLogprob(this.scoreAt(item, step), 2) : undefined,
      quiet: waiting,
      title: waiting ? "On the agenda" : undefined,
    };
  }

  private cellAt(span: Span, step: number): TriangleEntry[] {
    const key = keyOf(span);
    const first = this.cells.get(key)?.[0];
    if (first === undefined || this.ways[first][0] >= step) return [];
    const done = step > (this.lastChange.get(key) ?? NEVER);
    const known = done ? this.settled.get(key) : undefined;
    const found = known ?? this.itemsAt(span, step).map((item) => this.entry(item, step));
    if (done && !known) this.settled.set(key, found);
    return found;
  }

  entriesAt(step: number): Entries {
    const { algorithm, events, truncated } = this.trace;
    const last = Math.min(step, this.length) - 1;
    const at = last < 0 ? null : this.phrase(events.item[last]);
    const whole = step > this.length && !truncated;
    return (start, end) => {
      const found = this.cellAt({ start, end }, step);
      if (found.length) return found;
      const passed = whole || (at && (end < at.end || (end === at.end && start >= at.start)));
      return algorithm !== "astar" && passed ? found : null;
    };
  }

  /** The events that queued the items now on A*'s agenda, in its order. */
  agendaAt(step: number): number[] {
    const { queue, events } = this.trace;
    const seen = new Set<number>();
    return queue.filter((event) => {
      const item = events.item[event];
      return event < step && this.finishedBy[item] >= step && !seen.has(item) && seen.add(item);
    });
  }

  /** The back-pointers of an item's best derivation. */
  linksBelow(top: number, step: number): Array<[Spot, Spot]> {
    const links: Array<[Spot, Spot]> = [];
    const waiting = [top];
    for (const item of waiting)
      for (const part of this.parts(this.bestAt(item, step))) {
        links.push([this.spot(item), this.spot(part)]);
        waiting.push(part);
      }
    return links;
  }
}
