/** The pace of one step for each edge. It skips steps, and never renumbers them. */
import { countUpTo } from "../../stage/counting";
import { type ChartModel, perModel } from "./model";

/** An edge is seen when it enters the chart or is left out, and when it is built in another way. */
export const edgeStops = perModel((model) => {
  const skipped = model.trace.fates.map((fate) => fate === "queued" || fate === "discarded");
  const stops: number[] = [];
  for (let step = 1; step <= model.steps; step++)
    if (!skipped[model.events.fate[step - 1]]) stops.push(step);
  return stops;
});

/** At that pace a stop takes in the steps that are skipped after it. This is the last of them. */
export function lastTakenIn(model: ChartModel, step: number): number {
  const stops = edgeStops(model);
  const passed = countUpTo(stops, step);
  return step === (stops[passed - 1] ?? 0) ? (stops[passed] ?? model.steps + 1) - 1 : step;
}

/** How many edges join the agenda in the steps that a stop takes in. */
export function queuedAfter(model: ChartModel, step: number): number {
  const queued = model.trace.fates.indexOf("queued");
  return model.events.fate
    .subarray(step, lastTakenIn(model, step))
    .filter((fate) => fate === queued).length;
}
