/** Shortcuts for the whole page. */
import { useEffect, useRef } from "preact/hooks";

/** Keys belong to whatever has the focus first, if it has a use for them. */
function isTaken(event: KeyboardEvent): boolean {
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return true;
  const target = event.target as Element;
  if (target.closest("dialog, select, textarea, [contenteditable], .menu-panel")) return true;
  // A clicker has no other keys, so it works from a text box too.
  if (event.key.startsWith("Page")) return target.matches(".scroller:not([data-present] *)");
  if (target.matches("input[type=range]")) return false;
  if (target.matches("input[type=radio], input[type=checkbox]"))
    return /^( |Arrow)/.test(event.key);
  return target.matches("input") || (event.key === " " && target.matches("button, summary, a"));
}

/** A key reaches these in turn. */
const LISTENERS = { first: document.documentElement, usual: document, last: window };

type Keys = Readonly<Record<string, (() => void) | undefined>>;

/**
 * Act on these keys, by their `KeyboardEvent.key`, while the calling component is shown. Where two
 * components want one key, their `rank` decides.
 */
export function useKeys(keys: Keys, rank: keyof typeof LISTENERS = "usual"): void {
  const latest = useRef(keys);
  latest.current = keys;
  useEffect(() => {
    const onKey = (event: KeyboardEvent) => {
      const act = latest.current[event.key?.length === 1 ? event.key.toLowerCase() : event.key];
      if (!act || isTaken(event)) return;
      event.preventDefault();
      act();
    };
    const listener: GlobalEventHandlers = LISTENERS[rank];
    listener.addEventListener("keydown", onKey);
    return () => listener.removeEventListener("keydown", onKey);
  }, []);
}
