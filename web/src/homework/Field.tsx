import { useId } from "preact/hooks";
import { loads } from "../state/fields";
import type { Bound } from "../ui/controls";

interface Props {
  label: string;
  bind: Bound<string>;
  /** With these, the text may have many lines. */
  rows?: number;
  /** For rules, tests and code. */
  mono?: boolean;
  placeholder?: string;
}

/** A text under its label. */
export function Field({ label, bind, rows, mono, placeholder }: Props) {
  const id = useId();
  const shared = {
    id,
    placeholder,
    class: mono ? "mono" : undefined,
    dir: mono ? undefined : ("auto" as const),
    spellcheck: !mono,
    autocapitalize: mono ? ("off" as const) : undefined,
    value: bind.value,
    onInput({ currentTarget }: { currentTarget: { value: string } }) {
      bind.value = currentTarget.value;
    },
  };
  return (
    // The browser's Undo must not cross documents.
    <div key={loads.value} class="field">
      <label for={id}>{label}</label>
      {rows ? <textarea rows={rows} {...shared} /> : <input type="text" {...shared} />}
    </div>
  );
}
