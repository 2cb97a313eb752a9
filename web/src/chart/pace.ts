import { useRef } from "preact/hooks";
import { playing, speed } from "../stage/playback";

/**
 * Whether the steps are going by slowly enough to be animated. If not, a list keeps its rows and
 * rewrites them, which costs far less than making new ones for every frame.
 */
export function useSlowPace(step: number): boolean {
  const last = useRef({ step, slow: true });
  const racing = playing.value && Number(speed.value) > 4;
  if (step !== last.current.step)
    last.current = { step, slow: Math.abs(step - last.current.step) === 1 };
  return last.current.slow && !racing;
}
