/** The column beside the chart: the agenda, what was pruned, and the selected edge. */
import { useMemo } from "preact/hooks";
import { countUpToBy } from "../../stage/counting";
import { formatLogprob, plural } from "../../ui/format";
import { PaneHead } from "../../ui/PaneHead";
import { VirtualList } from "../../ui/VirtualList";
import { step } from "../state";
import { take } from "./drive";
import { EdgeRow } from "./EdgeRow";
import { Inspector } from "./Inspector";
import type { ChartModel } from "./model";
import { whyPruned } from "./narration";
import { usePace, useTrailing } from "./pace";
import { strategyOf } from "./rules";
import { driving, model, now, selected, toggleSelection } from "./state";
import { Tally } from "./Tally";

const [ONE_LINE, TWO_LINES] = [28, 43];

function orderOf(chart: ChartModel): string {
  const [{ order }, { stack, steps }] = [strategyOf(chart), chart.trace];
  const tie = stack ? "newest" : "oldest";
  return steps.score.length ? order : order ? `${order}, then ${tie}` : `${tie} first`;
}

/** The numbers by which a probabilistic agenda ranks an edge. */
function rank(chart: ChartModel, edge: number, at: number): string {
  const { score, priority = 0 } = chart.origin(edge, at) ?? {};
  const { algorithm, weighted } = chart.trace;
  if (score === undefined) return "";
  const p = formatLogprob(score);
  if (algorithm === "astar")
    return `${p} × ${formatLogprob(-priority - score)} = ${formatLogprob(-priority)}`;
  if (algorithm === "best-first")
    return `cost ${Math.abs(priority) < 1e-9 ? "0" : priority.toFixed(2)}, p = ${p}`;
  const by =
    algorithm === "random" ? `drew ${priority.toFixed(3)}` : plural(Math.abs(priority), "word");
  return weighted ? `${by}, p = ${p}` : by;
}

function Agenda({ chart, at }: { chart: ChartModel; at: number }) {
  const waiting = useMemo(() => chart.agendaAt(at), [chart, at]);
  const event = chart.event(at);
  const pace = usePace(at);
  const changed = event && event.fate !== "added" ? event.edge : undefined;
  // A small run's rows are short, so its chart can have the width.
  const narrow =
    chart.edgeCount < 1000 && !chart.trace.steps.score.length && !chart.prunings.length;
  return (
    <section
      class={`chart-agenda fill ${driving.value ? "driven" : ""} ${narrow ? "narrow" : ""}`}
      aria-label="Agenda"
    >
      <PaneHead title="Agenda" count={waiting.length}>
        <small class="clipped">{orderOf(chart)}</small>
      </PaneHead>
      {waiting.length === 0 && (
        <p class="footnote">
          {at === chart.steps && at > 0
            ? "Empty. Press Play to watch edges wait here on their way to the chart."
            : "Empty."}
        </p>
      )}
      <VirtualList
        label="Waiting edges"
        count={waiting.length}
        rowHeight={chart.trace.steps.score.length ? TWO_LINES : ONE_LINE}
        rowKey={pace === "leaping" ? undefined : (index) => `edge ${waiting[index]}`}
        row={(index) => {
          const edge = waiting[index];
          const state = edge === changed ? `changed ${event?.fate}` : index === 0 ? "next" : "";
          return (
            <EdgeRow
              model={chart}
              edge={edge}
              class={`${state} ${edge === selected.value ? "selected" : ""}`}
              onClick={driving.value ? take : toggleSelection}
            >
              {rank(chart, edge, at)}
            </EdgeRow>
          );
        }}
      />
    </section>
  );
}

function Pruned({ chart, at }: { chart: ChartModel; at: number }) {
  const { prunings } = chart;
  const pace = usePace(at);
  const count = countUpToBy(prunings.length, (index) => prunings[index].step, at);
  const title = chart.trace.pruned.reason.includes("beam") ? "Pruned" : "Turned away";
  return (
    <section class="chart-pruned fill" aria-label={title}>
      <PaneHead title={title} count={count}>
        <small class="clipped">latest first</small>
      </PaneHead>
      <VirtualList
        label={`${title} edges`}
        count={count}
        rowHeight={TWO_LINES}
        rowKey={pace === "leaping" ? undefined : (index) => `edge ${count - index}`}
        row={(index) => {
          const { edge, step: when } = prunings[count - 1 - index];
          return (
            <EdgeRow
              model={chart}
              edge={edge}
              kind="reject"
              class={`pruned ${when === at ? "changed queued" : ""}`}
              onClick={toggleSelection}
            >
              {whyPruned(chart, edge, chart.event(when)?.pruning?.reason ?? "")}
            </EdgeRow>
          );
        }}
      />
    </section>
  );
}

export function ChartAside() {
  const chart = model.value;
  const at = Math.min(useTrailing(now.value), chart?.steps ?? 0);
  if (!chart) return null;
  const edge = selected.value;
  const goTo = (to: number) => {
    step.value = to;
  };
  return (
    <>
      <Agenda chart={chart} at={at} />
      {edge !== null ? (
        <Inspector
          key={edge}
          model={chart}
          step={now.value}
          edge={edge}
          onSelect={toggleSelection}
          onGo={goTo}
        />
      ) : chart.prunings.length > 0 ? (
        <Pruned chart={chart} at={at} />
      ) : (
        !driving.value && <Tally model={chart} step={at} />
      )}
    </>
  );
}
