import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";

const RUSH_MS = 150;
const LEAP = 8;
const TRAIL_MS = 50;

/**
 * How the steps are going by. Only slow ones are animated. While they leap, nothing in a list
 * stays, so it keeps its rows and rewrites them, which costs far less than making new ones.
 */
export function useRush(step: number): "slow" | "fast" | "leaping" {
  const last = useRef({ step, time: 0, rushes: 0, by: 0 });
  const [, calmDown] = useState(0);
  const pace = last.current;
  if (step !== pace.step) {
    const time = performance.now();
    pace.rushes = time - pace.time < RUSH_MS ? pace.rushes + 1 : 0;
    [pace.by, pace.step, pace.time] = [Math.abs(step - pace.step), step, time];
  }
  const slow = pace.rushes < 2;
  useEffect(() => {
    if (slow) return;
    const timer = setTimeout(() => {
      pace.rushes = 0;
      calmDown(pace.time);
    }, 2 * RUSH_MS);
    return () => clearTimeout(timer);
  }, [step, slow]);
  return slow ? "slow" : pace.by > LEAP ? "leaping" : "fast";
}

/** The step for what stands beside the picture. While steps leap, it follows 20 times a second. */
export function useTrailing(step: number): number {
  const shown = useRef({ step, time: 0 }).current;
  const [, catchUp] = useState(0);
  const time = performance.now();
  const waits = Math.abs(step - shown.step) > LEAP && time - shown.time < TRAIL_MS;
  if (!waits && step !== shown.step) Object.assign(shown, { step, time });
  useLayoutEffect(() => {
    if (!waits) return;
    const timer = setTimeout(() => catchUp(performance.now()), TRAIL_MS);
    return () => clearTimeout(timer);
  });
  return shown.step;
}
