/** Which steps become frames. */
import { stepAfter, type Timeline } from "../stage/timeline";

export const MOST_FRAMES = 300;

/** `first`, each step after it at which the player stops, and `last`. */
export function stepsBetween(timeline: Timeline, first: number, last: number): number[] {
  if (first > last || last > timeline.length) return [];
  const steps = [first];
  for (let step = first; step < last; steps.push(step))
    step = Math.min(last, stepAfter(timeline, step, 1));
  return steps;
}

/** The whole run if it fits. Otherwise as much as fits from `now`, or at the end from the start. */
export function usualRange(timeline: Timeline, now: number): [first: number, last: number] {
  const reach = (step: number) => stepAfter(timeline, step, MOST_FRAMES - 1);
  const first = reach(0) === timeline.length || now === timeline.length ? 0 : now;
  return [first, reach(first)];
}
