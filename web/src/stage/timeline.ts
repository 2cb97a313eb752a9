import { signal } from "@preact/signals";
import { toCsv } from "../export/csv";
import type { Offer } from "../export/offers";
import { countUpTo } from "./counting";
import type { Deduction, RuleName } from "./rules";

export interface Narration {
  /** The rule at work. Its name picks the rule that is lit on the algorithm's card. */
  rule?: RuleName;
  /** One plain sentence about this step's own symbols and positions. */
  text: string;
  /** The rule's schema, with this step's own symbols in it. */
  filled?: Deduction;
  /** The production in use, to light in the editor, written as in `Pointed`. */
  production?: string;
}

/** What the player needs to know about a trace. Step 0 is the start, and step n follows n events. */
export interface Timeline {
  /** The last step. */
  length: number;
  /** The step that finds the first parse, if the trace has one. */
  firstParse?: number | null;
  /** The run went on past the limit of recorded steps. */
  truncated?: boolean;
  /** At a coarser pace, the steps that the player stops at, ascending. It stops at both ends too. */
  stops?: ArrayLike<number>;
  describe(step: number): Narration;
}

/** The step that the player reaches from `step` in so many moves: backwards, if they are negative. */
export function stepAfter({ stops, length }: Timeline, step: number, moves: number): number {
  if (!stops) return Math.max(0, Math.min(length, step + moves));
  const at = moves > 0 ? countUpTo(stops, step) + moves - 1 : countUpTo(stops, step - 1) + moves;
  return at < 0 ? 0 : (stops[at] ?? length);
}

/** Where the player stands. Null is the end, wherever that is. */
export interface Position {
  value: number | null;
}

/** What the player on screen is playing. */
export const onStage = signal<{ timeline: Timeline; position: Position } | null>(null);

export function stepIn(timeline: Pick<Timeline, "length"> | null, position: Position): number {
  return Math.min(position.value ?? Number.POSITIVE_INFINITY, timeline?.length ?? 0);
}

export function traceOffers(timeline: Timeline): Offer[] {
  const rows = () =>
    Array.from({ length: timeline.length + 1 }, (_, step) => {
      const { rule, text } = timeline.describe(step);
      return { step, rule: rule?.name ?? "", text };
    });
  const formats = {
    Text: () =>
      rows()
        .map((row) => `${row.step}\t${row.rule}\t${row.text}\n`)
        .join(""),
    CSV: () => toCsv([["step", "rule", "text"], ...rows().map((row) => Object.values(row))]),
    JSON: () => JSON.stringify({ truncated: timeline.truncated ?? false, steps: rows() }, null, 1),
  };
  return Object.entries(formats).map(([title, make]) => {
    const file = `trace.${title === "Text" ? "txt" : title.toLowerCase()}`;
    return { group: "Trace", title, file, make };
  });
}
