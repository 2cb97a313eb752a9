/** What stands around a stage's picture, and the buttons that open and fold it. */
import { batch } from "@preact/signals";
import { flagField } from "../state/fields";
import { Button } from "../ui/controls";
import { Icon } from "../ui/Icon";

/** Whether the algorithm's card of inference rules is open. */
export const card = flagField("card");
export const code = flagField("code");
export const asideShown = flagField("agenda", true);

const flip = (field: { value: boolean }) => () => {
  field.value = !field.value;
};

/** The props say which of the three the view has. `card` is the field that opens its card. */
export function PaneSwitches(has: { card?: typeof card; code: boolean; aside: boolean }) {
  const coding = has.code && code.value;
  const beside = coding || asideShown.value;
  const fold = () =>
    batch(() => {
      asideShown.value = !beside;
      if (coding) code.value = false;
    });
  return (
    <span class="pane-switches">
      {has.card && (
        <Button
          quiet
          small
          aria-pressed={has.card.value}
          title="Show the inference rules, with this step's symbols in the active one"
          onClick={flip(has.card)}
        >
          Rule card
        </Button>
      )}
      {has.code && (
        <Button
          quiet
          small
          aria-pressed={coding}
          title="Show the Python that is running, with this step's lines lit"
          onClick={flip(code)}
        >
          Code
        </Button>
      )}
      {has.aside && (
        <Button
          quiet
          class="icon-button"
          aria-label={`${beside ? "Hide" : "Show"} the side pane`}
          title={`${beside ? "Hide" : "Show"} the side pane`}
          onClick={fold}
        >
          <Icon name={beside ? "foldRight" : "unfoldRight"} />
        </Button>
      )}
    </span>
  );
}
