import { useSignal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useLayoutEffect } from "preact/hooks";

interface Props {
  /** "row" puts the two panes side by side, and "column" one over the other. */
  direction: "row" | "column";
  /** The first pane's share at first, in percent. */
  share: number;
  label: string;
  class?: string;
  /** Told the share at first, and at each change. */
  onShare?(share: number): void;
  children: [ComponentChildren, ComponentChildren];
}

/** Two panes with a divider that can be dragged, or moved by arrow keys. On a phone they stack. */
export function Split({ direction, label, children, ...props }: Props) {
  const share = useSignal(props.share);
  useLayoutEffect(() => props.onShare?.(share.value), [share.value]);
  const row = direction === "row";
  const move = (to: number) => {
    share.value = Math.max(12, Math.min(85, to));
  };
  return (
    <div
      class={`split split-${direction} ${props.class ?? ""}`}
      style={{ "--share": `${share.value}%` }}
    >
      <div class="split-first">{children[0]}</div>
      <hr
        class="divider"
        tabIndex={0}
        aria-label={label}
        aria-orientation={row ? "vertical" : "horizontal"}
        aria-valuenow={Math.round(share.value)}
        onPointerDown={(event) => {
          event.preventDefault();
          event.currentTarget.setPointerCapture(event.pointerId);
        }}
        onPointerMove={({ currentTarget: divider, pointerId, clientX, clientY }) => {
          const box = divider.parentElement?.getBoundingClientRect();
          if (box && divider.hasPointerCapture(pointerId))
            move(100 * (row ? (clientX - box.left) / box.width : (clientY - box.top) / box.height));
        }}
        onKeyDown={(event) => {
          const by = { ArrowLeft: -2, ArrowUp: -2, ArrowRight: 2, ArrowDown: 2 }[event.key];
          if (!by) return;
          event.preventDefault();
          move(share.value + by);
        }}
      />
      <div class="split-second">{children[1]}</div>
    </div>
  );
}
