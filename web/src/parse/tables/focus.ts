/** What the picture and the column beside it both look at: the step's event, or the selection. */
import { signal } from "@preact/signals";
import type { Spot } from "../../figures/Triangle";
import { stepIn } from "../../stage/timeline";
import { step } from "../state";
import type { TableEvent, TableModel } from "./model";

/** A selection belongs to one table at one step, so moving on drops it. */
const selection = signal<{ model: TableModel; at: number; spot: Spot } | null>(null);

export interface Focus {
  at: number;
  /** The event to show at work. A finished table shows none, and neither does a selection. */
  event: TableEvent | null;
  selected: Spot | null;
  select(spot: Spot | null): void;
}

export function focusOf(model: TableModel): Focus {
  const at = stepIn({ length: model.lastStep }, step);
  const chosen = selection.value;
  const selected = chosen?.model === model && chosen.at === at ? chosen.spot : null;
  const working = at > 0 && !selected && at <= model.length;
  const select = (spot: Spot | null) => {
    selection.value = spot && { model, at, spot };
  };
  return { at, event: working ? model.event(at - 1) : null, selected, select };
}
