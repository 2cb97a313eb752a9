/** The agenda at any step. An edge's place in the order is fixed for as long as it waits. */
import { type ChartModel, NEVER, perModel } from "./model";

/** Every stay on the agenda, in the order of leaving: its edge, and its first and last step. */
const staysOf = perModel((model) => {
  const { fates, stack } = model.trace;
  const { fate, edge, priority } = model.events;
  // A stay is known by the event that begins it. Those of one priority form a line.
  const lines = new Map<number, number[]>();
  const until = new Int32Array(model.steps).fill(NEVER);
  const open = new Int32Array(model.edgeCount).fill(-1);
  for (let at = 0; at < model.steps; at++) {
    const what = fates[fate[at]];
    const stay = open[edge[at]];
    const moves = what === "replaced" && priority[stay] !== priority[at];
    if (stay >= 0 && (moves || what === "added" || what === "pruned")) {
      until[stay] = at + 1;
      open[edge[at]] = -1;
    }
    if (what === "queued" || moves) {
      if (!lines.get(priority[at])?.push(at)) lines.set(priority[at], [at]);
      open[edge[at]] = at;
    }
  }
  const stays = new Int32Array(model.steps);
  let count = 0;
  for (const rank of Float64Array.from(lines.keys()).sort()) {
    const line = lines.get(rank) ?? [];
    stays.set(stack ? line.reverse() : line, count);
    count += line.length;
  }
  return { stays: stays.subarray(0, count), until };
});

/** The edges that wait at `step`, the next to leave first. */
export function agendaAt(model: ChartModel, step: number): number[] {
  const { stays, until } = staysOf(model);
  const waiting = [];
  for (let at = 0; at < stays.length; at++)
    if (stays[at] < step && step < until[stays[at]]) waiting.push(model.events.edge[stays[at]]);
  return waiting;
}
