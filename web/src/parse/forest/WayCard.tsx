import type { Packed, Way } from "../../engine/protocol";
import { LINE, paragraph } from "../../figures/paragraph";
import { Words } from "../../figures/Words";
import { pointing } from "../../state/pointer";
import { formatLogprob, isolate, plural } from "../../ui/format";
import { textWidth } from "../../ui/measure";

const SIZE = 13;
const GAP = 10;
/** Where the first line of words stands. */
const BASELINE = 76;
const MOST_LINES = 4;

/** A stretch of the sentence, with its middle left out if it has over `most` words. */
export function excerpt(words: readonly string[], most = 20): string {
  const half = Math.floor(most / 2);
  const shown = words.length > most ? [...words.slice(0, half), "…", ...words.slice(-half)] : words;
  return shown.map(isolate).join(" ");
}

/** A rule whose symbols stay in their order, whichever way each is written. */
export function RuleText({ text }: { text: string }) {
  return <bdi dir="ltr">{text.split(" ").map(isolate).join(" ")}</bdi>;
}

/** Each child's words. The widest take more lines, until all fit in `room`. */
function wrapped({ children }: Way, tokens: readonly string[], room: number) {
  const columns = children.map((child) => {
    const texts = (excerpt(tokens.slice(child.start, child.end)) || "ε").split(" ");
    return { child, texts, words: paragraph(texts, SIZE, 1) };
  });
  const widthOf = ({ child, words }: (typeof columns)[number]) =>
    Math.max(words.width, child.word ? 0 : textWidth(child.label, SIZE, 600)) + GAP;
  for (let lines = 2; lines <= MOST_LINES; lines++)
    for (const column of columns.toSorted((a, b) => widthOf(b) - widthOf(a))) {
      const total = columns.reduce((sum, one) => sum + widthOf(one), 0);
      if (total > room && widthOf(column) > room / columns.length)
        column.words = paragraph(column.texts, SIZE, lines);
    }
  // Where the words cannot fit, their positions stand for them.
  if (columns.reduce((sum, one) => sum + widthOf(one), 0) > room)
    for (const column of columns.filter(({ child }) => child.end - child.start > 1))
      column.words = paragraph([`${column.child.start}–${column.child.end}`], SIZE, 1);
  return columns.map((column) => ({ ...column, width: widthOf(column) }));
}

/** The top of a constituent's tree: its children, each with a roof over its words. */
function Sketch({ node, index, tokens, room }: Props) {
  let right = 0;
  const columns = wrapped(node.ways[index], tokens, room).map((column) => {
    right += column.width;
    return { ...column, x: right - column.width / 2 };
  });
  const height = BASELINE + 5 + LINE * Math.max(0, ...columns.map(({ words }) => words.lines - 1));
  const width = Math.max(right, textWidth(node.label, SIZE, 600) + GAP);
  const shift = (width - right) / 2;
  return (
    <svg
      class="way-sketch"
      viewBox={`0 0 ${width} ${height}`}
      style={{ width: `${width / 16}rem` }}
      aria-hidden="true"
    >
      <text x={width / 2} y={12}>
        {node.label}
      </text>
      {columns.length === 0 && (
        <text class="word" x={width / 2} y={43}>
          ε
        </text>
      )}
      {columns.map(({ child, words, x }, at) => (
        <g key={at} transform={`translate(${x + shift} 0)`}>
          <path d={`M${width / 2 - x - shift} 17L0 30${child.word ? "V63" : ""}`} />
          {!child.word && <text y={43}>{child.label}</text>}
          {!child.word && (
            <path
              class="roof"
              d={
                child.end - child.start > 1
                  ? `M0 48L${words.width / 2} 63H${-words.width / 2}Z`
                  : "M0 48V63"
              }
            />
          )}
          <Words paragraph={words} y={BASELINE} />
        </g>
      ))}
    </svg>
  );
}

interface Props {
  node: Packed;
  index: number;
  tokens: readonly string[];
  /** How wide its sketch should be, at most. */
  room: number;
  /** Whether it is the chosen way, where one is. */
  chosen?: boolean;
  hint?: string;
  onChoose(): void;
}

/** One way to build a constituent, as a button. */
export function WayCard(props: Props) {
  const { node, index, tokens, chosen, hint, onChoose } = props;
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
      <Sketch {...props} />
      <span class="visually-hidden">{division.join(" / ")}</span>
      <small>{facts.filter(Boolean).join(" · ")}</small>
    </button>
  );
}
