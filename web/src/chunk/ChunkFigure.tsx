import { useRef } from "preact/hooks";
import type { ChunkSteps } from "../engine/protocol";
import { drawingPlain } from "../export/picture";
import type { RuleKind } from "../stage/rules";
import { typeScale } from "../state/preferences";
import { textWidth, useSize } from "../ui/measure";
import { type Chunk, type Frame, frameAt, sameChunk } from "./narration";

interface Props {
  trace: ChunkSteps;
  step: number;
  /** The last step. */
  length: number;
  /** The colour of the step. */
  kind: RuleKind;
  /** The pixels that it may take before it must scroll. */
  height: number;
}

interface Column {
  line: number;
  left: number;
  right: number;
}

const GUTTER = 44;
const LEVEL = 24;

/** How many chunks lie inside each chunk, one within another. */
function levelsOf(chunks: readonly Chunk[], words: number): number[] {
  const heights = new Array<number>(words).fill(0);
  return chunks.map(([start, end]) => {
    const level = Math.max(...heights.slice(start, end));
    heights.fill(level + 1, start, end);
    return level;
  });
}

/** Words wrap like text. Columns are as wide at every step, so that nothing jumps. */
function columnsOf(trace: ChunkSteps, last: Frame, width: number): Column[] {
  const { words, tags } = trace.sentence;
  const labels = new Set(trace.rules.map(({ label }) => `B-${label}`));
  const least = Math.max(30, ...[...labels].map((label) => textWidth(label, 12, 600)));
  let [line, x] = [0, GUTTER];
  return words.map((word, at) => {
    const small = [tags[at], last.iob[at], trace.gold_iob?.[at] ?? ""];
    const room =
      18 + Math.max(least, textWidth(word, 16), ...small.map((one) => textWidth(one, 12, 600)));
    if (x > GUTTER && x + room > width - 6) [line, x] = [line + 1, GUTTER];
    x += room;
    return { line, left: x - room, right: x };
  });
}

/** A span's part on each of its lines, and whether that part has the span's start and end. */
function piecesOf(columns: readonly Column[], start: number, end: number) {
  const lines = [...new Set(columns.slice(start, end).map(({ line }) => line))];
  return lines.map((line, at) => {
    const within = columns.slice(start, end).filter((column) => column.line === line);
    const [left, right] = [within[0].left + 3, within[within.length - 1].right - 3];
    return { line, left, right, opens: at === 0, closes: at === lines.length - 1 };
  });
}

