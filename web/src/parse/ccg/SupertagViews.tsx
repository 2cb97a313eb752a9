/** The supertagger's guesses for the sentence, and its scores on sentences that it has not seen. */
import type { SupertaggedWord, SupertagScores } from "../../engine/protocol";
import { query } from "../../engine/query";
import type { View } from "../../stage/Stage";
import { Button } from "../../ui/controls";
import { DataTable, numeric } from "../../ui/DataTable";
import { CORPUS_BYTES, pickFiles, readFiles } from "../../ui/files";
import { formatCount, formatProbability, isolate, plural, precise } from "../../ui/format";
import { Empty } from "../../ui/notices";
import { type Figure, Figures } from "../../ui/readouts";
import { Scroller } from "../../ui/Scroller";
import { DerivationFigure } from "./DerivationFigure";
import { leastHeight } from "./derivationLayout";
import { Untrained } from "./Sources";
import { cutOff, problem, supertagger, taggedTest, tagger } from "./state";

const CUT_OFFS = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1];
/** Of the categories under the cut-off, this many are still listed. */
const DROPPED_SHOWN = 1;

const guesses = query("ccg.supertags.guesses", () => (tagger.value ? problem.value : null));
const scores = query(
  "ccg.supertags.score",
  () => tagger.value && { ...tagger.value, test: taggedTest.value },
  { priority: 5 },
);

export function CutOff() {
  return (
    <label class="control" title="Keep the categories at least this likely, relative to the best">
      Cut-off
      <input
        type="range"
        class="ccg-cut-off"
        max={CUT_OFFS.length - 1}
        value={CUT_OFFS.findIndex((value) => value >= cutOff.value)}
        aria-valuetext={String(cutOff.value)}
        onInput={({ currentTarget }) => {
          cutOff.value = CUT_OFFS[currentTarget.valueAsNumber];
        }}
      />
      <span class="ccg-cut-off-value" aria-hidden="true">
        {cutOff.value}
      </span>
    </label>
  );
}

function Word({ word, known, guesses: ranked }: SupertaggedWord) {
  const shown = ranked.filter(({ kept }) => kept).length + DROPPED_SHOWN;
  return (
    <li class="ccg-tagged">
      <h3>
        <bdi>{word}</bdi> {!known && <small>unseen</small>}
      </h3>
      <ol>
        {ranked.slice(0, shown).map(({ category, probability, kept, used }, at) => (
          <li
            key={at}
            class={used ? "used" : kept ? "" : "dropped"}
            style={{ "--share": `${100 * probability}%` }}
          >
            <span>
              {used && "★ "}
              {category}
              {!kept && <span class="visually-hidden"> (under the cut-off)</span>}
            </span>
            <span>{formatProbability(probability, precise.value ? undefined : 2)}</span>
          </li>
        ))}
      </ol>
    </li>
  );
}

function Guesses() {
  if (!guesses.reply.value) return <Untrained />;
  const { words, best } = guesses.reply.value;
  if (words.length === 0) return <Empty>Type a sentence to see its supertags.</Empty>;
  const kept = words.flatMap((word) => word.guesses).filter((guess) => guess.kept).length;
  return (
    <>
      <Scroller label="Supertags" class="ccg-guesses">
        <p class="footnote">
          {plural(kept, "category goes", "categories go")} to the parser. Those struck out fall
          under the cut-off.{best && " ★ marks those of the best parse, whose derivation is drawn."}
        </p>
        <ol class="ccg-supertags auto-height">
          {words.map((word, at) => (
            <Word key={at} {...word} />
          ))}
        </ol>
      </Scroller>
      {best && (
        <div class="ccg-best" style={{ "--least": `${leastHeight(best)}px` }}>
          <DerivationFigure derivation={best} />
        </div>
      )}
    </>
  );
}

function figuresOf(found: SupertagScores): Figure[] {
  const percent = (part: number, whole: number) => `${((100 * part) / (whole || 1)).toFixed(1)}%`;
  const { words, sentences, cky_steps, astar_steps, cky_items, astar_items } = found;
  const compared = sentences - found.too_large;
  // biome-ignore format: a table
  return [
    ["Accuracy", percent(found.right, words), `The likeliest category is right for ${formatCount(found.right)} of ${plural(words, "word")}.`],
    ["Coverage", percent(found.covered, words), `The right category passes the cut-off, which keeps ${(found.kept / words).toFixed(2)} a word.`],
    ["Parsed", percent(found.parsed, sentences), `${formatCount(found.parsed)} of ${plural(sentences, "sentence")} get a parse, right or wrong, with every rule and the normal form.`],
    ["A* saves", percent(cky_steps - astar_steps, cky_steps), `${plural(astar_steps, "inference")} against CKY’s ${formatCount(cky_steps)}, and ${plural(astar_items, "item")} against ${formatCount(cky_items)}.`],
    ["Same best score", percent(compared - found.disagreements, compared), `A* and CKY agree on ${formatCount(compared - found.disagreements)} of the ${plural(compared, "sentence")} that both finish.`],
  ];
}

function Confusions({ confusions }: Pick<SupertagScores, "confusions">) {
  return (
    <DataTable
      class="ccg-confusions"
      caption="The commonest mistakes"
      columns={["Right category", "Guess", numeric("Times"), "Words"]}
    >
      {confusions.map(({ right, guessed, count, examples }, at) => (
        <tr key={at}>
          <td>{right}</td>
          <td>{guessed}</td>
          <td class="number">{formatCount(count)}</td>
          <td>{examples.map(isolate).join(", ")}</td>
        </tr>
      ))}
    </DataTable>
  );
}

async function openTestFile(): Promise<void> {
  const [file] = await readFiles(await pickFiles(false), CORPUS_BYTES);
  if (file) taggedTest.value = file.text;
}

function Evaluation() {
  const found = scores.reply.value;
  return (
    <Scroller label="Scores of the supertagger">
      <div class="toolbar">
        <span class="muted">
          {taggedTest.value
            ? "Trained on all the training data, and scored on your test file."
            : "Trained on four sentences in five, and scored on the fifth."}
        </span>
        <Button small onClick={openTestFile}>
          Open a test file
        </Button>
        {taggedTest.value && (
          <Button small onClick={() => (taggedTest.value = "")}>
            Hold out instead
          </Button>
        )}
      </div>
      <Figures class="ccg-figures auto-height" figures={found ? figuresOf(found) : []} />
      {found && found.confusions.length > 0 && <Confusions confusions={found.confusions} />}
    </Scroller>
  );
}

const when = () => supertagger.value;

export const supertagViews: View[] = [
  { id: "supertags", title: "Supertags", Picture: Guesses, source: guesses, when },
  { id: "evaluation", title: "Evaluation", Picture: Evaluation, source: scores, when },
];
