import type { ComponentChildren } from "preact";

/** One row of a list. The up and down keys move through the list, and Tab leaves it. */
export function Row(props: {
  /** Where rows are selected, the selection follows the keys. Rows without this are plain buttons. */
  selected?: boolean;
  onSelect(): void;
  class?: string;
  children: ComponentChildren;
}) {
  const move = (event: KeyboardEvent) => {
    const row = event.currentTarget as HTMLElement;
    const rows = [...(row.closest(".scroller")?.querySelectorAll<HTMLElement>(".list-row") ?? [])];
    // The browser then moves on from the row at the end.
    if (event.key === "Tab") rows.at(event.shiftKey ? 0 : -1)?.focus({ preventScroll: true });
    const by = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (!by) return;
    event.preventDefault();
    const next = rows[rows.indexOf(row) + by];
    next?.focus();
    if (props.selected !== undefined) next?.click();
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
