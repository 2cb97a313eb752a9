import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { typeScale } from "../state/preferences";
import { useSize } from "./measure";
import { Scroller } from "./Scroller";

interface Props {
  label: string;
  count: number;
  /** In pixels at the usual type size. */
  rowHeight: number;
  row(index: number): ComponentChildren;
  /** A key that follows an item as it moves. With it, rows glide to their new places. */
  rowKey?: (index: number) => string | number;
  /** A row to keep in sight. */
  follow?: number;
  class?: string;
}

const OVERSCAN = 2;

/** A list of any length that draws only the rows in sight. */
export function VirtualList({ label, count, row, rowKey, follow, ...props }: Props) {
  const box = useRef<HTMLElement>(null);
  const { height } = useSize(box);
  const [top, setTop] = useState(0);
  const rowHeight = props.rowHeight * typeScale();

  useLayoutEffect(() => {
    const element = box.current;
    if (!element || follow === undefined || follow < 0) return;
    const lowest = (follow + 2) * rowHeight - height;
    element.scrollTop = Math.min((follow - 1) * rowHeight, Math.max(lowest, element.scrollTop));
    setTop(element.scrollTop);
  }, [follow, rowHeight, height]);

  const inSight = Math.ceil(height / rowHeight) + 1;
  const highest = Math.min(Math.floor(top / rowHeight), count - inSight);
  const first = Math.max(0, highest - OVERSCAN);
  const end = Math.min(count, Math.max(0, highest) + inSight + OVERSCAN);
  const shown = Array.from({ length: end - first }, (_, at) => first + at);
  return (
    <Scroller label={label} class={props.class} boxRef={box} onScroll={(b) => setTop(b.scrollTop)}>
      <ul class="virtual-list" style={{ height: `${count * rowHeight}px` }}>
        {shown.map((index) => (
          <li
            key={rowKey ? rowKey(index) : index}
            style={{ height: `${rowHeight}px`, translate: `0 ${index * rowHeight}px` }}
          >
            {row(index)}
          </li>
        ))}
      </ul>
    </Scroller>
  );
}
