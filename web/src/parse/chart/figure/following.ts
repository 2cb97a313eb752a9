/** Scrolling a chart that is larger than its frame, so that the step's edge stays in sight. */

import type { RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Room, Sight } from "../../../figures/fitting";
import { type ChartModel, NO_EDGE } from "../model";
import type { Layout } from "./layout";

const BORDER = 60;

/** The least scrolling from `now` that shows `low` to `high`, or else the part next to `high`. */
function nearest(now: number, size: number, low: number, high: number): number {
  return Math.max(0, high + BORDER - size, Math.min(low - BORDER, now));
}

export function useFollowing(
  box: RefObject<HTMLElement | null>,
  room: Room,
  layout: Layout | null,
  step: number,
  edge: number,
) {
  const [scroll, setScroll] = useState({ left: 0, top: 0 });
  const last = useRef({ step, model: null as ChartModel | null });
  const { scale = 1, width = 0, height = 0 } = layout ?? {};
  // Sizes come from the layout: asking the element would make the browser lay out twice a frame.
  const within = (left: number, top: number) => ({
    left: Math.max(0, Math.floor(Math.min(left, width * scale - room.width))),
    top: Math.max(0, Math.floor(Math.min(top, height * scale - room.height))),
  });
  const { left, top } = within(scroll.left, scroll.top);
  const scrollTo = (to: typeof scroll) => {
    if (Math.abs(to.left - scroll.left) + Math.abs(to.top - scroll.top) < 2) return;
    box.current?.scrollTo(to);
    setScroll(to);
  };

  useLayoutEffect(() => {
    if (!layout) return;
    const { model, xs, bands } = layout;
    // After a jump there is no place to keep, so show as much as possible of what came before.
    const jumped = last.current.model !== model || Math.abs(step - last.current.step) > 200;
    last.current = { step, model };
    const [start, end] = edge === NO_EDGE ? [0, 0] : [model.start[edge], model.end[edge]];
    const band = bands.find((one) => one.start === start && one.end === end);
    const y = (band ? layout.y(band, 0) : layout.baseline) * scale;
    const [low, high] = [xs[start] * scale, (xs[start === end ? end + 1 : end] ?? xs[end]) * scale];
    scrollTo(
      within(
        nearest(jumped ? 0 : left, room.width, low, high),
        nearest(top, room.height, y, y + 30),
      ),
    );
  }, [step, layout, edge]);

  const sight: Sight = {
    left: left / scale,
    top: top / scale,
    right: (left + room.width) / scale,
    bottom: (top + room.height) / scale,
  };
  return {
    sight,
    onScroll: ({ scrollLeft, scrollTop }: HTMLElement) =>
      setScroll({ left: scrollLeft, top: scrollTop }),
    centre: (x: number, y: number) =>
      scrollTo(within(x * scale - room.width / 2, y * scale - room.height / 2)),
  };
}
