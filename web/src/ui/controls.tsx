/** Labelled controls. Each takes anything with a `value` to read and write: a field or a signal. */
import type { ButtonHTMLAttributes, InputHTMLAttributes, Ref } from "preact";
import { useId } from "preact/hooks";
import { loads } from "../state/fields";
import { Icon, type IconName } from "./Icon";

export interface Bound<T> {
  value: T;
}

/** Values with their titles, in order. */
export type Choices<T extends string> = ReadonlyArray<readonly [value: T, title: string]>;

interface Labelled<T> {
  label: string;
  bind: Bound<T>;
  /** A longer explanation, shown on hover. */
  hint?: string;
}

type ButtonProps = ButtonHTMLAttributes<HTMLButtonElement>;

/** A `primary` button is filled, and a `quiet` one has no border. Other props go to the element. */
export function Button(
  props: ButtonProps & { primary?: boolean; quiet?: boolean; small?: boolean },
) {
  const { primary, quiet, small, class: own, ...rest } = props;
  const classes = ["button", primary && "primary", quiet && "quiet", small && "small", own];
  return <button type="button" class={classes.filter(Boolean).join(" ")} {...rest} />;
}

/** A button within running text. */
export function LinkButton({ class: own = "", ...rest }: ButtonProps) {
  return <button type="button" class={`link-button ${own}`} {...rest} />;
}

export function IconButton(props: {
  icon: IconName;
  label: string;
  onClick(): void;
  disabled?: boolean;
  primary?: boolean;
  shortcut?: string;
  /** Whether it closes the menu that it is in. */
  closes?: true;
}) {
  return (
    <Button
      class="icon-button"
      primary={props.primary}
      quiet={!props.primary}
      aria-label={props.label}
      title={props.shortcut ? `${props.label} (${props.shortcut})` : props.label}
      // Not `disabled`, which would throw the keyboard's focus out at the last step.
      aria-disabled={props.disabled}
      data-closes={props.closes}
      onClick={() => props.disabled || props.onClick()}
    >
      <Icon name={props.icon} />
    </Button>
  );
}

interface TextBoxProps
  extends Pick<InputHTMLAttributes, "class" | "dir" | "placeholder" | "onKeyDown"> {
  label: string;
  bind: Bound<string>;
  search?: boolean;
  boxRef?: Ref<HTMLInputElement>;
}

/** One line of text, which the browser must not correct. Other props go to the element. */
export function TextBox({ label, bind, search, boxRef, ...rest }: TextBoxProps) {
  return (
    <input
      key={search ? null : loads.value} // The browser's Undo must not cross documents.
      ref={boxRef}
      {...(search ? { type: "search" } : { type: "text" })}
      aria-label={label}
      autocapitalize="off"
      autocomplete="off"
      spellcheck={false}
      value={bind.value}
      onInput={(event) => {
        bind.value = event.currentTarget.value;
      }}
      {...rest}
    />
  );
}

export function Select<T extends string>(
  props: Labelled<T> & { choices: Choices<T>; hideLabel?: boolean },
) {
  const id = useId();
  return (
    <span class="control" title={props.hint}>
      <label for={id} class={props.hideLabel ? "visually-hidden" : undefined}>
        {props.label}
      </label>
      <select
        id={id}
        value={props.bind.value}
        onChange={(event) => {
          props.bind.value = event.currentTarget.value as T;
        }}
      >
        {props.choices.map(([value, title]) => (
          <option key={value} value={value}>
            {title}
          </option>
        ))}
      </select>
    </span>
  );
}

/** Two to four choices, all in sight. */
export function Segmented<T extends string>(
  props: Labelled<T> & { choices: Choices<T>; hideLabel?: boolean },
) {
  const id = useId();
  return (
    <span class="control" role="radiogroup" aria-labelledby={id} title={props.hint}>
      <span id={id} class={props.hideLabel ? "visually-hidden" : undefined}>
        {props.label}
      </span>
      <span class="segmented">
        {props.choices.map(([value, title]) => (
          <label key={value}>
            <input
              type="radio"
              name={id}
              checked={props.bind.value === value}
              onChange={() => {
                props.bind.value = value;
              }}
            />
            {title}
          </label>
        ))}
      </span>
    </span>
  );
}

export function Switch({ label, bind, hint }: Labelled<boolean>) {
  return (
    <label class="control" title={hint}>
      <input
        type="checkbox"
        class="switch"
        checked={bind.value}
        onChange={(event) => {
          bind.value = event.currentTarget.checked;
        }}
      />
      {label}
    </label>
  );
}

/** With a `placeholder` such as "none", the box may be left empty, which binds null. */
export function NumberInput<T extends number | null>(
  props: Labelled<T> & { min?: number; max?: number; step?: number; placeholder?: string },
) {
  return (
    <label class="control" title={props.hint}>
      {props.label}
      <input
        type="number"
        min={props.min}
        max={props.max}
        step={props.step}
        placeholder={props.placeholder}
        value={props.bind.value ?? ""}
        onInput={({ currentTarget: box }) => {
          if (box.value !== "" && box.validity.valid) props.bind.value = box.valueAsNumber as T;
          else if (box.value === "" && props.placeholder) props.bind.value = null as T;
        }}
        onBlur={({ currentTarget: box }) => {
          box.value = String(props.bind.value ?? "");
        }}
      />
    </label>
  );
}
