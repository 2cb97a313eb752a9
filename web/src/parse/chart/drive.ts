/** Driving a chart parser by hand. A drive is a list of moves, which Python replays. */
import { batch, effect, signal } from "@preact/signals";
import { playing } from "../../stage/playback";
import { pointed } from "../../state/pointer";
import { step } from "../state";
import { drive, moves, now, run, selection } from "./state";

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

export const apply = (edge: number, rule: string) => make(`apply-${edge}-${rule}`);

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
