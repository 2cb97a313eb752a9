/** The keys that enter and leave Present, and the controls that it shows on movement. */
import { useEffect } from "preact/hooks";
import { fillScreen, present, presenting, stopPresenting } from "../state/present";
import { IconButton } from "../ui/controls";
import { useKeys } from "../ui/keys";

const AWAKE_MS = 2500;

function Controls() {
  useEffect(() => {
    const root = document.documentElement;
    let timer: number | undefined;
    const sleep = () => root.removeAttribute("data-awake");
    const wake = () => {
      root.setAttribute("data-awake", "");
      clearTimeout(timer);
      timer = window.setTimeout(sleep, AWAKE_MS);
    };
    const listening = new AbortController();
    const options = { signal: listening.signal };
    // On `click`, not `pointerdown`: a tap must not press a control that it has itself revealed.
    addEventListener("click", wake, options);
    addEventListener("pointermove", (event) => event.pointerType !== "touch" && wake(), options);
    // The browser keeps Escape to itself when it leaves the full screen.
    const leave = () => document.fullscreenElement || stopPresenting();
    document.addEventListener("fullscreenchange", leave, options);
    return () => {
      listening.abort();
      clearTimeout(timer);
      sleep();
    };
  }, []);
  return (
    <nav class="present-controls" aria-label="Present">
      {document.fullscreenEnabled && (
        <IconButton icon="fit" label="Fill the screen" onClick={fillScreen} />
      )}
      <IconButton icon="close" label="Leave Present" shortcut="Esc" onClick={stopPresenting} />
    </nav>
  );
}

/** In a view with neither steps nor pages, a clicker scrolls what is out of sight. */
const scroll = (by: number) => () => {
  const lists = [...document.querySelectorAll(".scene :is(.scroller, .forest-chooser)")];
  const list = lists.find(({ scrollHeight, clientHeight }) => scrollHeight > clientHeight + 4);
  list?.scrollBy({ top: 0.7 * by * list.clientHeight });
};

export function Present() {
  useKeys(presenting.value ? { p: stopPresenting, Escape: stopPresenting } : { p: present });
  useKeys(presenting.value ? { PageUp: scroll(-1), PageDown: scroll(1) } : {}, "last");
  return presenting.value ? <Controls /> : null;
}
