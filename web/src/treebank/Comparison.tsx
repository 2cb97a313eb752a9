/** PARSEVAL's pictures: the figures, the scored sentences, and gold beside guess. */

import { useSignal } from "@preact/signals";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { ComparedTrees, ScoredRow, SideData, Summary } from "../engine/protocol";
import { type Cell, toCsv } from "../export/csv";
import type { Offer } from "../export/offers";
import { TreeFigure } from "../figures/TreeFigure";
import { choiceField } from "../state/fields";
import { shownAs } from "../ui/bound";
import { Segmented } from "../ui/controls";
import { formatCount } from "../ui/format";
import { Empty, Notice } from "../ui/notices";
import { Row } from "../ui/Row";
import { Bar, type Figure, Figures, Key } from "../ui/readouts";
import { Scroller } from "../ui/Scroller";
import { BracketFigure, type Fate, flatten, MARKS } from "./BracketFigure";
import { PAGE, Pages, Panel } from "./parts";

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
  /** Whether to keep the selected row in sight. */
  follow: boolean;
  onSelect(index: number): void;
}) {
  const page = useSignal(0);
  const list = useRef<HTMLElement>(null);
  const followed = props.follow ? props.rows.findIndex((row) => row.index === props.selected) : -1;
  useLayoutEffect(() => {
    if (followed >= 0) page.value = Math.floor(followed / PAGE);
  }, [followed]);
  const first = PAGE * Math.min(page.value, Math.floor(Math.max(0, props.rows.length - 1) / PAGE));
  useLayoutEffect(() => {
    const box = list.current;
    const row = box?.children[followed - first]?.getBoundingClientRect();
    if (!box || !row) return;
    const { top, bottom } = box.getBoundingClientRect();
    box.scrollTop += Math.min(row.top - top, Math.max(0, row.bottom - bottom));
  }, [followed, first]);

  const draw = (row: ScoredRow) => {
    return (
      <Row
        key={row.index}
        class="tb-scored"
        selected={row.index === props.selected}
        onSelect={() => props.onSelect(row.index)}
      >
        <span class="tb-number">{row.index + 1}</span>
        <span dir="auto">{row.sentence}</span>
        {row.counts.status === "scored" ? (
          <>
            <span>{row.counts.gold + row.counts.guessed > 0 ? percent(row.f1) : "–"}</span>
            <Bar share={row.f1 / 100} />
          </>
        ) : (
          <b class="tb-status">{row.counts.status}</b>
        )}
      </Row>
    );
  };
  return (
    <>
      <Scroller label="Scored sentences" boxRef={list} key={first}>
        {props.rows.slice(first, first + PAGE).map(draw)}
      </Scroller>
      <Pages of="sentences" total={props.rows.length} page={page} />
    </>
  );
}

export function SummaryFigures({ summary }: { summary: Summary }) {
  const { matched, guessed, gold, right_tags, words } = summary;
  const ratio = (part: number, whole: number) => `${formatCount(part)} / ${formatCount(whole)}`;
  const figures: Figure[] = [
    ["Precision", percent(summary.precision), `${ratio(matched, guessed)} guessed`],
    ["Recall", percent(summary.recall), `${ratio(matched, gold)} gold`],
    ["F1", percent(summary.f1), "their harmonic mean"],
    ["Exact match", percent(summary.exact_match), "of sentences"],
    ["Tagging accuracy", percent(summary.tagging_accuracy), `${ratio(right_tags, words)} words`],
    ["Crossing", summary.average_crossing.toFixed(2), "brackets a sentence"],
  ];
  return <Figures class="tb-figures" figures={figures} />;
}

/** Two trees of more nodes than this, about a dozen words, are hard to compare side by side. */
const TREE_NODES = 38;

const OF_GOLD: Fate[] = ["matched", "missed"];
const WRONG_GUESSES: Fate[] = ["extra", "crossing"];

/** Blank chooses by the size of the gold tree. */
const drawnAs = choiceField("treebank.draw", ["", "trees", "brackets"]);

function Keys({ side, fates }: { side: SideData; fates: Fate[] }) {
  if (side.brackets.length === 0) return null;
  return (
    <>
      {fates.map((fate) => (
        <Key key={fate} mark={MARKS[fate]}>
          {side.brackets.filter((bracket) => bracket.fate === fate).length} {fate}
        </Key>
      ))}
    </>
  );
}

