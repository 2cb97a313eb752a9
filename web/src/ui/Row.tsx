import type { ComponentChildren } from "preact";

/** One choice of a list. The up and down keys move through the list. */
export function Row(props: {
  selected: boolean;
  onSelect(): void;
  class?: string;
  children: ComponentChildren;
}) {
  const move = (event: KeyboardEvent) => {
    const by = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    const row = event.currentTarget as HTMLElement;
    if (!by) return;
    event.preventDefault();
    const rows = [...(row.closest(".scroller")?.querySelectorAll<HTMLElement>(".list-row") ?? [])];
    const next = rows[rows.indexOf(row) + by];
    next?.focus();
    next?.click();
  };
  return (
    <button
      type="button"
      class={`list-row ${props.class ?? ""}`}
      aria-current={props.selected}
      onClick={props.onSelect}
      onKeyDown={move}
    >
      {props.children}
    </button>
  );
}
