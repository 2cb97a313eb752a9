/** PARSEVAL on gold and guessed trees that the user supplies. */

import { computed } from "@preact/signals";
import type { GoldAndGuess } from "../engine/protocol";
import { query } from "../engine/query";
import { useExports } from "../export/offers";
import { flagField, numberField, textField } from "../state/fields";
import { boundTo } from "../ui/bound";
import { Button, Switch } from "../ui/controls";
import { formatCount, plural } from "../ui/format";
import { ReadAsLine } from "../ui/ReadAs";
import { Scroller } from "../ui/Scroller";
import { Split } from "../ui/Split";
import {
  Comparison,
  percent,
  recordsCsv,
  ScoredSentences,
  SummaryFigures,
  sentencesExport,
  worstFirst,
} from "./Comparison";
import { parameters } from "./parameters";
import { Panel, TextInput } from "./parts";

const gold = textField(
  "treebank.gold",
  `(S (NP (PRP We)) (VP (VBD saw) (NP (NP (JJ old) (NNS maps)) (PP (IN of) (NP (NNP Peru))))) (. .))
(S (NP (NNS Owls)) (VP (VBP hunt) (PP (IN at) (NP (NN night)))) (. .))
(S (NP (NN Time)) (VP (VBZ flies) (PP (IN like) (NP (DT an) (NN arrow)))) (. .))
`,
);
const guess = textField(
  "treebank.guess",
  `(S (NP (PRP We)) (VP (VP (VBD saw) (NP (JJ old) (NNS maps))) (PP (IN of) (ADJP (JJ Peru)))) (. .))
(S (NP (NNS Owls)) (VP (VBP hunt) (PP (IN at) (NP (NN night)))) (. .))
(S (NP (NN Time) (NNS flies)) (VP (VBP like) (NP (DT an) (NN arrow))) (. .))
`,
);
const notation = textField("treebank.score-notation");
const sentenceNumber = numberField("treebank.pair", 1, { min: 1 });
const sorted = flagField("treebank.worst-first");

const texts = computed(
  (): GoldAndGuess => ({
    gold: gold.value,
    guess: guess.value,
    parameters: parameters.value,
    notation: notation.value,
  }),
);
export const scores = query("treebank.scoring.score", () => texts.value);
const pair = query("treebank.scoring.pair", () => ({
  ...texts.value,
  index: sentenceNumber.value - 1,
}));
const standard = query("treebank.scoring.standard_parameters", () => ({}));

const rows = computed(() => {
  const all = scores.reply.value?.rows ?? [];
  return sorted.value ? worstFirst(all) : all;
});

/** The editor shows the standard file for as long as the user has none of their own. */
const shownParameters = boundTo(
  () => parameters.value || (standard.reply.value?.text ?? ""),
  (text) => (parameters.value = text === standard.reply.value?.text ? "" : text || "\n"),
);

export function ScoreInputs() {
  const about = (file: string) => scores.refusal.value.filter((problem) => problem.file === file);
  const reset = () => {
    parameters.value = "";
  };
  return (
    <>
      <TextInput title="Gold trees" bind={gold} diagnostics={about("Gold")} />
      <TextInput title="Guessed trees" bind={guess} />
      <ReadAsLine read={scores.reply.value?.read_as} notation={notation} />
      <TextInput
        title="EVALB parameters"
        bind={shownParameters}
        diagnostics={about("Parameters")}
        placeholder="Blank is the standard file"
        tools={
          parameters.value && (
            <Button quiet onClick={reset}>
              Standard
            </Button>
          )
        }
      />
    </>
  );
}

export function ScoreTab() {
  const reply = scores.reply.value;
  const totals = () =>
    recordsCsv(
      reply
        ? [
            { lengths: "all", ...reply.summary },
            { lengths: `up to ${reply.cutoff}`, ...reply.within_cutoff },
          ]
        : [],
    );
  useExports([
    sentencesExport("sentences.csv", rows.value),
    { group: "Totals", title: "CSV", file: "totals.csv", make: totals },
  ]);
  if (!reply) return null;
  const { summary, within_cutoff: short } = reply;
  const leftOut = summary.errors + summary.skipped;
  const select = (index: number) => {
    sentenceNumber.value = index + 1;
  };
  return (
    <Split direction="column" share={32} label="Height of the scores">
      <div class="side-by-side">
        <Panel
          title={`${plural(summary.sentences, "sentence")}${leftOut ? `, ${formatCount(leftOut)} left out` : ""}`}
        >
          <Scroller label="Scores">
            <SummaryFigures summary={summary} />
            {short.sentences < summary.sentences && (
              <p class="footnote">
                Up to {plural(reply.cutoff, "word")}: precision {percent(short.precision)}, recall{" "}
                {percent(short.recall)}, F1 {percent(short.f1)}.
              </p>
            )}
          </Scroller>
        </Panel>
        <Panel title="F1 by sentence" tools={<Switch label="Worst first" bind={sorted} />}>
          <ScoredSentences
            rows={rows.value}
            selected={pair.reply.value?.index}
            follow
            onSelect={select}
          />
        </Panel>
      </div>
      <Comparison pair={pair.reply.value} />
    </Split>
  );
}
