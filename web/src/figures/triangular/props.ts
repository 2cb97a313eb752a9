import type { RuleKind } from "../../stage/rules";
import type { Entries } from "./chips";
import type { Shape, Span } from "./grid";

/** A cell, or with an `id` one of its entries, or with `word` the word itself. */
export interface Spot extends Span {
  id?: string;
  word?: boolean;
}

/** Lines of text, in runs. A run that is about a source has its `side`, and so its colour. */
export type Working = ReadonlyArray<ReadonlyArray<{ text: string; side?: number }>>;

/** What stands out from the table. */
export interface Marks {
  /** The cell at work, and with an `id` its entry. It is kept in sight. */
  current?: Spot | null;
  /** The kind of rule at work, which colours `current`. */
  kind?: RuleKind;
  /** What `current` is made from. Its entry gets a back-pointer to each. */
  sources?: readonly Spot[];
  /** The rule and the arithmetic that make it. */
  working?: Working;
  /** Further back-pointers, from an entry to a part. Both ends stand out. */
  links?: ReadonlyArray<readonly [Spot, Spot]>;
  selected?: Spot | null;
  /** The cells that differ from the right table. They stand out even with no room for entries. */
  faulty?: readonly Span[];
}

export interface TriangleProps extends Marks {
  /** Names the figure for the Export menu and for screen readers: "CKY table". */
  name: string;
  words: readonly string[];
  /** What the cells hold now. It is called for each cell in sight, on every draw. */
  entries: Entries;
  /** What they hold in the end, which sizes them. Keep it, and `words`, the same between steps. */
  fullest?: Entries;
  shape?: Shape;
  /** Whether there are cells for the spans of no words. */
  emptySpans?: boolean;
  /** In a pyramid, whether a cell's later entries go above its earlier ones. */
  growsUp?: boolean;
  onSelect?(spot: Spot | null): void;
}

/** A table at one step. */
export interface Moment extends Marks, Pick<TriangleProps, "entries" | "growsUp"> {
  hovered?: Span | null;
}
