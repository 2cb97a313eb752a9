import type { ComponentChildren } from "preact";
import type { Chunk } from "./narration";

interface Props {
  tokens: readonly string[];
  /** Inner ones first. */
  chunks: readonly Chunk[];
  /** A chunk's class: "extra", "missed" or "". */
  mark?: (chunk: Chunk) => string;
  /** Show only the tokens between these two positions, which must not cut a chunk. */
  within?: readonly [start: number, end: number];
}

/** Words or tags as running text, with labelled brackets around their chunks. */
export function Bracketed({ tokens, chunks, mark, within = [0, tokens.length] }: Props) {
  const parts: ComponentChildren[] = [...tokens];
  const spaced = (start: number, end: number) =>
    parts.slice(start, end).flatMap((part, at) => (at > 0 && part !== null ? [" ", part] : [part]));
  for (const chunk of chunks) {
    const [start, end, label] = chunk;
    const inside = spaced(start, end);
    parts.fill(null, start, end);
    parts[start] = (
      <span class={`chunk-span ${mark?.(chunk) ?? ""}`}>
        <b>[{label}</b>&nbsp;{inside}
        <b>]</b>
      </span>
    );
  }
  return (
    <span class="chunk-text" dir="auto">
      {within[0] > 0 && "… "}
      {spaced(...within)}
      {within[1] < tokens.length && " …"}
    </span>
  );
}
