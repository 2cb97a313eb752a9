import type { ComponentChildren, Ref } from "preact";

/** A region that scrolls, and that the keyboard can therefore reach. It fills a flex parent. */
export function Scroller(props: {
  label: string;
  class?: string;
  boxRef?: Ref<HTMLElement>;
  onScroll?: (box: HTMLElement) => void;
  children: ComponentChildren;
}) {
  return (
    <section
      ref={props.boxRef}
      class={`scroller ${props.class ?? ""}`}
      aria-label={props.label}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: arrow keys scroll only what has focus
      tabIndex={0}
      onScroll={(event) => props.onScroll?.(event.currentTarget)}
    >
      {props.children}
    </section>
  );
}
