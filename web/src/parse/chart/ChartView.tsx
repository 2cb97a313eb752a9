import type { ComponentChildren } from "preact";
import { useMemo } from "preact/hooks";
import { Empty, Notices } from "../../ui/notices";
import { DriveBar } from "./DriveBar";
import { Flight } from "./Flight";
import { ChartFigure } from "./figure/ChartFigure";
import type { Detail } from "./figure/layout";
import { spotlightAt } from "./figure/spotlight";
import { type ChartModel, NO_EDGE } from "./model";
import { byEdge, driving, model, now, parseOnly, run, selected, toggleSelection } from "./state";

/** What every view of the run has: its notes, the controls of a drive, and a wait for the first. */
export function RunView(props: { children(model: ChartModel, step: number): ComponentChildren }) {
  const chart = model.value;
  if (!chart) return <Empty>{run.pending.value ? "Parsing…" : "There is no chart to show."}</Empty>;
  return (
    <>
      <Notices diagnostics={run.reply.value?.notes ?? []} />
      {driving.value && <DriveBar model={chart} />}
      {props.children(chart, now.value)}
    </>
  );
}

function Legend({
  chart,
  detail,
  complete,
}: {
  chart: ChartModel;
  detail: Detail;
  complete: boolean;
}) {
  const predicts =
    detail === "categories" &&
    !complete &&
    chart.trace.rules.some((rule) => /predict|expand/.test(rule));
  return (
    <div class="chart-legend">
      <span class="complete">complete</span>
      {!complete && <span class="incomplete">incomplete</span>}
      <span class="in-parse">in a parse</span>
      {predicts && <span class="predicted">▽ predictions</span>}
      {detail === "rules" && !chart.trace.packing && <span class="duplicate">◎ duplicate</span>}
      {detail === "rules" && chart.prunings.length > 0 && <span class="pruned">✕ left out</span>}
    </div>
  );
}

/** With `complete`, only the complete edges, labelled by category. */
function Picture({
  chart,
  step,
  complete = false,
}: {
  chart: ChartModel;
  step: number;
  complete?: boolean;
}) {
  const only = parseOnly.value && chart.firstParse !== null && !driving.value;
  const include = useMemo(
    () => (edge: number) =>
      (!only || chart.used[edge] === 1) && (!complete || chart.isComplete(edge)),
    [chart, only, complete],
  );
  const choices = run.reply.value?.choices;
  const marked = useMemo(() => new Set(choices?.map(({ edge }) => edge)), [choices]);
  const spotlight = spotlightAt(chart, step, byEdge.value);
  return (
    <>
      <ChartFigure
        model={chart}
        {...{ step, spotlight, include, marked }}
        detail={complete ? "categories" : "rules"}
        selected={selected.value}
        onSelect={toggleSelection}
        legend={(detail) => <Legend {...{ chart, detail, complete }} />}
      />
      <Flight model={chart} edge={spotlight.motion === "land" ? spotlight.edge : NO_EDGE} />
    </>
  );
}

export function ChartView() {
  return <RunView>{(chart, step) => <Picture chart={chart} step={step} />}</RunView>;
}

export function CompleteView() {
  return <RunView>{(chart, step) => <Picture chart={chart} step={step} complete />}</RunView>;
}
