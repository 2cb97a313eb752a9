import type { ComponentChildren } from "preact";
import { useEffect, useId, useRef } from "preact/hooks";

export interface Tab {
  id: string;
  title: string;
  /** A small count or mark beside the title. */
  badge?: ComponentChildren;
}

interface Props {
  label: string;
  tabs: readonly Tab[];
  selected: string;
  onSelect(id: string): void;
  /** Controls that share the tabs' row. */
  tools?: ComponentChildren;
  /** The selected tab's panel. It fills the height that is left. */
  children: ComponentChildren;
}

export function Tabs({ label, tabs, selected, onSelect, tools, children }: Props) {
  const id = useId();
  const list = useRef<HTMLDivElement>(null);
  const at = tabs.findIndex((tab) => tab.id === selected);

  useEffect(() => {
    const row = list.current;
    const tab = row?.children[at];
    if (row && tab instanceof HTMLElement)
      row.scrollLeft = tab.offsetLeft - (row.clientWidth - tab.offsetWidth) / 2;
  }, [at]);

  const onKeyDown = (event: KeyboardEvent) => {
    const to = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    const next = (to + tabs.length) % tabs.length;
    onSelect(tabs[next].id);
    (list.current?.children[next] as HTMLElement | undefined)?.focus();
  };

  return (
    <div class="tabs">
      <div class="tab-row">
        <div ref={list} role="tablist" aria-label={label} onKeyDown={onKeyDown}>
          {tabs.map((tab, index) => (
            <button
              key={tab.id}
              id={`${id}-${index}`}
              type="button"
              role="tab"
              aria-selected={index === at}
              aria-controls={id}
              tabIndex={index === at ? 0 : -1}
              onClick={() => onSelect(tab.id)}
            >
              {tab.title}
              {tab.badge ? <span class="badge">{tab.badge}</span> : null}
            </button>
          ))}
        </div>
        {tools}
      </div>
      <div id={id} class="tab-panel" role="tabpanel" aria-labelledby={`${id}-${at}`}>
        {children}
      </div>
    </div>
  );
}
