/** The line of positions and words on which the chart stands. */
import type { Sight } from "../../../figures/fitting";
import { textWidth } from "../../../ui/measure";
import { WORD_ON_LINE, WORD_UNDER_LINE } from "./columns";
import { fitText, wordWidth } from "./labels";
import type { Layout } from "./layout";
import { type Extras, NODE_RADIUS } from "./shapes";

interface Props {
  layout: Layout;
  sight: Sight;
  /** Its height: the baseline, or else the edge of the frame, so that the words stay in sight. */
  y: number;
  lit: readonly number[];
  looped: ReadonlySet<number>;
  /** The attributes of the word after a position. */
  word(position: number): Extras;
}

function Word({ layout, position, ...rest }: { layout: Layout; position: number } & Extras) {
  const word = layout.model.trace.tokens[position];
  const [size, padding, height] =
    layout.detail === "rules" ? [WORD_ON_LINE, 14, 24] : [WORD_UNDER_LINE, 7, 19];
  const room = wordWidth(word, size);
  const text = fitText(word, (cut) => textWidth(cut, size, 600) <= room);
  const { x, y } = layout.wordAt(position);
  return (
    <g {...rest} transform={`translate(${x} ${y})`}>
      {text !== word && <title>{word}</title>}
      <rect
        x={-(room + padding) / 2}
        y={-height / 2}
        width={room + padding}
        height={height}
        rx={6}
      />
      <text y={5} font-size={size}>
        {text}
      </text>
    </g>
  );
}

export function Line({ layout, sight, y, lit, looped, word }: Props) {
  const { xs } = layout;
  const words = layout.model.trace.tokens.length;
  const positions = xs
    .slice(0, words + 1)
    .flatMap((x, at) => ((xs[at + 1] ?? x + 20) > sight.left && x - 20 < sight.right ? at : []));
  // Where the words take several lines, each hangs from the middle of its span.
  const drops = positions
    .filter((at) => at < words)
    .map((at) => [(xs[at] + xs[at + 1]) / 2, layout.wordAt(at).y]);
  const ticks = drops.some(([, drop]) => drop !== drops[0][1])
    ? drops.map(([x, drop]) => `M${x} 0V${drop}`)
    : [];
  return (
    <g class="chart-line" transform={`translate(0 ${y})`}>
      {y !== layout.baseline && (
        <rect
          class="chart-band"
          x={sight.left}
          y={-18}
          width={sight.right - sight.left + 20}
          height={48 + layout.wordsDepth}
        />
      )}
      <path d={`M${xs[0]} 0H${xs[words]}`} />
      {ticks.length > 0 && <path class="chart-ticks" d={ticks.join("")} />}
      {positions.map(
        (at) => at < words && <Word key={at} layout={layout} position={at} {...word(at)} />,
      )}
      {positions.map((at) => (
        <g
          key={at}
          class={`chart-position ${lit.includes(at) ? "lit" : ""}`}
          transform={`translate(${xs[at]} 0)`}
        >
          {looped.has(at) && <path class="chart-loop" d="M-4 9C-17 30 17 30 4 9" />}
          <rect
            x={-NODE_RADIUS - (at > 99 ? 3 : 0)}
            y={-NODE_RADIUS}
            width={2 * NODE_RADIUS + (at > 99 ? 6 : 0)}
            height={2 * NODE_RADIUS}
            rx={NODE_RADIUS}
          />
          <text y={4.6}>{at}</text>
        </g>
      ))}
    </g>
  );
}
