/** A run of the visitor's code, indexed so that any step can be drawn by itself. */
import type { OwnStep, Shown } from "../../engine/protocol";
import type { Entries, Span, TriangleEntry } from "../../figures/Triangle";
import { countUpTo } from "../../stage/counting";
import type { RuleName } from "../../stage/rules";
import type { Narration, Timeline } from "../../stage/timeline";
import { plural } from "../../ui/format";
import { ChartModel } from "../chart/model";
import { chartTimeline } from "../chart/narration";
import { RULES } from "../chart/rules";

export type Fault = NonNullable<OwnStep["fault"]>;

export const FAULTS: Record<Fault, string> = { missing: "Missing", extra: "Extra", wrong: "Wrong" };
const KINDS: Record<OwnStep["kind"], RuleName> = {
  added: { name: "Add", kind: "combine" },
  changed: { name: "Change", kind: "again" },
  removed: { name: "Drop", kind: "reject" },
  absent: { name: FAULTS.missing, kind: "reject" },
};

interface Cell extends Span {
  /** The steps that change it, and what it holds after each. */
  steps: number[];
  held: TriangleEntry[][];
}

export class OwnRun implements Timeline {
  readonly chart: ChartModel | null;
  /** A table or an Earley chart has one more step, at which the function returns. */
  readonly length: number;
  readonly truncated?: boolean;
  readonly firstParse?: number | null;
  /** In a chart, by edge. */
  readonly faults = new Map<number, Fault>();
  readonly emptySpans: boolean;
  readonly fullest: Entries = this.entriesAt(Number.POSITIVE_INFINITY);
  /** For an inference rule or an order, whose run is that of one of the site's parsers. */
  private readonly usual?: Timeline;
  private readonly cells = new Map<string, Cell>();

  constructor(readonly shown: Shown) {
    const { chart, steps, cells } = shown;
    this.chart = chart && new ChartModel(chart);
    if (this.chart && steps.length === 0) this.usual = chartTimeline(this.chart);
    this.length = this.usual?.length ?? steps.length + 1;
    this.truncated = this.usual?.truncated;
    this.firstParse = this.usual?.firstParse;
    this.emptySpans = cells.some(({ start, end }) => start === end);
    steps.forEach(({ fault }, at) => {
      if (fault) this.faults.set(at, fault); // Each step brings one edge, so they have its number.
    });
    cells.forEach(({ start, end, label, value, brief }, at) => {
      const cell = this.cells.get(`${start} ${end}`) ?? { start, end, steps: [], held: [] };
      this.cells.set(`${start} ${end}`, cell);
      const [{ kind, fault }, before] = [steps[at], cell.held.at(-1) ?? []];
      const entry: TriangleEntry = {
        label,
        ...(value && { value, brief }),
        ...(fault && { fault, merit: 1, title: steps[at].text }),
      };
      const place = before.findIndex((other) => other.label === label);
      const stays = kind !== "removed" || fault ? [entry] : [];
      cell.steps.push(at + 1);
      cell.held.push(place < 0 ? [...before, ...stays] : before.toSpliced(place, 1, ...stays));
    });
  }

  entriesAt(step: number): Entries {
    return (start, end) => {
      const cell = this.cells.get(`${start} ${end}`);
      return (
        cell?.held[countUpTo(cell.steps, step) - 1] ??
        (step >= this.length && !this.shown.line ? [] : null)
      );
    };
  }

  faultyAt(step: number): Span[] {
    const entries = this.entriesAt(step);
    return [...this.cells.values()].filter((it) =>
      entries(it.start, it.end)?.some(({ fault }) => fault),
    );
  }

  /** The visitor's line at a step, and then those that called it. */
  linesAt(step: number): number[] {
    const { steps, lines, line } = this.shown;
    if (step === this.length && line) return [line];
    return steps[step - 1]?.lines ?? (lines[step - 1] ? [lines[step - 1]] : []);
  }

  variablesAt(step: number): string[][] {
    const { steps, variables } = this.shown;
    return step === this.length ? variables : (steps[step - 1]?.variables ?? []);
  }

  describe(step: number): Narration {
    const what = this.chart ? "chart" : "table";
    if (step === 0)
      return { text: `The ${what} is empty. Each step is a change that your code made.` };
    if (this.usual) return this.usual.describe(step);
    const { steps, cells, line, score } = this.shown;
    if (step > steps.length) {
      const counts = [...Map.groupBy(this.faults.values(), (fault) => fault)];
      const faults = counts.map(([fault, all]) => `${all.length} ${fault}`).join(", ");
      const made = plural(steps.filter(({ kind }) => kind !== "absent").length, "change");
      const text = line
        ? `The function fails at line ${line}.`
        : `The function returns, after ${made} to its ${what}.`;
      return {
        text: faults ? `${text} Entries that differ from the right ${what}: ${faults}.` : text,
      };
    }
    const { text, fault, kind } = steps[step - 1];
    // A check's case has rules of its own, which are not those in the editor.
    const production = score
      ? undefined
      : (this.chart?.pointed(step - 1).rule ?? cells[step - 1].rule);
    const usual = this.chart ? RULES[this.chart.ruleOf(step - 1)] : KINDS[kind];
    return { text, production, rule: fault ? { name: FAULTS[fault], kind: "reject" } : usual };
  }
}
