import { useLayoutEffect } from "preact/hooks";
import { code } from "../stage/panes";
import { loads } from "../state/fields";

/**
 * On a phone the page scrolls under the lesson. For each new figure, scroll the controls away until
 * the picture, or the code, is in sight. It arrives in pieces, so keep at it until the reader takes over.
 */
export function usePictureInSight(): void {
  useLayoutEffect(() => {
    const main = document.querySelector("main");
    if (!main) return;
    const boxOf = (selector: string) => main.querySelector(selector)?.getBoundingClientRect();
    let frame = 0;
    const scroll = () => {
      const [lesson, picture] = [boxOf(".lesson"), boxOf(code.value ? ".aside" : ".picture")];
      if (!lesson || !picture) return;
      const hidden = picture.bottom + (boxOf(".player")?.height ?? 0) - innerHeight;
      main.scrollTop += Math.min(hidden, picture.top - lesson.bottom);
    };
    const soon = () => {
      cancelAnimationFrame(frame);
      frame = requestAnimationFrame(scroll);
    };
    const [changes, sizes] = [new MutationObserver(soon), new ResizeObserver(soon)];
    changes.observe(main, { childList: true, subtree: true });
    sizes.observe(main);
    const listening = new AbortController();
    const stop = () => {
      changes.disconnect();
      sizes.disconnect();
      listening.abort();
      cancelAnimationFrame(frame);
    };
    const takeOver = ({ target }: Event) => (target as Element).closest(".lesson") || stop();
    for (const type of ["pointerdown", "wheel", "focusin"])
      main.addEventListener(type, takeOver, { signal: listening.signal, passive: true });
    return stop;
  }, [loads.value]);
}
