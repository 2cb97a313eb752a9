/** PARSEVAL's pictures: the figures, the scored sentences, and gold beside guess. */

import type { BracketData, ComparedTrees, ScoredRow, SideData, Summary } from "../engine/protocol";
import { type Cell, toCsv } from "../export/csv";
import { TreeFigure } from "../figures/TreeFigure";
import { formatCount } from "../ui/format";
import { Empty, Notice } from "../ui/notices";
import { Row } from "../ui/Row";
import { VirtualList } from "../ui/VirtualList";
import { Bar, Key, Panel } from "./parts";

export const percent = (figure: number) => figure.toFixed(1);

const isScored = ({ counts }: ScoredRow) => ["scored", "unparsed"].includes(counts.status);
const mistakes = ({ counts }: ScoredRow) => counts.gold + counts.guessed - 2 * counts.matched;

/** Lowest F1 first, and of equals the one with more wrong brackets. */
export function worstFirst<Scored extends ScoredRow>(rows: readonly Scored[]): Scored[] {
  const merit = (row: ScoredRow) => (isScored(row) && mistakes(row) === 0 ? 100 : row.f1);
  return [...rows].sort(
    (a, b) => merit(a) - merit(b) || mistakes(b) - mistakes(a) || a.index - b.index,
  );
}

export function ScoredSentences(props: {
  rows: readonly ScoredRow[];
  selected: number | undefined;
  onSelect(index: number): void;
}) {
  const draw = (at: number) => {
    const row = props.rows[at];
    return (
      <Row
        class="tb-scored"
        selected={row.index === props.selected}
        onSelect={() => props.onSelect(row.index)}
      >
        <span class="tb-number">{row.index + 1}</span>
        <span dir="auto">{row.sentence}</span>
        {row.counts.status === "scored" ? (
          <>
            <span>{percent(row.f1)}</span>
            <Bar share={row.f1 / 100} />
          </>
        ) : (
          <b class="tb-status">{row.counts.status}</b>
        )}
      </Row>
    );
  };
  return (
    <VirtualList
      label="Scored sentences"
      follow={props.rows.findIndex((row) => row.index === props.selected)}
      count={props.rows.length}
      rowHeight={28}
      row={draw}
    />
  );
}

export function Figures({ summary }: { summary: Summary }) {
  const { matched, guessed, gold, right_tags, words } = summary;
  const ratio = (part: number, whole: number) => `${formatCount(part)} / ${formatCount(whole)}`;
  const figures = [
    ["Precision", percent(summary.precision), `${ratio(matched, guessed)} guessed`],
    ["Recall", percent(summary.recall), `${ratio(matched, gold)} gold`],
    ["F1", percent(summary.f1), "their harmonic mean"],
    ["Exact match", percent(summary.exact_match), "of sentences"],
    ["Tagging accuracy", percent(summary.tagging_accuracy), `${ratio(right_tags, words)} words`],
    ["Crossing", summary.average_crossing.toFixed(2), "brackets a sentence"],
  ];
  return (
    <dl class="tb-figures">
      {figures.map(([name, figure, about]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>
            <b data-testid={`figure-${name}`}>{figure}</b> <small>{about}</small>
          </dd>
        </div>
      ))}
    </dl>
  );
}

type Fate = BracketData["fate"];

const MARKS: Record<Fate, string> = {
  matched: "good",
  missed: "bad",
  extra: "differs",
  crossing: "crossing",
};

function Side({ name, side, fates }: { name: string; side: SideData | null; fates: Fate[] }) {
  if (!side)
    return (
      <Panel title={name}>
        <Empty>No tree</Empty>
      </Panel>
    );
  const fateOf = new Map(side.brackets.map(({ node, fate }) => [node, fate]));
  const mistagged = new Set(name === "Guess" ? side.wrong_tags : []);
  const mark = (node: number) => {
    const fate = fateOf.get(node);
    return fate ? MARKS[fate] : mistagged.has(node) ? "open" : undefined;
  };
  const note = (node: number) => {
    const fate = fateOf.get(node);
    return mistagged.has(node) ? "wrong tag" : fate === "matched" ? undefined : fate;
  };
  const keys = fates.map((fate) => (
    <Key key={fate} mark={MARKS[fate]}>
      {side.brackets.filter((bracket) => bracket.fate === fate).length} {fate}
    </Key>
  ));
  return (
    <Panel title={name} tools={side.brackets.length > 0 && keys}>
      <TreeFigure name={`${name} tree`} tree={side.tree} mark={mark} note={note} />
    </Panel>
  );
}

export function Comparison({ pair }: { pair: ComparedTrees | null }) {
  if (!pair) return null;
  const { matched, guessed, gold, precision, recall, f1, crossing } = pair.summary;
  return (
    <>
      {pair.problem ? (
        <Notice kind="warning">
          {pair.problem}{" "}
          {pair.summary.unparsed
            ? `Its ${gold} gold brackets count against recall.`
            : "As in EVALB, this sentence is left out of the figures."}
        </Notice>
      ) : (
        <p class="tb-caption" role="status" data-testid="sentence-score">
          Sentence {pair.index + 1}: precision {matched}/{guessed} = <b>{percent(precision)}</b>,
          recall {matched}/{gold} = <b>{percent(recall)}</b>, F1 <b>{percent(f1)}</b>.
          {crossing > 0 && " A crossing bracket is an extra one that cuts across a gold bracket."}
        </p>
      )}
      <div class="side-by-side tb-ruled">
        <Side name="Gold" side={pair.gold} fates={["matched", "missed"]} />
        <Side name="Guess" side={pair.guess} fates={["matched", "extra", "crossing"]} />
      </div>
    </>
  );
}

/** One row a sentence, with any further fields of the rows as further columns. */
export function sentencesCsv(rows: readonly ScoredRow[]): string {
  const records = rows.map(
    ({ index, counts, f1, ...texts }): Record<string, Cell> => ({
      number: index + 1,
      status: counts.status,
      length: counts.length,
      scored_words: counts.words,
      matched: counts.matched,
      gold_brackets: counts.gold,
      guessed_brackets: counts.guessed,
      crossing: counts.crossing,
      right_tags: counts.right_tags,
      f1,
      ...texts,
    }),
  );
  return recordsCsv(records);
}

export function recordsCsv(records: ReadonlyArray<Record<string, Cell>>): string {
  const rounded = (cell: Cell) => (typeof cell === "number" ? Number(cell.toFixed(2)) : cell);
  return toCsv([
    Object.keys(records[0] ?? {}),
    ...records.map((one) => Object.values(one).map(rounded)),
  ]);
}
