/** The options of a run. They fold away under one button, and those that are set stand beside it. */
import { useMemo } from "preact/hooks";
import { loads } from "../state/fields";
import { Switch } from "../ui/controls";
import { precise } from "../ui/format";
import { Menu } from "../ui/Menu";
import type { Option } from "./formalism";

const PRECISION: Option = {
  Control: () => <Switch label="Full precision" bind={precise} hint="Probabilities to 12 digits" />,
  isSet: () => precise.value,
};

const offered = (options: readonly Option[]) =>
  [...options, PRECISION].filter((option) => option.when?.() ?? true);

export function SetOptions({ options }: { options: readonly Option[] }) {
  // One that is put back stays for this document, so that it does not vanish under the pointer.
  const once = useMemo(() => new Set<Option>(), [loads.value]);
  for (const option of offered(options)) if (option.isSet()) once.add(option);
  const shown = offered(options).filter((option) => once.has(option));
  return (
    <div class="set-options cluster">
      {shown.map((option) => (
        <option.Control key={option.Control} />
      ))}
    </div>
  );
}

export function OptionsMenu({ options }: { options: readonly Option[] }) {
  return (
    <Menu label="Options" icon="sliders" iconOnly class="options-menu">
      {offered(options).map((option) => (
        <option.Control key={option.Control} />
      ))}
    </Menu>
  );
}
