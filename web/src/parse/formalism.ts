/** All that the Parse workspace needs to know about one kind of grammar. */
import type { ReadonlySignal } from "@preact/signals";
import type { ComponentChildren, ComponentType } from "preact";
import type { AlgorithmData, Diagnostic } from "../engine/protocol";
import type { StageTabs, View } from "../stage/Stage";

/** A tab under the editor. */
export interface Panel {
  /** Its value in links. */
  id: string;
  title: string;
  /** A count beside the title. It may read signals. */
  badge?: () => ComponentChildren;
  /** It is put in a flex column that it should fill. */
  Content: ComponentType;
}

/** A setting of a run, or of how it is drawn. Its functions may read signals. */
export interface Option {
  Control: ComponentType;
  /** Whether it is not at its default. */
  isSet(): boolean;
  /** Whether it has any bearing now. */
  when?(): boolean;
}

/** How the page shows an algorithm. It follows from the kind of its trace. */
export interface Presentation {
  options: readonly Option[];
  /** The views of the Run tab. The first is the default. */
  views: readonly View[];
  practice?: View;
}

/** The line that the panels fold to. */
export interface Summary {
  text: string;
  icon: "check" | "warning";
  /** They have nothing to say, and stay folded unless they are asked for. */
  calm: boolean;
}

export interface Verdict {
  /** `count` is the number of parses as Python writes it. `notes` say how the input was adapted. */
  reply: { count: string | null; notes: readonly Diagnostic[] } | null;
  refusal: readonly Diagnostic[];
  fresh: boolean;
  /** There is nothing to parse with yet. */
  waiting?: boolean;
}

export interface Formalism {
  /** What its texts are called. */
  noun: string;
  Editor: ComponentType;
  /** The editor's part of the height at first, in percent. The panels have the rest. */
  editorShare: number;
  panels: readonly Panel[];
  /** It may read signals. */
  summary(): Summary;
  algorithms: readonly AlgorithmData[];
  chosen: ReadonlySignal<AlgorithmData>;
  /** It may read signals. */
  verdict(): Verdict;
  /** What follows the number of parses, and what goes under the sentence. */
  BesideCount?: ComponentType;
  Advice: ComponentType;
  tabsOf(algorithm: AlgorithmData): StageTabs;
  optionsOf(algorithm: AlgorithmData, view: string): readonly Option[];
}
