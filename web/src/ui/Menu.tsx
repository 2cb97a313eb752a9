import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Icon, type IconName } from "./Icon";

interface Props {
  label: string;
  /** Shown in place of the label. */
  text?: string;
  icon?: IconName;
  /** Show the icon alone. */
  iconOnly?: boolean;
  class?: string;
  /** Rendered only while the menu is open. A click on a `MenuItem` or a `data-closes` closes it. */
  children: ComponentChildren;
}

/** A menu stops short of the messages at the foot of the page, whose Undo may be its own. */
const statuses = () => document.querySelector(".statuses");

/** Under its button, or over it where there is more room, and always within the window. */
function place({ style, offsetWidth, scrollHeight }: HTMLElement, button: HTMLElement): void {
  const from = button.getBoundingClientRect();
  const below = innerHeight - (statuses()?.clientHeight ?? 0) - from.bottom - 16;
  const upward = scrollHeight > below && from.top > below;
  style.left = `${Math.max(8, Math.min(from.left, innerWidth - offsetWidth - 8))}px`;
  style.top = upward ? "auto" : `${from.bottom + 6}px`;
  style.bottom = upward ? `${innerHeight - from.top + 6}px` : "auto";
  style.maxHeight = `${upward ? from.top - 16 : below}px`;
}

/** A button that discloses a small panel. */
export function Menu({ label, text, icon, iconOnly, children, class: kind = "" }: Props) {
  const [open, setOpen] = useState(false);
  const root = useRef<HTMLDivElement>(null);
  const button = useRef<HTMLButtonElement>(null);
  const panel = useRef<HTMLDivElement>(null);

  useLayoutEffect(() => {
    const [opener, box] = [button.current, panel.current];
    if (!open || !opener || !box) return;
    box.showPopover(); // The top layer is free of whatever clips or contains its button.
    place(box, opener);
    // Its contents can arrive late, and a change of type size moves its button.
    const observer = new ResizeObserver(() => requestAnimationFrame(() => place(box, opener)));
    for (const watched of [box, opener, document.body, statuses()])
      if (watched) observer.observe(watched);
    return () => observer.disconnect();
  }, [open]);

  useLayoutEffect(() => {
    if (!open) return;
    const close = () => {
      setOpen(false);
      button.current?.focus();
    };
    const outside = (event: Event) => {
      if (!root.current?.contains(event.target as Node)) setOpen(false);
    };
    const chosen = (event: Event) => {
      if ((event.target as Element).closest(".menu-item, [data-closes]")) close();
    };
    const key = (event: KeyboardEvent) => {
      const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      const items = [...(panel.current?.querySelectorAll<HTMLElement>(".menu-item") ?? [])];
      if (panel.current?.querySelector(".menu-panel")) return; // A menu within it has the keys.
      if (event.key === "Escape") close();
      else if (by && items.length && !(event.target as Element).matches("input, select")) {
        event.preventDefault();
        items.at((items.indexOf(event.target as HTMLElement) + by) % items.length)?.focus();
      }
    };
    const listening = new AbortController();
    const options = { signal: listening.signal };
    for (const type of ["pointerdown", "focusin"]) addEventListener(type, outside, options);
    addEventListener("keydown", key, options);
    panel.current?.addEventListener("click", chosen, options);
    return () => listening.abort();
  }, [open]);

  const name = text ? `${label}: ${text}` : label;
  return (
    <div ref={root} class={`menu ${kind}`}>
      <button
        ref={button}
        type="button"
        class={`button quiet ${iconOnly ? "icon-button" : ""}`}
        aria-expanded={open}
        aria-label={name}
        title={iconOnly || text ? name : undefined}
        onClick={() => setOpen(!open)}
      >
        {icon && <Icon name={icon} />}
        {!iconOnly && <span class="button-text clipped">{text ?? label}</span>}
        {!iconOnly && <Icon name="down" />}
      </button>
      {open && (
        <div ref={panel} class="menu-panel floating" popover="manual">
          {children}
        </div>
      )}
    </div>
  );
}

export function MenuItem(props: { title: string; about?: string; onClick(): void }) {
  return (
    <button type="button" class="menu-item" onClick={props.onClick}>
      <span>{props.title}</span> {props.about && <small>{props.about}</small>}
    </button>
  );
}
