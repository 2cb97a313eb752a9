import { batch } from "@preact/signals";
import type { Formalism } from "./formalism";
import { algorithm, view } from "./state";

export function AlgorithmMenu({ algorithms, chosen, tabsOf }: Formalism) {
  const choose = (name: string) =>
    batch(() => {
      algorithm.value = name;
      // Whoever picks an algorithm wants to see it work.
      const { Run = [], Practice = [] } = tabsOf(chosen.value);
      const stays = [...Run, ...Practice].some(
        ({ id, when }) => id === view.value && (when?.() ?? true),
      );
      if (!stays) view.value = "";
    });
  const animatedFirst = algorithms.toSorted((a, b) => Number(!a.trace) - Number(!b.trace));
  const otherNames = algorithms.flatMap(({ name, title, other_names }) =>
    Object.entries(other_names).map(([other, book]) => (
      <option key={`${name} ${other}`} value={name}>
        “{other}” in {book} is {title}
      </option>
    )),
  );
  return (
    <select
      class="algorithm"
      aria-label="Algorithm"
      value={chosen.value.name}
      onChange={({ currentTarget }) => {
        choose(currentTarget.value);
        currentTarget.value = chosen.value.name; // Show our own name for it.
      }}
    >
      {[...Map.groupBy(animatedFirst, ({ family }) => family)].map(([family, members]) => (
        <optgroup key={family} label={family}>
          {members.map(({ name, title }) => (
            <option key={name} value={name}>
              {title}
            </option>
          ))}
        </optgroup>
      ))}
      {otherNames.length > 0 && <optgroup label="Under other names">{otherNames}</optgroup>}
    </select>
  );
}
