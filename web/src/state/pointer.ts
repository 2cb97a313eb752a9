/** What the user is pointing at. Every picture lights its own share of it. */
import { signal } from "@preact/signals";

export interface Pointed {
  /** The positions between which it lies. */
  start?: number;
  end?: number;
  /** Its category. */
  label?: string;
  /** Its production, as Python's `str(rule)` writes it: `NP → Det 'owl'`, or `A → ε`. */
  rule?: string;
}

export const pointed = signal<Pointed | null>(null);

/** Event handlers that point at `what` on hover and on focus. Spread them on an element. */
export function pointing(what: Pointed) {
  const enter = () => {
    pointed.value = what;
  };
  const leave = () => {
    pointed.value = null;
  };
  return { onPointerEnter: enter, onPointerLeave: leave, onFocus: enter, onBlur: leave };
}

/** Whether `item` agrees with the pointer in all that both name, and they have something in common. */
export function isPointed(item: Pointed, at: Pointed | null = pointed.value): boolean {
  if (!at) return false;
  const keys = (["start", "end", "label", "rule"] as const).filter(
    (key) => at[key] !== undefined && item[key] !== undefined,
  );
  return keys.length > 0 && keys.every((key) => at[key] === item[key]);
}
