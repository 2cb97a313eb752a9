/** The trace as text: each edge in the chart, as NLTK prints it, with a bar over its words. */
import { useExports } from "../../export/offers";
import { countUpTo } from "../../stage/counting";
import { RuleChip } from "../../stage/rules";
import { isPointed, pointing } from "../../state/pointer";
import { VirtualList } from "../../ui/VirtualList";
import { RunView } from "./ChartView";
import type { ChartModel } from "./model";
import { nltkEdge, nltkTrace } from "./nltk";
import { kindOf, RULES } from "./rules";
import { toggleSelection } from "./state";

function Line({ model, edge, current }: { model: ChartModel; edge: number; current: boolean }) {
  const what = model.pointed(edge);
  const [from, to] = [model.start[edge], model.end[edge]].map(
    (at) => `${(100 * at) / (model.trace.tokens.length || 1)}%`,
  );
  return (
    <button
      type="button"
      class={`chart-text-line ${isPointed(what) ? "pointed" : ""}`}
      data-rule={kindOf(model, edge)}
      aria-current={current}
      onClick={() => toggleSelection(edge)}
      {...pointing(what)}
    >
      <span
        class={`chart-extent ${model.isComplete(edge) ? "complete" : ""}`}
        style={{ "--from": from, "--to": to }}
      />
      <code>{nltkEdge(model, edge)}</code>
      <RuleChip {...RULES[model.ruleOf(edge)]} />
    </button>
  );
}

function Lines({ model, step }: { model: ChartModel; step: number }) {
  useExports([
    { group: "Edges", title: "NLTK text", file: "edges.txt", make: () => nltkTrace(model) },
  ]);
  const count = countUpTo(model.additions, step);
  return (
    <VirtualList
      label="Edges as text"
      class="chart-contained"
      count={count}
      rowHeight={25}
      follow={count - 1}
      row={(at) => (
        <Line
          model={model}
          edge={model.events.edge[model.additions[at] - 1]}
          current={model.additions[at] === step}
        />
      )}
    />
  );
}

export function TextTrace() {
  return <RunView>{(model, step) => <Lines model={model} step={step} />}</RunView>;
}
