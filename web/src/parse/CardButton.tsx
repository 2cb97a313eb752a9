import { card } from "./state";

/** Opens and closes the algorithm's card of inference rules. */
export function CardButton() {
  return (
    <button
      type="button"
      class="button quiet small"
      aria-pressed={card.value}
      title="Show the algorithm's inference rules, with the active one lit"
      onClick={() => {
        card.value = !card.value;
      }}
    >
      Rule card
    </button>
  );
}
