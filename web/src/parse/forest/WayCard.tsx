import type { Packed, Way } from "../../engine/protocol";
import { pointing } from "../../state/pointer";
import { formatLogprob, isolate, plural } from "../../ui/format";
import { textWidth } from "../../ui/measure";

const SIZE = 14;
const GAP = 14;
const HEIGHT = 100;

/** A stretch of the sentence, with its middle left out if it has over `most` words. */
export function excerpt(words: readonly string[], most: number): string {
  const half = Math.floor(most / 2);
  const shown = words.length > most ? [...words.slice(0, half), "…", ...words.slice(-half)] : words;
  return shown.map(isolate).join(" ");
}

/** A rule whose symbols stay in their order, whichever way each is written. */
export function RuleText({ text }: { text: string }) {
  return <bdi dir="ltr">{text.split(" ").map(isolate).join(" ")}</bdi>;
}

/** The top of a constituent's tree: its children, each with a roof over its words. */
function Sketch({ node, way, tokens }: { node: Packed; way: Way; tokens: readonly string[] }) {
  let right = 0;
  const columns = way.children.map((child) => {
    const words = excerpt(tokens.slice(child.start, child.end), 6) || "ε";
    const under = textWidth(words, SIZE);
    const width = Math.max(under, child.word ? 0 : textWidth(child.label, SIZE, 600)) + GAP;
    right += width;
    return { child, words, under, x: right - width / 2 };
  });
  const width = Math.max(right, textWidth(node.label, SIZE, 600) + GAP);
  const shift = (width - right) / 2;
  return (
    <svg
      class="way-sketch"
      viewBox={`0 0 ${width} ${HEIGHT}`}
      style={{ width: `${width / 16}rem` }}
      aria-hidden="true"
    >
      <text x={width / 2} y={14}>
        {node.label}
      </text>
      {columns.length === 0 && (
        <text class="word" x={width / 2} y={52}>
          ε
        </text>
      )}
      {columns.map(({ child, words, under, x }, at) => (
        <g key={at} transform={`translate(${x + shift} 0)`}>
          <path d={`M${width / 2 - x - shift} 20L0 38${child.word ? "V78" : ""}`} />
          {!child.word && <text y={52}>{child.label}</text>}
          {!child.word && (
            <path
              class="roof"
              d={child.end - child.start > 1 ? `M0 58L${under / 2} 78H${-under / 2}Z` : "M0 58V78"}
            />
          )}
          <text class="word" y={94}>
            {words}
          </text>
        </g>
      ))}
    </svg>
  );
}

interface Props {
  node: Packed;
  index: number;
  tokens: readonly string[];
  /** Whether it is the chosen way, where one is. */
  chosen?: boolean;
  hint?: string;
  onChoose(): void;
}

/** One way to build a constituent, as a button. */
export function WayCard({ node, index, tokens, chosen, hint, onChoose }: Props) {
  const way = node.ways[index];
  const facts = [
    way.count !== null && plural(way.count, "tree"),
    way.logprob !== null && `${way.count === "1" ? "" : "best "}P = ${formatLogprob(way.logprob)}`,
  ];
  const division = way.children.map(({ start, end }) => excerpt(tokens.slice(start, end), 5));
  return (
    <button
      type="button"
      class="way-card"
      aria-pressed={chosen}
      title={hint}
      onClick={onChoose}
      {...pointing({ start: node.start, end: node.end, label: node.label, rule: way.rule })}
    >
      <span class="way-title">
        <span class="way-number">{index + 1}</span> <RuleText text={way.rule} />
      </span>
      <Sketch node={node} way={way} tokens={tokens} />
      <span class="visually-hidden">{division.join(" / ")}</span>
      <small>{facts.filter(Boolean).join(" · ")}</small>
    </button>
  );
}
