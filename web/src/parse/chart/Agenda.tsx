/** The column beside the chart: the agenda, what was pruned, and the selected edge. */
import { useMemo } from "preact/hooks";
import { countUpToBy } from "../../stage/counting";
import { formatLogprob, plural } from "../../ui/format";
import { lazy } from "../../ui/lazy";
import { PaneHead } from "../../ui/PaneHead";
import { VirtualList } from "../../ui/VirtualList";
import { step } from "../state";
import { take } from "./drive";
import { EdgeRow } from "./EdgeRow";
import type { ChartModel } from "./model";
import { whyPruned } from "./narration";
import { lastTakenIn } from "./pace";
import { someOf, useRowHeight } from "./rowHeight";
import { strategyOf } from "./rules";
import { useRush, useTrailing } from "./rush";
import { byEdge, driving, horizon, model, now, run, selected, toggleSelection } from "./state";
import { Tally } from "./Tally";

const Inspector = lazy(async () => (await import("./Inspector")).Inspector);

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

function advice(atEnd: boolean): string {
  if (driving.value)
    return run.reply.value?.ending === "unfinished"
      ? "Select a marked edge, and pick a rule to apply to it."
      : "";
  return atEnd ? "Press Play to watch edges wait here on their way to the chart." : "";
}

/** `at` is the step on show, and `known` the last one whose new edges are listed. */
function Agenda({ chart, at, known }: { chart: ChartModel; at: number; known: number }) {
  const waiting = useMemo(() => chart.agendaAt(known), [chart, known]);
  const event = chart.event(at);
  const pace = useRush(at);
  const changed = event && event.fate !== "added" ? event.edge : undefined;
  const scored = chart.trace.steps.score.length > 0;
  const { box, wraps, rowHeight } = useRowHeight(chart, () =>
    someOf(scored ? chart.trace.queue : []).map((one) =>
      rank(chart, chart.events.edge[one], one + 1),
    ),
  );
  // A small run's rows are short, so its chart can have the width.
  const narrow = chart.edgeCount < 1000 && !scored && !chart.prunings.length;
  return (
    <section
      ref={box}
      class={`chart-agenda fill ${driving.value ? "driven" : ""} ${narrow ? "narrow" : ""} ${wraps ? "wraps" : ""}`}
      aria-label="Agenda"
    >
      <PaneHead title="Agenda" count={waiting.length}>
        <small>{orderOf(chart)}</small>
      </PaneHead>
      {waiting.length === 0 && (
        <p class="footnote">Empty. {advice(at > 0 && at === chart.steps)}</p>
      )}
      <VirtualList
        label="Waiting edges"
        count={waiting.length}
        rowHeight={rowHeight}
        rowKey={pace === "leaping" ? undefined : (index) => `edge ${waiting[index]}`}
        row={(index) => {
          const edge = waiting[index];
          const fate = chart.inferredAt[edge] > at ? "queued" : edge === changed && event?.fate;
          const state = fate ? `changed ${fate}` : index === 0 ? "next" : "";
          return (
            <EdgeRow
              model={chart}
              edge={edge}
              class={`${state} ${edge === selected.value ? "selected" : ""}`}
              onClick={driving.value ? take : toggleSelection}
            >
              {rank(chart, edge, known)}
            </EdgeRow>
          );
        }}
      />
    </section>
  );
}

function Pruned({ chart, at }: { chart: ChartModel; at: number }) {
  const { prunings } = chart;
  const pace = useRush(at);
  const count = countUpToBy(prunings.length, (index) => prunings[index].step, at);
  const why = ({ edge, step }: (typeof prunings)[number]) =>
    whyPruned(chart, edge, chart.event(step)?.pruning?.reason ?? "");
  const { box, wraps, rowHeight } = useRowHeight(chart, () => someOf(prunings).map(why));
  const title = chart.trace.pruned.reason.includes("beam") ? "Pruned" : "Turned away";
  return (
    <section ref={box} class={`chart-pruned fill ${wraps ? "wraps" : ""}`} aria-label={title}>
      <PaneHead title={title} count={count}>
        <small>latest first</small>
      </PaneHead>
      <VirtualList
        label={`${title} edges`}
        count={count}
        rowHeight={rowHeight}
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
              {why({ edge, step: when })}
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
      <Agenda chart={chart} at={at} known={byEdge.value ? lastTakenIn(chart, at) : at} />
      {edge !== null ? (
        <Inspector
          key={edge}
          model={chart}
          step={horizon.value}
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
