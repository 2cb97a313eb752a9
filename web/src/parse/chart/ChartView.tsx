import type { ComponentChildren } from "preact";
import { useMemo } from "preact/hooks";
import { Empty, Notices } from "../../ui/notices";
import { ChartFigure } from "./ChartFigure";
import { DriveBar } from "./DriveBar";
import { Flight } from "./Flight";
import type { ChartModel } from "./model";
import { driving, model, now, parseOnly, run, selected, toggleSelection } from "./state";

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

function Legend({ chart }: { chart: ChartModel }) {
  return (
    <div class="chart-legend cluster">
      <span class="complete">complete</span>
      <span class="incomplete">incomplete</span>
      <span class="in-parse">in a parse</span>
      {!chart.trace.packing && <span class="duplicate">◎ duplicate</span>}
      {chart.prunings.length > 0 && <span class="pruned">✕ left out</span>}
    </div>
  );
}

function Picture({ chart, step }: { chart: ChartModel; step: number }) {
  const only = parseOnly.value && chart.firstParse !== null && !driving.value;
  const include = useMemo(() => (edge: number) => !only || chart.used[edge] === 1, [chart, only]);
  const choices = run.reply.value?.choices;
  const marked = useMemo(() => new Set(choices?.map(({ edge }) => edge)), [choices]);
  return (
    <>
      <ChartFigure
        model={chart}
        step={step}
        include={include}
        marked={marked}
        selected={selected.value}
        onSelect={toggleSelection}
      />
      <Legend chart={chart} />
      <Flight model={chart} step={step} />
    </>
  );
}

export function ChartView() {
  return <RunView>{(chart, step) => <Picture chart={chart} step={step} />}</RunView>;
}
