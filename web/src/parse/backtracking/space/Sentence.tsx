import { textWidth } from "../../../ui/measure";

const TYPE = 14;
const GAP = 7;
const LINE = 20;
const MOST_LINES = 2;

export interface SentenceLayout {
  words: Array<{ at: number; text: string; x: number; y: number }>;
  height: number;
}

/** The sentence in centred lines. A very long one keeps the lines around `position`. */
export function layOutSentence(
  tokens: readonly string[],
  position: number,
  width: number,
): SentenceLayout {
  const lines = [{ used: 0, words: [] as Array<{ at: number; text: string; x: number }> }];
  let current = 0;
  tokens.forEach((text, at) => {
    const size = textWidth(text, TYPE) + GAP;
    if (at > 0 && lines[lines.length - 1].used + size > width) lines.push({ used: 0, words: [] });
    const line = lines[lines.length - 1];
    line.words.push({ at, text, x: line.used + size / 2 });
    line.used += size;
    if (at <= position) current = lines.length - 1;
  });
  const shown = lines.slice(0, Math.max(MOST_LINES, current + 1)).slice(-MOST_LINES);
  const words = shown.flatMap(({ used, words }, line) =>
    words.map((word) => ({ ...word, x: word.x + (width - used) / 2, y: (line + 1) * LINE })),
  );
  return { words, height: shown.length * LINE + 6 };
}

/** The words that the search has read are green, and the next is underlined. */
export function Sentence({ words, position }: SentenceLayout & { position: number | null }) {
  const kind = (at: number) =>
    position === null || at > position ? "" : at < position ? "read" : "next";
  return (
    <g class="space-sentence" font-size={TYPE}>
      {words.map(({ at, text, x, y }) => (
        <text key={at} class={kind(at)} x={x} y={y}>
          {text}
        </text>
      ))}
    </g>
  );
}
