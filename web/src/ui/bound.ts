/** Adapters between a value and the control that edits it. */
import { batch } from "@preact/signals";
import type { Bound } from "./controls";

/** A number as the text that Pager and Select take. */
export function asText(number: Bound<number>): Bound<string> {
  return {
    get value() {
      return String(number.value);
    },
    set value(text) {
      number.value = Number(text);
    },
  };
}

/** `bound`, except that writing to it also does `then`. */
export function watching<T>(bound: Bound<T>, then: () => void): Bound<T> {
  return {
    get value() {
      return bound.value;
    },
    set value(next) {
      batch(() => {
        bound.value = next;
        then();
      });
    },
  };
}
