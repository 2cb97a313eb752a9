/** The clock behind the player, and its keyboard shortcuts. */
import { signal } from "@preact/signals";
import { useEffect, useRef } from "preact/hooks";
import { loads } from "../state/fields";
import { type Position, stepIn, type Timeline } from "./timeline";

export const SPEEDS = ["0.25", "0.5", "1", "2", "4", "16", "64", "1000"] as const;
export const speed = signal<(typeof SPEEDS)[number]>("1");
export const playing = signal(false);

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

// A picture that comes of a link or an edit is no step, and must not be animated like the last one.
loads.subscribe(() => {
  pause();
  setMotion(0);
});
addEventListener("input", ({ target }) => {
  if (!playing.value && !(target as Element).matches("[type=range]")) setMotion(0);
});

/** Keys belong to whatever has the focus first, if it has a use for them. */
function isTaken(event: KeyboardEvent): boolean {
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return true;
  const target = event.target as Element;
  if (target.closest("dialog, select, textarea, [contenteditable], .menu-panel")) return true;
  if (target.matches("input[type=range]")) return event.key.length > 1;
  return target.matches("input") || (event.key === " " && target.matches("button, summary, a"));
}

export function usePlayback(timeline: Timeline, position: Position) {
  const now = () => stepIn(timeline, position);
  const put = (step: number) => {
    position.value = step >= timeline.length ? null : Math.max(0, step);
  };
  const go = (step: number) => {
    pause();
    setMotion(Math.abs(step - now()) <= 1 ? LONGEST_MOTION_MS : 0);
    put(step);
  };
  const toggle = () => {
    if (!playing.value && now() >= timeline.length) put(0);
    playing.value = !playing.value;
  };
  const changeSpeed = (by: number) => {
    speed.value = SPEEDS[SPEEDS.indexOf(speed.value) + by] ?? speed.value;
  };
  const keys: Record<string, () => void> = {
    " ": toggle,
    ArrowRight: () => go(now() + 1),
    ArrowLeft: () => go(now() - 1),
    Home: () => go(0),
    End: () => go(timeline.length),
    f: () => timeline.firstParse != null && go(timeline.firstParse),
    "+": () => changeSpeed(1),
    "-": () => changeSpeed(-1),
  };

  const latest = useRef({ keys, now, put, timeline });
  latest.current = { keys, now, put, timeline };

  useEffect(() => {
    const onKey = (event: KeyboardEvent) => {
      const act = latest.current.keys[event.key];
      if (!act || isTaken(event)) return;
      event.preventDefault();
      act();
    };
    addEventListener("keydown", onKey);
    return () => {
      removeEventListener("keydown", onKey);
      pause();
    };
  }, []);

  const interval = playing.value ? STEP_MS / Number(speed.value) : null;
  useEffect(() => {
    if (interval === null) return;
    setMotion(interval * 0.7);
    let due = performance.now() + Math.min(interval, 250);
    let frame = requestAnimationFrame(function tick(time) {
      const { now, put, timeline } = latest.current;
      if (time >= due) {
        // After a stall, as in a hidden tab, carry on from here and do not leap ahead.
        due = Math.max(due, time - 100);
        const steps = 1 + Math.floor((time - due) / interval);
        due += steps * interval;
        put(now() + steps);
      }
      if (now() >= timeline.length) pause();
      else frame = requestAnimationFrame(tick);
    });
    return () => cancelAnimationFrame(frame);
  }, [interval]);

  return { go, toggle };
}
