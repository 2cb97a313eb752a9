/** Ties a text's scrolling to the passage that is being read. */
import { useLayoutEffect, useRef } from "preact/hooks";
import { reducedMotion } from "../state/preferences";

/** How far down the box the eye is taken to be. */
const LINE = 0.4;
const AT_REST_MS = 120;

/** `onRead` is told when the reader, and not the page, has scrolled to another passage. */
export function useReadingLine(current: number, onRead: (at: number) => void) {
  const boxRef = useRef<HTMLElement>(null);
  const latest = useRef({ current, onRead });
  latest.current = { current, onRead };
  /** Where the box last came to rest, or is being sent. */
  const rest = useRef(0);
  const timer = useRef<number>(undefined);

  const passages = () => [...(boxRef.current?.querySelectorAll<HTMLElement>(".passage") ?? [])];

  function scrollTo(top: number, smooth: boolean): void {
    const box = boxRef.current;
    if (!box) return;
    rest.current = Math.max(0, Math.min(top, box.scrollHeight - box.clientHeight));
    box.scrollTo({ top, behavior: smooth && !reducedMotion() ? "smooth" : "instant" });
  }

  /** Bring a passage to the top. The first has the title over it. */
  const reveal = (at: number, smooth = true) => scrollTo(at && passages()[at].offsetTop, smooth);

  /** Scroll on just far enough to have all of `part` in sight. */
  function uncover(part: HTMLElement): void {
    const box = boxRef.current;
    const hidden = box && part.getBoundingClientRect().bottom - box.getBoundingClientRect().bottom;
    if (box && hidden && hidden > 0) scrollTo(box.scrollTop + hidden + 8, true);
  }

  function read({ scrollTop, clientHeight }: HTMLElement): void {
    const moved = scrollTop - rest.current;
    if (Math.abs(moved) < 2 || clientHeight === 0) return;
    rest.current = scrollTop;
    const line = scrollTop + Math.min(scrollTop, LINE * clientHeight);
    const at = Math.max(0, passages().filter(({ offsetTop }) => offsetTop <= line).length - 1);
    // A click may have chosen a passage beyond the line. Scrolling on must not go back from it.
    if ((at - latest.current.current) * moved > 0) latest.current.onRead(at);
  }

  function onScroll(box: HTMLElement): void {
    clearTimeout(timer.current);
    timer.current = window.setTimeout(() => read(box), AT_REST_MS);
  }

  useLayoutEffect(() => {
    // At the start too, and after Present, which hides the box.
    const observer = new ResizeObserver(() => reveal(latest.current.current, false));
    if (boxRef.current) observer.observe(boxRef.current);
    return () => {
      observer.disconnect();
      clearTimeout(timer.current);
    };
  }, []);

  // The browser's Back can lead to a passage that is out of sight.
  useLayoutEffect(() => {
    const [box, { offsetTop, offsetHeight }] = [boxRef.current, passages()[current]];
    const [top, height] = [rest.current, box?.clientHeight ?? 0];
    if (offsetTop + offsetHeight < top || offsetTop > top + height) reveal(current, false);
  }, [current]);

  /** Take the scrolling so far as read, as when the reader has acted on what it brought in sight. */
  function stay(): void {
    rest.current = boxRef.current?.scrollTop ?? 0;
  }

  return { boxRef, onScroll, reveal, uncover, stay };
}
