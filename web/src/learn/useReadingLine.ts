/** Ties a text's scrolling to the passage that is being read. */
import { useLayoutEffect, useRef } from "preact/hooks";
import { reducedMotion } from "../state/preferences";

/** How far down the box the eye is taken to be, and how far if the passage there has lost its top. */
const LINE = 0.4;
const LOWER_LINE = 0.7;
const AT_REST_MS = 120;
/** About a line of text, in pixels. */
const MARGIN = 28;

const passagesIn = (box: HTMLElement) => [...box.querySelectorAll<HTMLElement>(".passage")];

function passageRead(box: HTMLElement): number {
  const { scrollTop, clientHeight } = box;
  const tops = passagesIn(box).map(({ offsetTop }) => offsetTop - scrollTop);
  const lastAbove = (line: number) => Math.max(0, tops.filter((top) => top <= line).length - 1);
  const at = lastAbove(Math.min(scrollTop, LINE * clientHeight));
  return tops[at] < -MARGIN ? Math.min(at + 1, lastAbove(LOWER_LINE * clientHeight)) : at;
}

/** `onRead` is told when the reader, and not the page, has scrolled to another passage. */
export function useReadingLine(current: number, onRead: (at: number) => void) {
  const boxRef = useRef<HTMLElement>(null);
  const latest = useRef({ current, onRead });
  latest.current = { current, onRead };
  /** Where the box last came to rest, or where the page has `sent` it. */
  const scroll = useRef({ rest: 0, sent: false, timer: 0 }).current;

  function scrollTo(box: HTMLElement, top: number, smooth: boolean): void {
    scroll.rest = Math.min(top, box.scrollHeight - box.clientHeight);
    scroll.sent = Math.abs(scroll.rest - box.scrollTop) >= 2;
    box.scrollTo({ top, behavior: smooth && !reducedMotion() ? "smooth" : "instant" });
  }

  /** Bring a passage to the top. The first has the title over it, and after the last is the end. */
  function reveal(at: number, smooth = true): void {
    const box = boxRef.current;
    if (box) scrollTo(box, at && (passagesIn(box)[at]?.offsetTop ?? box.scrollHeight), smooth);
  }

  /** Scroll on just far enough to have all of `part` in sight. */
  function uncover(part: HTMLElement): void {
    const box = boxRef.current;
    if (!box) return;
    const hidden = part.getBoundingClientRect().bottom - box.getBoundingClientRect().bottom;
    if (hidden > 0) scrollTo(box, box.scrollTop + hidden + MARGIN / 4, true);
  }

  /** Take the scrolling so far as read, as when the reader has acted on what it brought in sight. */
  function stay(): void {
    scroll.rest = boxRef.current?.scrollTop ?? 0;
    scroll.sent = false;
  }

  function atRest(box: HTMLElement): void {
    const moved = box.scrollTop - scroll.rest;
    if (Math.abs(moved) < 2) scroll.sent = false;
    else if (!scroll.sent && box.clientHeight > 0) {
      stay();
      const at = passageRead(box);
      // A click may have chosen a passage beyond the line. Scrolling on must not go back from it.
      if ((at - latest.current.current) * moved > 0) latest.current.onRead(at);
    }
  }

  function onScroll(box: HTMLElement): void {
    clearTimeout(scroll.timer);
    scroll.timer = window.setTimeout(() => atRest(box), AT_REST_MS);
  }

  useLayoutEffect(() => {
    const box = boxRef.current;
    if (!box) return;
    for (const type of ["wheel", "pointerdown", "keydown"])
      box.addEventListener(type, () => scroll.sent && stay(), { passive: true });
    // At the start too, and after Present, which hides the box.
    const observer = new ResizeObserver(() => reveal(latest.current.current, false));
    observer.observe(box);
    return () => {
      observer.disconnect();
      clearTimeout(scroll.timer);
    };
  }, []);

  // The browser's Back can lead to a passage that is out of sight.
  useLayoutEffect(() => {
    const box = boxRef.current;
    if (!box) return;
    const { offsetTop, offsetHeight } = passagesIn(box)[current];
    const top = offsetTop - scroll.rest;
    if (top + offsetHeight < MARGIN || top > box.clientHeight) reveal(current, false);
  }, [current]);

  return { boxRef, onScroll, reveal, uncover, stay };
}
