/** Train on some trees and parse the rest, with a history of runs to compare. */
import { computed, signal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { paused, stopAll } from "../engine/client";
import type { HeldOutRow } from "../engine/protocol";
import { query, same } from "../engine/query";
import { useExports } from "../export/offers";
import { NumberInput, Select, Switch } from "../ui/controls";
import { formatCount, plural } from "../ui/format";
import { Empty, Notices } from "../ui/notices";
import { Scroller } from "../ui/Scroller";
import { Split } from "../ui/Split";
import { Comparison, percent, recordsCsv, ScoredSentences, sentencesCsv } from "./Comparison";
import { Panel } from "./parts";
import { describeRecipe } from "./recipe";
import * as evaluation from "./runs";
import { plan, type Run, running, runOf, runs, settings } from "./runs";

/** The run that the user picked. It stands until the settings change. */
const picked = signal<{ run: Run; under: evaluation.Settings | null } | null>(null);
const pickedSentence = signal<number | null>(null);

const shownRun = computed(() => {
  const pick = picked.value;
  if (pick && pick.under === settings.value && runs.value.includes(pick.run)) return pick.run;
  return runOf(settings.value) ?? runs.value.at(-1);
});

const attempt = query("treebank.evaluation.attempt", () => {
  const run = shownRun.value;
  // At first, show the worst sentence that has two trees to compare.
  const picks = (row: HeldOutRow) => row.index === pickedSentence.value;
  const row = run?.rows.find(picks) ?? run?.rows.find(({ guess }) => guess) ?? run?.rows[0];
  if (!run || !row) return null;
  return { index: row.index, gold: row.gold, guess: row.guess, parameters: run.test.parameters };
});

function parserOf({ parser }: Run): string {
  if (parser.heads)
    return `Collins: ${parser.heads.rules === null ? parser.heads.preset : "edited"} head rules`;
  return `PCFG: ${describeRecipe(parser.recipe)}${parser.back_off ? "" : ", no back-off"}`;
}

function testOf({ parser, test, plan: { training, tests } }: Run): string {
  const sizes = `${formatCount(training)} to train, ${formatCount(tests.length)} to test`;
  const own = test.parameters.trim() ? ", own parameters" : "";
  return `${parser.gold_tags ? "gold tags" : "words"}, ${sizes}${own}`;
}

function Gain({ run }: { run: Run }) {
  const first = runs.value.find(
    (other) => other.parser.gold_tags === run.parser.gold_tags && same(other.test, run.test),
  );
  if (!first || first === run) return null;
  const gain = run.summary.f1 - first.summary.f1;
  return (
    <small class={gain < 0 ? "tb-loss" : "tb-gain"} title={`Against run ${first.number}`}>
      {gain < 0 ? "−" : "+"}
      {percent(Math.abs(gain))}
    </small>
  );
}

const COLUMNS = [
  ["Prec.", "Precision", "precision"],
  ["Recall", "Recall", "recall"],
  ["Exact", "Exact match", "exact_match"],
  ["Tags", "Tagging accuracy", "tagging_accuracy"],
] as const;

function History() {
  const clear = () => {
    runs.value = runs.value.filter((run) => run === shownRun.value);
  };
  return (
    <Panel
      title="History of runs"
      class="tb-wider"
      tools={
        runs.value.length > 1 && (
          <button type="button" class="button quiet small" onClick={clear}>
            Clear the others
          </button>
        )
      }
    >
      <Scroller label="History of runs">
        <table class="data-table tb-runs">
          <thead>
            <tr>
              <th>Run</th>
              <th colSpan={2}>F1</th>
              {COLUMNS.map(([short, name]) => (
                <th key={name} class="number" title={name}>
                  {short}
                </th>
              ))}
              <th class="number">Unparsed</th>
            </tr>
          </thead>
          <tbody>
            {[...runs.value].reverse().map((run) => (
              <tr key={run.number} aria-current={run === shownRun.value}>
                <td>
                  <button
                    type="button"
                    onClick={() => {
                      picked.value = { run, under: settings.value };
                    }}
                  >
                    {run.number}. {parserOf(run)} <small>{testOf(run)}</small>
                  </button>
                </td>
                <td>
                  <b data-testid="run-f1">{percent(run.summary.f1)}</b>
                </td>
                <td>
                  <Gain run={run} />
                </td>
                {COLUMNS.map(([, name, key]) => (
                  <td key={name} class="number">
                    {percent(run.summary[key])}
                  </td>
                ))}
                <td class="number">{formatCount(run.summary.unparsed)}</td>
              </tr>
            ))}
          </tbody>
        </table>
        {runs.value.length === 1 && runs.value[0].parser.model === "pcfg" && (
          <p class="footnote">
            Now choose another transform, such as parent annotation, to see what it buys.
          </p>
        )}
      </Scroller>
    </Panel>
  );
}

function Start() {
  const [wanted, planned] = [settings.value, plan.fresh.value ? plan.reply.value : null];
  const due = wanted && planned && !runOf(wanted);
  const start = () => {
    paused.value = false;
    if (wanted && planned) evaluation.evaluate(wanted, planned);
  };
  const unasked =
    due && evaluation.isSmall(planned) && !paused.value && evaluation.failure.value.length === 0;
  useEffect(() => {
    if (!unasked) return;
    const timer = setTimeout(start, 150);
    return () => clearTimeout(timer);
  }, [unasked, wanted]);
  const now = running.value;
  return (
    <span class="toolbar-end" aria-busy={Boolean(unasked || now)}>
      {now && (
        <span class="control" data-testid="evaluation-progress">
          <progress aria-label="Sentences parsed" max={now.total} value={now.done} />
          {now.done} / {now.total}
          {now.workers > 1 && ` on ${now.workers} workers`}
        </span>
      )}
      <button
        type="button"
        class={`button ${due && !now ? "primary" : ""}`}
        aria-disabled={!now && !planned}
        onClick={now ? stopAll : start}
      >
        {now ? "Stop evaluating" : "Evaluate"}
      </button>
    </span>
  );
}

function Results({ run }: { run: Run }) {
  const history = () =>
    recordsCsv(
      runs.value.map((one) => ({
        run: one.number,
        parser: parserOf(one),
        test: testOf(one),
        ...one.summary,
      })),
    );
  useExports([
    {
      group: "Sentence scores",
      title: "CSV",
      file: `run-${run.number}.csv`,
      make: () => sentencesCsv(run.rows),
    },
    { group: "History of runs", title: "CSV", file: "runs.csv", make: history },
  ]);
  const select = (index: number) => {
    pickedSentence.value = index;
  };
  return (
    <Split direction="column" share={36} label="Height of the history">
      <div class="side-by-side tb-ruled">
        <History />
        <Panel title={`Run ${run.number}: F1 by sentence, worst first`}>
          <ScoredSentences
            rows={run.rows}
            selected={attempt.reply.value?.index}
            onSelect={select}
          />
        </Panel>
      </div>
      <Comparison pair={attempt.reply.value} />
    </Split>
  );
}

export function EvaluateTab() {
  const [run, planned] = [shownRun.value, plan.fresh.value ? plan.reply.value : null];
  return (
    <>
      <div class="toolbar">
        <Select
          label="Model"
          bind={evaluation.model}
          choices={[
            ["pcfg", "PCFG"],
            ["collins", "Collins"],
          ]}
        />
        <Select
          label="Hold out"
          bind={evaluation.heldOut}
          choices={evaluation.heldOutChoices.value}
        />
        <NumberInput label="Longest sentence" bind={evaluation.maxLength} min={1} max={1000} />
        <Switch
          label="Gold tags"
          bind={evaluation.goldTags}
          hint="Give the parser the right tags, and not just the words"
        />
        {evaluation.model.value === "pcfg" && (
          <Switch
            label="Back off"
            bind={evaluation.backOff}
            hint="Where there is no parse, try the plain grammar, and then string pieces together"
          />
        )}
        <Start />
      </div>
      <Notices diagnostics={[...plan.refusal.value, ...evaluation.failure.value]} />
      {run ? (
        <Results run={run} />
      ) : (
        <Empty>
          {planned &&
            `Evaluating learns from ${plural(planned.training, "tree")}, parses ${plural(planned.tests.length, "held-out sentence")}, and scores each parse against its gold tree.`}
        </Empty>
      )}
    </>
  );
}
