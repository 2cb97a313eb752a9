import { useEffect, useRef, useState } from "preact/hooks";

const RUSH_MS = 150;

/**
 * Whether the steps are going by slowly enough to be animated. If not, a list keeps its rows and
 * rewrites them, which costs far less than making new ones for every frame.
 */
export function useSlowPace(step: number): boolean {
  const last = useRef({ step, time: 0, rushes: 0 });
  const [, calmDown] = useState(0);
  const pace = last.current;
  if (step !== pace.step) {
    const time = performance.now();
    pace.rushes = time - pace.time < RUSH_MS ? pace.rushes + 1 : 0;
    [pace.step, pace.time] = [step, time];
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
  return slow;
}