/** One sentence: brackets above its words and tags, and below them its IOB tags and the gold ones. */
export function ChunkFigure({ trace, step, length, kind, height }: Props) {
  const box = useRef<HTMLDivElement>(null);
  const room = useSize(box).width;
  const { words, tags, gold, found } = trace.sentence;
  const [frame, last] = [frameAt(trace, step), frameAt(trace, length)];
  const levels = levelsOf(frame.chunks, words.length);
  const deepest = [...levels, ...levelsOf(last.chunks, words.length)].reduce(
    (a, b) => Math.max(a, b),
    0,
  );
  const above = (deepest + 1) * LEVEL + 10;
  const lineHeight = above + (gold ? 128 : 84);
  const linesIn = (width: number) => (columnsOf(trace, last, width).at(-1)?.line ?? 0) + 1;
  // A short sentence is enlarged to fill its line. Large type gives way to keep a long one in sight.
  const oneLine = (columnsOf(trace, last, Number.POSITIVE_INFINITY).at(-1)?.right ?? 0) + 8;
  let scale = Math.max(typeScale(), Math.min(1.4 * typeScale(), room / oneLine));
  while (scale > 1 && scale * lineHeight * linesIn(room / scale) > height)
    scale = Math.max(1, scale - 0.05);
  const width = Math.max(1, room / scale);
  const columns = columnsOf(trace, last, width);
  const top = (line: number) => line * lineHeight + above;
  const lines = linesIn(width);
  const ended = step === length;
  const isIn = (chunks: readonly Chunk[], chunk: Chunk) =>
    chunks.some((one) => sameChunk(one, chunk));

  const bracket = (chunk: Chunk, y: number, tick: number, state: string, note: string) =>
    piecesOf(columns, chunk[0], chunk[1]).map(({ line, left, right, opens, closes }) => {
      const noted = `${chunk[2]}${note}`;
      const middle = (left + right) / 2;
      const gap = textWidth(noted, 12, 600) / 2 + 3;
      return (
        <g
          key={`${chunk} ${y} ${line}`}
          class={`chunk-bracket ${state}`}
          transform={`translate(0 ${top(line) + y})`}
        >
          <path
            d={`M${left} ${opens ? tick : 0}V0H${Math.max(left, middle - gap)}M${Math.min(right, middle + gap)} 0H${right}V${closes ? tick : 0}`}
          />
          <text x={middle} y={4}>
            {noted}
          </text>
        </g>
      );
    });

  const spelled = found.map(
    ([start, end, label]) => `${label}: ${words.slice(start, end).join(" ")}`,
  );
  const full = Math.max(width, ...columns.map(({ right }) => right + 6));
  return (
    <div ref={box} class="chunk-figure">
      <svg
        class="figure"
        role="img"
        aria-label={`${words.join(" ")} Its chunks in the end: ${spelled.join("; ") || "none"}`}
        data-figure="Chunks"
        viewBox={`0 0 ${full} ${lines * lineHeight}`}
        style={{ width: full * scale }}
      >
        <g data-rule={kind}>
          {(drawingPlain.value ? [] : frame.actedOn).map(([start, end]) =>
            start === end ? (
              <path
                key={`${step} ${start}`}
                class="chunk-point"
                d={`M${columns[start].left} ${top(columns[start].line)}v46`}
              />
            ) : (
              piecesOf(columns, start, end).map(({ line, left, right }) => (
                <rect
                  key={`${step} ${start} ${line}`}
                  class="chunk-match"
                  x={left}
                  y={top(line)}
                  width={right - left}
                  height={46}
                  rx={7}
                />
              ))
            ),
          )}
        </g>
        {Array.from({ length: lines }, (_, line) => (
          <g key={line} class="chunk-rows" transform={`translate(0 ${top(line)})`}>
            <text y={19}>Word</text>
            <text y={38}>Tag</text>
            <text y={66}>IOB</text>
            {gold && <text y={88}>Gold</text>}
            <path d={`M0 51H${full}`} />
          </g>
        ))}
        {columns.map(({ line, left, right }, at) => {
          const [guess, wanted] = [frame.iob[at], trace.gold_iob?.[at]];
          const differs = ended && wanted !== undefined && guess !== wanted;
          return (
            <g
              key={at}
              class="chunk-column"
              transform={`translate(${(left + right) / 2} ${top(line)})`}
            >
              <text class="word" y={19}>
                {words[at]}
              </text>
              <text class="tag" y={38}>
                {tags[at]}
              </text>
              <text
                key={guess}
                class={`iob ${differs ? "differs" : guess === "O" ? "outside" : ""}`}
                y={66}
              >
                {guess}
              </text>
              <text class="gold" y={88}>
                {wanted}
              </text>
            </g>
          );
        })}
        {frame.chunks.map((chunk, at) => {
          const wrong = ended && gold && isIn(found, chunk) && !isIn(gold, chunk);
          return bracket(
            chunk,
            -12 - levels[at] * LEVEL,
            9,
            wrong ? "extra" : "found",
            wrong ? " ✕" : "",
          );
        })}
        {gold?.map((chunk) => {
          const state = isIn(ended ? found : frame.chunks, chunk)
            ? "right"
            : ended
              ? "missed"
              : "wanted";
          return bracket(chunk, 104, -9, state, state === "right" ? " ✓" : "");
        })}
      </svg>
    </div>
  );
}
