/** What came of the code: the verdict, over its own table or chart. */
import { useMemo } from "preact/hooks";
import type { Shown } from "../../engine/protocol";
import { useExports } from "../../export/offers";
import { Triangle, tableOffers } from "../../figures/Triangle";
import { jump } from "../../stage/playback";
import { Button } from "../../ui/controls";
import { plural } from "../../ui/format";
import { Empty, Notice } from "../../ui/notices";
import { ruleText } from "../../ui/quoting";
import { ChartFigure } from "../chart/figure/ChartFigure";
import { NO_SPOTLIGHT, spotlightAt } from "../chart/figure/spotlight";
import type { ChartModel } from "../chart/model";
import { step } from "../state";
import { FAULTS, type Fault, type OwnRun } from "./model";
import { now, played } from "./played";
import { EVERY_TASK, outcome, running, task } from "./state";

function Legend({ run }: { run: OwnRun }) {
  const present = new Set(run.faults.values());
  return (
    <span class="own-legend">
      {(Object.keys(FAULTS) as Fault[])
        .filter((fault) => present.has(fault))
        .map((fault) => (
          <span key={fault} data-fault={fault}>
            {fault}
          </span>
        ))}
    </span>
  );
}

function OwnTable({ run, at }: { run: OwnRun; at: number }) {
  const { tokens, cells, steps } = run.shown;
  const table = { words: tokens, entries: run.entriesAt(at), emptySpans: run.emptySpans };
  useExports(tableOffers("Your table", table));
  const cell = cells[at - 1];
  const sources = cell?.sources.map(([start, end, id]) => ({ start, end, id }));
  const isGone = steps[at - 1]?.kind === "removed" && !steps[at - 1].fault;
  return (
    <Triangle
      {...table}
      name="Your table"
      fullest={run.fullest}
      growsUp
      current={cell && { start: cell.start, end: cell.end, id: isGone ? undefined : cell.label }}
      kind={run.describe(at).rule?.kind}
      sources={sources}
      working={cell?.rule ? [[{ text: ruleText(cell.rule) }]] : undefined}
      faulty={run.faultyAt(at)}
    />
  );
}

function OwnChart({ run, chart, at }: { run: OwnRun; chart: ChartModel; at: number }) {
  const marked = useMemo(() => new Set(run.faults.keys()), [run]);
  const spotlight =
    at > chart.steps ? NO_SPOTLIGHT : spotlightAt(chart, at, run.shown.steps.length > 0);
  return (
    <ChartFigure
      name="Your chart"
      model={chart}
      step={Math.min(at, chart.steps)}
      spotlight={marked.has(spotlight.edge) ? { ...spotlight, kind: "reject" } : spotlight}
      marked={marked}
      faults={run.faults}
    />
  );
}

function Verdict({ shown, run }: { shown: Shown; run: OwnRun | null }) {
  const { score, first, right, verdict, notes } = shown;
  return (
    <div class="own-verdict" data-testid="own-verdict" role="status">
      <Notice kind={right ? "good" : "warning"}>
        {score && <b>{`${score[0]} of ${plural(score[1], "case")} passed. `}</b>}
        {!(score && right) && <span class="own-said">{verdict}</span>}
        {notes.map((note) => (
          <small key={note}>{note}</small>
        ))}
        {first !== null && run && (
          <div class="cluster">
            <Button small onClick={() => jump(step, first)}>
              Go to the first mistake
            </Button>
            <Legend run={run} />
          </div>
        )}
      </Notice>
    </div>
  );
}

/** A check's failure has a grammar of its own, which must not take the place of the visitor's. */
function FailingCase({ shown: { rules, tokens, start } }: { shown: Shown }) {
  return (
    <section class="own-case" aria-label="The smallest failure">
      <span class="muted">
        This case has {tokens.length ? `“${tokens.join(" ")}”` : "no words"}, the start symbol{" "}
        {start}, and the rules
      </span>
      {rules.map((rule) => (
        <code key={rule}>{rule}</code>
      ))}
    </section>
  );
}

export function Picture() {
  const [last, run, busy] = [outcome.value, played.value, running.value];
  if (!last)
    return (
      <Empty>
        {busy ? (
          <p>Starting a Python for your code…</p>
        ) : (
          <>
            <p>
              <b>{EVERY_TASK[task.value].statement}</b>
            </p>
            <p>
              Read or write the code, and press Run to watch it work on this sentence. It runs only
              then, and can reach neither your saved work nor the network.
            </p>
          </>
        )}
      </Empty>
    );
  const { shown, asked } = last;
  return (
    <div class="own-picture fill" data-stale={busy !== null}>
      <Verdict shown={shown} run={run} />
      {asked.action === "check" && shown.rules.length > 0 && <FailingCase shown={shown} />}
      {run?.chart ? (
        <OwnChart run={run} chart={run.chart} at={now.value} />
      ) : (
        run && <OwnTable run={run} at={now.value} />
      )}
    </div>
  );
}
