import { useEffect, useRef } from "preact/hooks";
import { IconButton } from "../../../ui/controls";
import { PaneHead } from "../../../ui/PaneHead";
import { VirtualList } from "../../../ui/VirtualList";
import { EdgeRow } from "../EdgeRow";
import type { ChartModel } from "../model";
import { stateOf } from "./marks";

interface Props {
  model: ChartModel;
  step: number;
  title: string;
  edges: readonly number[];
  /** The side of the figure that it stands on, away from its fold. */
  side: "left" | "right";
  onSelect?(edge: number): void;
  onClose(): void;
}

const ROW_HEIGHT = 27;

/** An opened fold: every edge over one span. */
export function Crowd({ model, step, title, edges, side, onSelect, onClose }: Props) {
  const box = useRef<HTMLElement>(null);
  useEffect(() => box.current?.querySelector("button")?.focus({ preventScroll: true }), []);
  return (
    <section
      ref={box}
      class={`chart-crowd floating ${side}`}
      aria-label="Opened fold"
      style={{ "--rows": edges.length }}
      onKeyDown={(event) => event.key === "Escape" && onClose()}
    >
      <PaneHead title={title}>
        <IconButton icon="close" label="Close the fold" onClick={onClose} />
      </PaneHead>
      <VirtualList
        label={title}
        count={edges.length}
        rowHeight={ROW_HEIGHT}
        row={(index) => {
          const edge = edges[index];
          const pruned = stateOf(model, edge, step) === "pruned";
          return (
            <EdgeRow
              model={model}
              edge={edge}
              kind={pruned ? "reject" : undefined}
              class={pruned ? "pruned" : model.inParse(edge, step) ? "in-parse" : ""}
              onClick={(one) => onSelect?.(one)}
            />
          );
        }}
      />
    </section>
  );
}
