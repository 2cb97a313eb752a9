/** How a folder adds algorithms, views and panels to the Parse workspace. */
import type { ComponentChildren, ComponentType } from "preact";
import type { InferenceRule } from "../stage/rules";
import type { View } from "../stage/Stage";

export interface Algorithm {
  /** Its name in links and on the command line. */
  name: string;
  title: string;
  /** Its heading in the list of algorithms. */
  group: "Charts" | "Tables" | "Probabilistic agendas" | "Backtracking" | "No animation";
  /** Its card of inference rules. It may read signals. */
  rules?: () => readonly InferenceRule[];
  /** Its options: a few controls, shown in a row under the sentence. */
  Options?: ComponentType;
  /** Its own views, which come before the shared ones. The first is its default. */
  views: readonly View[];
}

/** A tab under the grammar editor. */
export interface Panel {
  /** Its value in links. */
  id: string;
  title: string;
  /** A count beside the title. It may read signals. */
  badge?: () => ComponentChildren;
  /** It is put in a flex column that it should fill. */
  Content: ComponentType;
}

export interface Part {
  algorithms?: readonly Algorithm[];
  /** Views that every algorithm has. */
  views?: readonly View[];
  panels?: readonly Panel[];
}
