/** Scrolling a chart that is larger than its frame, so that the step's edge stays in sight. */
import type { RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Layout } from "./layout";
import { type ChartModel, NO_EDGE } from "./model";

const BORDER = 40;

/** The least scrolling from `now` that shows `low` to `high`, or else the part next to `high`. */
function nearest(now: number, size: number, low: number, high: number): number {
  return Math.max(0, high + BORDER - size, Math.min(low - BORDER, now));
}

export function useFollowing(
  box: RefObject<HTMLElement | null>,
  layout: Layout,
  step: number,
  model: ChartModel,
  edge: number,
  y: number | undefined,
  scroll: { left: number; top: number },
  onScroll: (to: { left: number; top: number }) => void,
): void {
  const last = useRef({ step, model: null as ChartModel | null });
  useLayoutEffect(() => {
    const element = box.current;
    const before = last.current;
    if (!element || layout.room.width <= 0) return;
    last.current = { step, model };
    const { scale, xs } = layout;
    const [start, end] = edge === NO_EDGE ? [0, 0] : [model.start[edge], model.end[edge]];
    // After a jump there is no place to keep, so show as much as possible of what came before.
    const jumped = before.model !== model || Math.abs(step - before.step) > 200;
    const [low, high] = [xs[start] * scale, (xs[start === end ? end + 1 : end] ?? xs[end]) * scale];
    const middle = (y ?? layout.baseline) * scale;
    // Sizes come from the layout: asking the element would make the browser lay out twice a frame.
    const [width, height] = [layout.room.width, layout.room.height];
    const left = Math.min(
      nearest(jumped ? 0 : scroll.left, width, low, high),
      layout.width * scale - width,
    );
    const top = Math.min(
      nearest(scroll.top, height, middle - 10, middle + 30),
      layout.height * scale - height,
    );
    const to = { left: Math.max(0, Math.floor(left)), top: Math.max(0, Math.floor(top)) };
    if (Math.abs(to.left - scroll.left) + Math.abs(to.top - scroll.top) < 2) return;
    element.scrollTo(to);
    onScroll(to);
  }, [step, layout, edge]);
}
