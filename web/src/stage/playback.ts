/** The clock behind the player, and its keyboard shortcuts. */
import { signal } from "@preact/signals";
import { useEffect, useRef } from "preact/hooks";
import { loads } from "../state/fields";
import { useKeys } from "../ui/keys";
import { type Position, stepAfter, stepIn, type Timeline } from "./timeline";

export const SPEEDS = ["0.25", "0.5", "1", "2", "4", "16", "64", "1000"] as const;
export const speed = signal<(typeof SPEEDS)[number]>("1");
export const playing = signal(false);
/** Whether the visitor has found the player. Until then it invites them. */
export const played = signal(false);

const STEP_MS = 1100;
const LONGEST_MOTION_MS = 550;

function pause(): void {
  playing.value = false;
}

/** Sets `--motion`, the time that a step's animation may take. A jump has none. */
function setMotion(ms: number): void {
  const value = `${ms < 60 ? 0 : Math.round(Math.min(LONGEST_MOTION_MS, ms))}ms`;
  const { style } = document.documentElement;
  if (style.getPropertyValue("--motion") !== value) style.setProperty("--motion", value);
}

/** Pauses, and goes straight to a step. */
export function jump(position: Position, step: number | null): void {
  pause();
  setMotion(0);
  position.value = step;
}

// A picture that comes of a link or an edit is no step, and must not be animated like the last one.
loads.subscribe(() => {
  pause();
  setMotion(0);
});
addEventListener("input", ({ target }) => {
  if (!playing.value && !(target as Element).matches("[type=range]")) setMotion(0);
});

export function usePlayback(timeline: Timeline, position: Position) {
  const now = () => stepIn(timeline, position);
  const put = (step: number) => {
    position.value = step >= timeline.length ? null : Math.max(0, step);
  };
  const go = (step: number) => {
    pause();
    const isNext = step >= stepAfter(timeline, now(), -1) && step <= stepAfter(timeline, now(), 1);
    setMotion(isNext ? LONGEST_MOTION_MS : 0);
    put(step);
  };
  const [back, forward] = [-1, 1].map((moves) => () => go(stepAfter(timeline, now(), moves)));
  const toggle = () => {
    played.value = true;
    if (!playing.value && now() >= timeline.length) put(0);
    playing.value = !playing.value;
  };
  const changeSpeed = (by: number) => {
    speed.value = SPEEDS[SPEEDS.indexOf(speed.value) + by] ?? speed.value;
  };
  useKeys(
    {
      " ": toggle,
      ArrowRight: forward,
      ArrowLeft: back,
      PageDown: forward,
      PageUp: back,
      Home: () => go(0),
      End: () => go(timeline.length),
      f: () => timeline.firstParse != null && go(timeline.firstParse),
      "+": () => changeSpeed(1),
      "-": () => changeSpeed(-1),
    },
    "first",
  );
  useEffect(() => pause, []);

  const latest = useRef({ now, put, timeline });
  latest.current = { now, put, timeline };

  const interval = playing.value ? STEP_MS / Number(speed.value) : null;
  useEffect(() => {
    if (interval === null) return;
    setMotion(interval * 0.7);
    let due = performance.now() + Math.min(interval, 250);
    let frame = requestAnimationFrame(function tick(time) {
      if (!playing.peek()) return; // The effect's clean-up comes a frame after a pause.
      const { now, put, timeline } = latest.current;
      if (time >= due) {
        // After a stall, as in a hidden tab, carry on from here and do not leap ahead.
        due = Math.max(due, time - 100);
        const steps = 1 + Math.floor((time - due) / interval);
        due += steps * interval;
        put(stepAfter(timeline, now(), steps));
      }
      if (now() >= timeline.length) pause();
      else frame = requestAnimationFrame(tick);
    });
    return () => cancelAnimationFrame(frame);
  }, [interval]);

  return { go, back, forward, toggle };
}
