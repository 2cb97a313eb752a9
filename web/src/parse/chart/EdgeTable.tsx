/** The chart as the lectures show it: a table of numbered edges. */
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { toCsv } from "../../export/csv";
import { useExports } from "../../export/offers";
import { RuleChip } from "../../stage/rules";
import { isPointed, pointing } from "../../state/pointer";
import { typeScale } from "../../state/preferences";
import { useSize } from "../../ui/measure";
import { Scroller } from "../../ui/Scroller";
import { RunView } from "./ChartView";
import { DottedRule } from "./EdgeRow";
import {
  backPointers,
  edgesAt,
  hasStates,
  headingsOf,
  numbered,
  tableLatex,
  textRows,
} from "./edgeRows";
import { Flight } from "./Flight";
import { spotlightAt } from "./figure/spotlight";
import { type ChartModel, NO_EDGE } from "./model";
import { kindOf, RULES } from "./rules";
import { useRush } from "./rush";
import { byEdge, horizon, selected, toggleSelection } from "./state";

const ROW_HEIGHT = 24;
/** A table of up to this many edges is drawn whole, so that it can be searched and printed. */
const WHOLE = 120;

interface RowProps {
  model: ChartModel;
  edge: number;
  number: number;
  classes: string;
  current: boolean;
  pointers: string;
}

/** It reads a signal, so it is drawn again only for new props. */
function Row({ model, edge, number, classes, current, pointers }: RowProps) {
  const what = model.pointed(edge);
  const [start, end, states] = [model.start[edge], model.end[edge], hasStates(model)];
  const rule = (
    <td class="chart-added-by">
      <RuleChip {...RULES[model.ruleOf(edge)]} />
    </td>
  );
  return (
    <tr
      class={`${classes} ${isPointed(what) ? "pointed" : ""}`}
      data-rule={kindOf(model, edge)}
      aria-current={current}
      aria-rowindex={number + 2}
      {...pointing(what)}
    >
      {states && <td class="chart-set">{classes.includes("opens") && `Chart[${end}]`}</td>}
      <th scope="row">
        {numbered(model).name(edge)}
        {classes.includes("in-parse") && (
          <span class="chart-star" role="img" aria-label="in a parse">
            ★
          </span>
        )}
      </th>
      <td>
        <button
          type="button"
          data-edge={edge}
          title={model.text(edge)}
          onClick={() => toggleSelection(edge)}
        >
          <DottedRule model={model} edge={edge} />
        </button>
      </td>
      {states ? (
        <>
          <td>{`[${start}, ${end}]`}</td>
          {rule}
          <td>{pointers}</td>
        </>
      ) : (
        <>
          <td>{start}</td>
          <td>{end}</td>
          <td>{pointers}</td>
          {rule}
        </>
      )}
    </tr>
  );
}

function Table({ model, step }: { model: ChartModel; step: number }) {
  const box = useRef<HTMLElement>(null);
  const { height } = useSize(box);
  const top = useRef({ at: 0, following: -1, height: 0 });
  const [, redraw] = useState(0);
  const pace = useRush(step);
  const [group, file] = hasStates(model) ? ["State table", "states"] : ["Edge table", "edges"];
  const [headings, known] = [headingsOf(model), horizon.value];
  useExports([
    {
      group,
      title: "CSV",
      file: `${file}.csv`,
      make: () => toCsv([headings, ...textRows(model, known)]),
    },
    { group, title: "LaTeX", file: `${file}.tex`, make: () => tableLatex(model, known) },
  ]);

  const edges = edgesAt(model, known);
  const spot = spotlightAt(model, step, byEdge.value);
  const rowHeight = ROW_HEIGHT * typeScale();
  const follow = step ? edges.indexOf(spot.edge) : 0;
  // The new scroll position is settled before drawing, so that a step draws the rows only once.
  const view = top.current;
  if (follow >= 0 && height > 0 && (follow !== view.following || height !== view.height)) {
    const lowest = (follow + 2.4) * rowHeight - height;
    view.at = Math.max(0, Math.min(follow * rowHeight, Math.max(lowest, view.at)));
    [view.following, view.height] = [follow, height];
  }
  useLayoutEffect(() => box.current?.scrollTo({ top: view.at }), [view.following, height]);
  const onScroll = ({ scrollTop }: HTMLElement) => {
    if (Math.abs(scrollTop - view.at) < rowHeight / 2) return;
    view.at = scrollTop;
    redraw(scrollTop);
  };

  const count = edges.length <= WHOLE ? WHOLE : Math.ceil(height / rowHeight) + 3;
  const first = Math.max(0, Math.min(Math.floor(view.at / rowHeight) - 2, edges.length - count));
  const shown = edges.slice(first, first + count);
  const spacer = (rows: number) =>
    rows > 0 && (
      <tbody aria-hidden="true">
        <tr style={{ height: `${rows * rowHeight}px` }} />
      </tbody>
    );

  const row = (edge: number, at: number) => {
    const classes = [
      hasStates(model) && model.end[edge] !== model.end[edges[first + at - 1]] && "opens",
      model.addedAt[edge] > step && "waiting",
      model.inParse(edge, step) && model.isComplete(edge) && "in-parse",
      spot.sources.includes(edge) && "source",
      edge === selected.value && "selected",
    ];
    return (
      <Row
        key={pace === "leaping" ? at : `edge ${edge}`}
        model={model}
        edge={edge}
        number={first + at}
        classes={classes.filter(Boolean).join(" ")}
        current={edge === spot.edge}
        pointers={backPointers(model, edge, known)}
      />
    );
  };

  return (
    <>
      <Scroller
        label={hasStates(model) ? "Earley states" : "Edges"}
        class="chart-contained"
        boxRef={box}
        onScroll={onScroll}
      >
        <table class="data-table chart-states" aria-rowcount={edges.length + 1}>
          <thead>
            <tr>
              {headings.map((heading) => (
                <th key={heading} scope="col" data-column={heading}>
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          {spacer(first)}
          <tbody>{shown.map(row)}</tbody>
          {spacer(edges.length - first - shown.length)}
        </table>
        <p class="footnote">
          ★ marks a parse's complete edges. Those in italics are not in the chart yet.
        </p>
      </Scroller>
      <Flight model={model} edge={spot.motion === "land" ? spot.edge : NO_EDGE} />
    </>
  );
}

export function EdgeTable() {
  return <RunView>{(model, step) => <Table model={model} step={step} />}</RunView>;
}
