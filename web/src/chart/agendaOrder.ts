/** The agenda at any step. An edge's place in the order is fixed for as long as it waits. */
import { type ChartModel, NEVER, perModel } from "./model";

/** Every stay on the agenda, in the order of leaving: its edge, and its first and last step. */
const staysOf = perModel((model) => {
  const { steps, fates, stack } = model.trace;
  const stays: Array<{ edge: number; from: number; until: number; priority: number }> = [];
  const open = new Map<number, (typeof stays)[number]>();
  for (let at = 0; at < model.steps; at++) {
    const [fate, edge] = [fates[steps.fate[at]], steps.edge[at]];
    const priority = steps.priority[at] ?? 0;
    const stay = open.get(edge);
    const moves = fate === "replaced" && stay?.priority !== priority;
    if (stay && (moves || fate === "added" || fate === "pruned")) {
      stay.until = at + 1;
      open.delete(edge);
    }
    if (fate === "queued" || moves) {
      const next = { edge, from: at + 1, until: NEVER, priority };
      stays.push(next);
      open.set(edge, next);
    }
  }
  stays.sort((a, b) => a.priority - b.priority || (stack ? b.from - a.from : a.from - b.from));
  const column = (key: "edge" | "from" | "until") => Int32Array.from(stays, (stay) => stay[key]);
  return { edge: column("edge"), from: column("from"), until: column("until") };
});

/** The edges that wait at `step`, the next to leave first. */
export function agendaAt(model: ChartModel, step: number): number[] {
  const { edge, from, until } = staysOf(model);
  const waiting = [];
  for (let at = 0; at < edge.length; at++)
    if (from[at] <= step && step < until[at]) waiting.push(edge[at]);
  return waiting;
}
