/** What a step lights in the chart. */
import type { RuleKind } from "../../../stage/rules";
import { type ChartModel, NO_EDGE } from "../model";

/** The edge that a step is about, and those that it comes from. */
export interface Spotlight {
  edge: number;
  sources: readonly number[];
  /** A colour that overrides the edge's own. */
  kind?: RuleKind;
  /** How it arrives: out of its sources, or from the agenda. */
  motion?: "grow" | "land";
}

export const NO_SPOTLIGHT: Spotlight = { edge: NO_EDGE, sources: [] };

/** `byEdge`: an edge that enters the chart is shown with its sources, since that step was skipped. */
export function spotlightAt(model: ChartModel, step: number, byEdge = false): Spotlight {
  const event = model.event(step);
  if (!event) return NO_SPOTLIGHT;
  const { edge, fate } = event;
  const way = fate !== "added" ? event : byEdge ? model.origin(edge, step) : undefined;
  const sources = way ? [way.left, way.right].filter((one) => one !== NO_EDGE) : [];
  if (fate === "added") return { edge, sources, motion: sources.length ? "grow" : "land" };
  const kind = fate === "queued" ? undefined : fate === "pruned" ? "reject" : "again";
  return { edge, sources, kind, motion: "grow" };
}
