/** Driving a chart parser by hand. A drive is a list of moves, which Python replays. */
import { batch, computed, effect, signal } from "@preact/signals";
import { call } from "../../engine/client";
import type { ChartRun } from "../../engine/protocol";
import { playing } from "../../stage/playback";
import { pointed } from "../../state/pointer";
import { step } from "../state";
import { drive, moves, now, run, selected, selection } from "./state";

/** Whether taking an edge from the agenda also applies the rules to it. */
export const automatic = signal(false);

/** The moves that lead to the step on show. Later ones are dropped when the user acts there. */
function movesSoFar(): string[] {
  const reply = run.reply.value;
  const [made, ends] =
    moves.value.length && reply ? [moves.value, reply.move_ends] : [["auto"], [Infinity]];
  const kept = made.slice(0, ends.length).filter((_, at) => at === 0 || ends[at - 1] < now.value);
  const cut = kept.at(-1)?.startsWith("auto") && ends[kept.length - 1] > now.value;
  const isOpen = kept.length === 0 || kept.at(-1) === "auto";
  return cut || isOpen ? [...kept.slice(0, -1), `auto-${now.value}`] : kept;
}

/** Make a move, and play the steps that it causes once Python has them. */
function make(move: string): void {
  if (!run.fresh.value) return;
  const before = movesSoFar();
  const text = [...before, move].join(".");
  batch(() => {
    playing.value = false;
    step.value = now.value;
    drive.value = text;
  });
  const stopWaiting = effect(() => {
    if (drive.value === text && run.pending.value) return;
    queueMicrotask(() => {
      stopWaiting();
      const ends = run.reply.value?.move_ends ?? [];
      if (drive.value !== text || !run.fresh.value) return;
      const next = (ends[before.length - 1] ?? 0) + 1;
      const more = next < (ends[before.length] ?? 0);
      step.value = more ? next : null;
      playing.value = more;
    });
  });
}

/** Take control at the step on show, or from the start if the run is over. */
export function takeOver(): void {
  const kept = step.value === null ? ["auto-0"] : movesSoFar();
  batch(() => {
    playing.value = false;
    drive.value = kept.join(".");
    step.value = null;
    selection.value = null;
  });
}

export function take(edge: number): void {
  make(`${automatic.value ? "next" : "take"}-${edge}`);
  pointed.value = null; // Its row is about to go, and would never say that the pointer has left.
  selection.value = automatic.value ? null : edge;
}

interface Objection {
  rule: string;
  reason: string;
  /** It holds for this edge, at this step of this run. */
  edge: number;
  step: number;
  run: ChartRun | null;
}

const lastObjection = signal<Objection | null>(null);
const holds = (one: Omit<Objection, "reason">) =>
  one.run === run.reply.value && one.step === now.value && one.edge === selected.value;

/** Why the rule that was last picked does not apply. */
export const objection = computed(() => {
  const last = lastObjection.value;
  return last && holds(last) ? last : null;
});

/** Apply a rule to an edge, unless Python objects. */
export async function apply(edge: number, rule: string): Promise<void> {
  const request = run.request.value;
  if (!request || !run.fresh.value) return;
  playing.value = false;
  const picked = { rule, edge, step: now.value, run: run.reply.value };
  const asked = call("chart.try_rule", { ...request, moves: movesSoFar(), edge, rule });
  // A call that is dropped rejects, and the page has said so.
  const judged = await asked.catch(() => null);
  if (!judged || !holds(picked)) return;
  if (judged.reason) lastObjection.value = { ...picked, reason: judged.reason };
  else make(`apply-${edge}-${rule}`);
}

export function handBack(): void {
  make("auto");
  selection.value = null;
}

function setMoves(next: readonly string[]): void {
  batch(() => {
    playing.value = false;
    drive.value = next.join(".");
    step.value = null;
  });
}

export const undo = () => setMoves(moves.value.slice(0, -1));

export function forgetDrive(): void {
  setMoves([]);
  selection.value = null;
}