function Side({ name, side, fates }: { name: string; side: SideData | null; fates: Fate[] }) {
  if (!side)
    return (
      <Panel title={name}>
        <Empty>No tree</Empty>
      </Panel>
    );
  const fateOf = new Map(side.brackets.map(({ node, fate }) => [node, fate]));
  const mistagged = new Set(name === "Guess" ? side.wrong_tags : []);
  const wrong = side.brackets.flatMap(({ node, fate }) => (fate === "matched" ? [] : [node]));
  const mark = (node: number) => {
    const fate = fateOf.get(node);
    return fate ? MARKS[fate] : mistagged.has(node) ? "open" : undefined;
  };
  const note = (node: number) => {
    const fate = fateOf.get(node);
    return mistagged.has(node) ? "wrong tag" : fate === "matched" ? undefined : fate;
  };
  return (
    <Panel title={name} tools={<Keys side={side} fates={fates} />}>
      <TreeFigure
        name={`${name} tree`}
        tree={side.tree}
        mark={mark}
        note={note}
        follow={wrong[0]}
      />
    </Panel>
  );
}

function Verdict({ pair, name }: { pair: ComparedTrees; name: string }) {
  const { matched, guessed, gold, precision, recall, f1, crossing, unparsed } = pair.summary;
  if (pair.problem)
    return (
      <Notice kind="warning">
        {pair.problem}{" "}
        {unparsed
          ? `Its ${gold} gold brackets count against recall.`
          : "As in EVALB, this sentence is left out of the figures."}
      </Notice>
    );
  if (gold + guessed === 0)
    return <p class="tb-caption">Sentence {pair.index + 1} has no bracket to score.</p>;
  return (
    <p class="tb-caption" role="status" data-testid="sentence-score">
      {name} {pair.index + 1}: precision {matched}/{guessed} = <b>{percent(precision)}</b>, recall{" "}
      {matched}/{gold} = <b>{percent(recall)}</b>, F1 <b>{percent(f1)}</b>.
      {crossing > 0 && " A crossing bracket cuts across a gold one."}
    </p>
  );
}

/** `name` is what the caption calls the sentence, before its number. */
export function Comparison({
  pair,
  name = "Sentence",
}: {
  pair: ComparedTrees | null;
  name?: string;
}) {
  const [gold, guess] = useMemo(
    () => [
      pair?.gold && flatten(pair.gold, OF_GOLD),
      pair?.guess && flatten(pair.guess, WRONG_GUESSES),
    ],
    [pair],
  );
  if (!pair) return null;
  const aligned = gold && guess && !pair.problem && gold.words.length === guess.words.length;
  const large = pair.gold && pair.gold.tree.labels.length > TREE_NODES;
  const form = drawnAs.value || (large ? "brackets" : "trees");
  return (
    <>
      <div class="tb-verdict">
        <Verdict pair={pair} name={name} />
        {aligned && (
          <Segmented
            label="Draw as"
            hideLabel
            bind={shownAs(drawnAs, () => form)}
            choices={[
              ["trees", "Trees"],
              ["brackets", "Brackets"],
            ]}
          />
        )}
      </div>
      {aligned && form === "brackets" && pair.gold && pair.guess ? (
        <Panel
          title="Gold brackets above, wrong guesses below"
          class="tb-ruled"
          tools={
            <>
              <Keys side={pair.gold} fates={OF_GOLD} />
              <Keys side={pair.guess} fates={WRONG_GUESSES} />
            </>
          }
        >
          <BracketFigure gold={gold} guess={guess} />
        </Panel>
      ) : (
        <div class="side-by-side tb-ruled">
          <Side name="Gold" side={pair.gold} fates={OF_GOLD} />
          <Side name="Guess" side={pair.guess} fates={["matched", ...WRONG_GUESSES]} />
        </div>
      )}
    </>
  );
}

/** One row a sentence, with any further fields of the rows as further columns. */
function sentencesCsv(rows: readonly ScoredRow[]): string {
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

export function sentencesExport(file: string, rows: readonly ScoredRow[]): Offer {
  return { group: "Sentence scores", title: "CSV", file, make: () => sentencesCsv(rows) };
}

export function recordsCsv(records: ReadonlyArray<Record<string, Cell>>): string {
  const rounded = (cell: Cell) => (typeof cell === "number" ? Number(cell.toFixed(2)) : cell);
  return toCsv([
    Object.keys(records[0] ?? {}),
    ...records.map((one) => Object.values(one).map(rounded)),
  ]);
}
