/** Which lessons this visitor has done. Each has a name of its own in storage, so tabs never clash. */
import { signal } from "@preact/signals";
import { keep, keptNames } from "../state/storage";
import type { Bound } from "../ui/controls";

const PREFIX = "done:";

const stored = () => keptNames().filter((name) => name.startsWith(PREFIX));
/** Where storage is blocked, these last until the page is closed. */
const names = signal(stored());

addEventListener("storage", () => {
  names.value = stored();
});

export function done(id: string): Bound<boolean> {
  const name = PREFIX + id;
  return {
    get value() {
      return names.value.includes(name);
    },
    set value(isDone) {
      keep(name, isDone ? "1" : null);
      const others = names.value.filter((other) => other !== name);
      names.value = isDone ? [...others, name] : others;
    },
  };
}
