/** Train on some trees and parse the rest, with a history of runs to compare. */
import { computed, signal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { call, paused, stopAll } from "../engine/client";
import type { HeldOutRow } from "../engine/protocol";
import { query, same } from "../engine/query";
import { type Offer, useExports } from "../export/offers";
import { Button, LinkButton, NumberInput, Select, Switch } from "../ui/controls";
import { DataTable, numeric } from "../ui/DataTable";
import { formatCount, plural } from "../ui/format";
import { Empty, Notices } from "../ui/notices";
import { Scroller } from "../ui/Scroller";
import { Split } from "../ui/Split";
import { Comparison, percent, recordsCsv, ScoredSentences, sentencesExport } from "./Comparison";
import { HeadRulesInputs } from "./collins/HeadRulesInputs";
import { fingerprint, keepRuns, type Run, runOf, runs, type Settings } from "./history";
import { Panel } from "./parts";
import { describeRecipe, vertical } from "./recipe";
import * as evaluation from "./runs";
import { plan, running, settings } from "./runs";
import { TreebankInputs } from "./TreebankInputs";

/** The run that the user picked. It stands until the settings change. */
const picked = signal<{ run: Run; under: Settings | null } | null>(null);
const pickedSentence = signal<number | null>(null);

const shownRun = computed(() => {
  const pick = picked.value;
  if (pick && pick.under === settings.value && runs.value.includes(pick.run)) return pick.run;
  return (
    runOf(settings.value) ?? runs.value.findLast((run) => run.test.treebank === fingerprint.value)
  );
});

/** Until the user picks a sentence, the one with the F1 nearest to its run's is shown. */
function typical({ rows, summary }: Run): HeldOutRow {
  const distance = (row: HeldOutRow) => Math.abs(row.f1 - summary.f1);
  return rows.reduce((nearest, row) => (distance(row) < distance(nearest) ? row : nearest));
}

const pickedRow = computed(() =>
  shownRun.value?.rows.find((row) => row.index === pickedSentence.value),
);

const attempt = query("treebank.evaluation.attempt", () => {
  const run = shownRun.value;
  if (!run) return null;
  const { index, gold, guess } = pickedRow.value ?? typical(run);
  return { index, gold, guess, parameters: run.test.parameters };
});

function parserOf({ parser }: Run): string {
  if (parser.heads)
    return `Collins: ${parser.heads.rules === null ? parser.heads.preset : "edited"} head rules`;
  return `PCFG: ${describeRecipe(parser.recipe)}${parser.back_off ? "" : ", no back-off"}`;
}

function testOf({ parser, test, plan: { training, tests } }: Run): string {
  const sizes = `${formatCount(training)} to train, ${formatCount(tests.length)} to test`;
  const own = test.parameters.trim() ? ", own parameters" : "";
  const other = test.treebank === fingerprint.value ? "" : ", another treebank";
  return `from ${parser.gold_tags ? "gold tags" : "words"}, ${sizes}${own}${other}`;
}

function Gain({ run }: { run: Run }) {
  const first = runs.value.find(
    (other) => other.parser.gold_tags === run.parser.gold_tags && same(other.test, run.test),
  );
  if (!first || first === run) return null;
  const gain = Number(percent(run.summary.f1)) - Number(percent(first.summary.f1));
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
const HEADINGS = [
  "Run",
  { title: "F1", span: 2 },
  ...COLUMNS.map(([short, name]) => numeric(short, name)),
  numeric("Unparsed"),
];

function NextRun() {
  const tried = runs.value.some(
    ({ parser, test }) => parser.recipe.vertical > 1 && test.treebank === fingerprint.value,
  );
  if (tried || evaluation.model.value !== "pcfg" || vertical.value > 1) return null;
  const annotate = () => {
    vertical.value = 2;
  };
  return (
    <p class="footnote">
      Runs with other transforms are compared here.{" "}
      <LinkButton onClick={annotate}>See what parent annotation buys</LinkButton>
    </p>
  );
}

function History() {
  const clear = () => {
    keepRuns(runs.value.filter((run) => run === shownRun.value));
  };
  return (
    <Panel
      title="History of runs"
      class="tb-wider"
      tools={
        runs.value.length > 1 && (
          <Button quiet small onClick={clear}>
            Clear the others
          </Button>
        )
      }
    >
      <Scroller label="History of runs">
        <DataTable class="tb-runs" columns={HEADINGS}>
          {[...runs.value].reverse().map((run) => (
            <tr key={run.number} aria-current={run === shownRun.value}>
              <td>
                <button
                  type="button"
                  onClick={() => {
                    picked.value = { run, under: settings.value };
                  }}
                >
                  {run.number}. {parserOf(run)}{" "}
                  <small>
                    {testOf(run)}
                    {run.old && ", by an earlier release"}
                  </small>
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
        </DataTable>
        <NextRun />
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
      <Button
        primary={Boolean(due && !now)}
        aria-disabled={!now && !planned}
        onClick={now ? stopAll : start}
      >
        {now ? "Stop evaluating" : "Evaluate"}
      </Button>
    </span>
  );
}

const EVALB_FILES = [
  ["Guesses", "guesses", ".txt"],
  ["Gold", "gold", ".gold"],
  ["Parameters", "parameters", ".prm"],
] as const;

function evalbExports({ number, rows, test: { parameters } }: Run): Offer[] {
  const files = () => {
    const pairs = rows.map(({ gold, guess }): [string, string] => [gold, guess]);
    return call("treebank.evaluation.for_evalb", { pairs, parameters });
  };
  return EVALB_FILES.map(([title, key, ending]) => ({
    group: "For EVALB",
    title,
    file: `run-${number}${ending}`,
    make: async () => (await files())[key],
  }));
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
    sentencesExport(`run-${run.number}.csv`, run.rows),
    ...evalbExports(run),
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
            follow={Boolean(pickedRow.value)}
            onSelect={select}
          />
        </Panel>
      </div>
      <Comparison
        pair={attempt.reply.value}
        name={pickedRow.value ? "Sentence" : "A typical case, sentence"}
      />
    </Split>
  );
}

/** Transforms shape the PCFG, and head rules shape Collins's model. */
export function EvaluateInputs() {
  return evaluation.model.value === "collins" ? <HeadRulesInputs /> : <TreebankInputs />;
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
