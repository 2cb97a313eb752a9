import type { VNode } from "preact";
import { useRef } from "preact/hooks";

/**
 * A step changes little of a table. `reuse` gives back the very node of the last draw while its
 * inputs are the same, and Preact then skips it.
 */
export function useReuse() {
  const latest = useRef(new Map<string, { inputs: unknown[]; node: VNode }>());
  const before = latest.current;
  latest.current = new Map();
  return function reuse(key: string, inputs: unknown[], draw: () => VNode): VNode {
    const old = before.get(key);
    const drawn = old?.inputs.every((input, at) => input === inputs[at])
      ? old
      : { inputs, node: draw() };
    latest.current.set(key, drawn);
    return drawn.node;
  };
}
