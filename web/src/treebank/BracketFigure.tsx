/** The gold brackets over a sentence and the wrong guesses under it: far smaller than two trees. */
import type { BracketData, SideData } from "../engine/protocol";
import { SMALLEST_TYPE } from "../figures/fitting";
import { treeShape } from "../figures/treeLayout";
import { useRoom, Zoomable } from "../figures/Zoomable";
import { textWidth } from "../ui/measure";

export type Fate = BracketData["fate"];

/** The mark that a bracket has in every picture. */
export const MARKS: Record<Fate, string> = {
  matched: "good",
  missed: "bad",
  extra: "differs",
  crossing: "crossing",
};

/** The height of a level of brackets, where there is room and at the least. */
const LEVEL = 25;
const LOWEST_LEVEL = 19;
const TAG_SIZE = 13;
/** The room for the two rows of tags with the words between them. */
const MIDDLE = 66;
const GUTTER = 52;

/** A tree without its empty elements, as tagged words and the brackets that have these fates. */
export function flatten({ tree, brackets, wrong_tags }: SideData, fates: readonly Fate[]) {
  const { labels, parents } = tree;
  const { starts, ends } = treeShape(tree);
  const mistagged = new Set(wrong_tags);
  const words: Array<{ word: string; tag: string; wrong: boolean }> = [];
  const spokenBefore = [0];
  for (const node of tree.words) {
    const tag = labels[parents[node]];
    if (tag !== "-NONE-")
      words.push({ word: labels[node], tag, wrong: mistagged.has(parents[node]) });
    spokenBefore.push(words.length);
  }
  // In reverse preorder a bracket comes after all those inside it.
  const heights = new Array<number>(words.length).fill(0);
  const spans = brackets
    .filter(({ fate }) => fates.includes(fate))
    .toSorted((a, b) => b.node - a.node)
    .map(({ node, fate }) => {
      const [start, end] = [spokenBefore[starts[node]], spokenBefore[ends[node]]];
      const level = heights.slice(start, end).reduce((a, b) => Math.max(a, b), 0);
      heights.fill(level + 1, start, end);
      return { label: labels[node], fate, start, end, level };
    })
    .filter(({ start, end }) => start < end);
  return { words, spans, levels: heights.reduce((a, b) => Math.max(a, b), 1) };
}

type Flat = ReturnType<typeof flatten>;

const labelWidth = (label: string) => textWidth(label, TAG_SIZE, 600);

/** The two sides must have equally many words. */
export function BracketFigure({ gold, guess }: { gold: Flat; guess: Flat }) {
  const { frame, room } = useRoom();
  const spare = (room.height * TAG_SIZE) / SMALLEST_TYPE - MIDDLE - 13;
  const pitch = Math.max(LOWEST_LEVEL, Math.min(LEVEL, spare / (gold.levels + guess.levels)));
  const heightOf = ({ levels }: Flat) => levels * pitch + 6;
  const widths = gold.words.map(
    ({ word, tag }, at) =>
      7 + Math.max(textWidth(word, 15), labelWidth(tag), labelWidth(guess.words[at].tag)),
  );
  const spans = [...gold.spans, ...guess.spans];
  for (const { label, start, end } of spans)
    for (let at = start; at < end; at++)
      widths[at] = Math.max(widths[at], (labelWidth(label) + 18) / (end - start));
  const xs = [GUTTER];
  for (const width of widths) xs.push(xs[xs.length - 1] + width);
  const [top, bottom] = [heightOf(gold), heightOf(gold) + MIDDLE];
  const firstWrong = spans.reduce(
    (first, { fate, start }) => (fate === "matched" ? first : Math.min(first, start)),
    widths.length,
  );

  const draw = (side: Flat, base: number, away: 1 | -1) =>
    side.spans.map(({ label, fate, start, end, level }, at) => {
      const [half, pill] = [(xs[end] - xs[start]) / 2 - 3, labelWidth(label) / 2 + 4];
      const [x, y] = [(xs[start] + xs[end]) / 2, base + away * (level * pitch + 15)];
      return (
        <g
          key={at}
          class={`tree-node tb-bracket mark-${MARKS[fate]}`}
          transform={`translate(${x} ${y})`}
        >
          <title>{`${fate} ${label}, ${start} to ${end}`}</title>
          <path d={`M${-half} ${-away * 9}V0H${-pill}M${pill} 0H${half}V${-away * 9}`} />
          <rect x={-pill} y={-8.5} width={2 * pill} height={17} rx={5} />
          <text y={4.5}>{label}</text>
        </g>
      );
    });
  const outline = (side: Flat, base: number, away: 1 | -1) =>
    side.spans
      .map(
        ({ start, end, level }) =>
          `M${xs[start] + 3} ${base + away * (level * pitch + 15)}H${xs[end] - 3}`,
      )
      .join("");
  const wrong = spans
    .filter(({ fate }) => fate !== "matched")
    .map(({ fate, label, start, end }) => `${fate} ${label}, ${start} to ${end}`);

  return (
    <Zoomable
      name="Brackets"
      label={`Gold and guessed brackets: ${wrong.join("; ") || "all match"}`}
      width={xs[widths.length]}
      height={bottom + heightOf(guess)}
      smallest={TAG_SIZE}
      frame={frame}
      outline={outline(gold, top, -1) + outline(guess, bottom, 1)}
      focus={{ x: xs[firstWrong % widths.length], y: top + MIDDLE / 2 }}
    >
      <g class="tb-sides">
        <text y={top + 13}>Gold</text>
        <text y={bottom - 4}>Guess</text>
      </g>
      {gold.words.map(({ word, tag }, at) => (
        <g key={at} class="tb-column" transform={`translate(${(xs[at] + xs[at + 1]) / 2} ${top})`}>
          <text y={13}>{tag}</text>
          <text class="word" y={38}>
            {word}
          </text>
          <text class={guess.words[at].wrong ? "wrong" : undefined} y={MIDDLE - 4}>
            {guess.words[at].tag}
          </text>
        </g>
      ))}
      <g>{draw(gold, top, -1)}</g>
      <g>{draw(guess, bottom, 1)}</g>
    </Zoomable>
  );
}
