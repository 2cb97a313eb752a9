/** Earley's chart as the lectures show it: numbered states, position by position. */
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { toCsv } from "../../export/csv";
import { latexDocument, latexText } from "../../export/latex";
import { useExports } from "../../export/offers";
import { RuleChip } from "../../stage/rules";
import { isPointed, pointing } from "../../state/pointer";
import { typeScale } from "../../state/preferences";
import { useSize } from "../../ui/measure";
import { Scroller } from "../../ui/Scroller";
import { RunView } from "./ChartView";
import { DottedRule } from "./EdgeRow";
import { Flight } from "./Flight";
import { type ChartModel, dottedText, perModel } from "./model";
import { usePace } from "./pace";
import { childrenOf } from "./partialTree";
import { kindOf, RULES } from "./rules";
import { selected, toggleSelection } from "./state";

const ROW_HEIGHT = 27;
/** A table of up to this many states is drawn whole, so that it can be searched and printed. */
const WHOLE = 120;
const MOST_WAYS = 4;
const MOST_IN_LATEX = 300;
const HEADINGS = ["Chart", "State", "Dotted rule", "Span", "Added by", "Back-pointers"];

/** States are numbered by their position, and within it in the order in which they were made. */
const statesOf = perModel((model) => {
  const edges = Array.from({ length: model.edgeCount }, (_, edge) => edge)
    .filter((edge) => model.inferredAt[edge] !== model.prunedAt[edge])
    .sort((a, b) => model.end[a] - model.end[b] || a - b);
  const numbers = new Int32Array(model.edgeCount);
  edges.forEach((edge, number) => {
    numbers[edge] = number;
  });
  return { edges, name: (edge: number) => `S${numbers[edge]}` };
});

function statesAt(model: ChartModel, step: number): number[] {
  const states = [];
  for (const edge of statesOf(model).edges) if (model.inferredAt[edge] <= step) states.push(edge);
  return states;
}

/** The complete states under an edge, for each way of building it: `(S6, S16|S18)`. */
function backPointers(model: ChartModel, edge: number, step: number): string {
  const { name } = statesOf(model);
  const ways = model
    .history(edge, step)
    .filter(({ fate }) => fate === "queued" || fate === "packed");
  const readings = (child: number) => {
    const all = model.readingsOf(child).filter((one) => model.addedAt[one] <= step);
    return all.slice(0, MOST_WAYS).map(name).join("|") + (all.length > MOST_WAYS ? "|…" : "");
  };
  const lists = ways.slice(0, MOST_WAYS).flatMap((way) => {
    const children = childrenOf(model, edge, step, way).flatMap((child) =>
      "edge" in child ? readings(child.edge) : [],
    );
    return children.length ? `(${children.join(", ")})` : [];
  });
  return lists.join(" or ") + (ways.length > MOST_WAYS ? " or …" : "");
}

function textRows(model: ChartModel, step: number): string[][] {
  return statesAt(model, step).map((edge) => [
    String(model.end[edge]),
    statesOf(model).name(edge),
    dottedText(model.dotted(edge)),
    `[${model.start[edge]}, ${model.end[edge]}]`,
    RULES[model.ruleOf(edge)].name,
    backPointers(model, edge, step),
  ]);
}

function toLatex(rows: string[][]): string {
  const line = (cells: string[]) => `${cells.map(latexText).join(" & ")} \\\\`;
  const body = rows
    .slice(0, MOST_IN_LATEX)
    .map((row, at) =>
      row[0] === rows[at - 1]?.[0] ? line(["", ...row.slice(1)]) : `\\hline\n${line(row)}`,
    );
  if (rows.length > MOST_IN_LATEX)
    body.push(`\\multicolumn{6}{l}{and ${rows.length - MOST_IN_LATEX} more states} \\\\`);
  return latexDocument(
    ["\\begin{tabular}{llllll}", line(HEADINGS), ...body, "\\end{tabular}"].join("\n"),
  );
}

interface RowProps {
  model: ChartModel;
  edge: number;
  number: number;
  /** Whether to name its position. */
  headed: boolean;
  classes: string;
  current: boolean;
  pointers: string;
}

/** It reads a signal, so it is drawn again only for new props. */
function Row({ model, edge, number, headed, classes, current, pointers }: RowProps) {
  const what = model.pointed(edge);
  return (
    <tr
      class={`${classes} ${isPointed(what) ? "pointed" : ""}`}
      data-rule={kindOf(model, edge)}
      aria-current={current}
      aria-rowindex={number + 2}
      {...pointing(what)}
    >
      <td>{headed && `Chart[${model.end[edge]}]`}</td>
      <th scope="row">
        {statesOf(model).name(edge)}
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
      <td>{`[${model.start[edge]}, ${model.end[edge]}]`}</td>
      <td>
        <RuleChip {...RULES[model.ruleOf(edge)]} />
      </td>
      <td title={pointers}>{pointers}</td>
    </tr>
  );
}

function Table({ model, step }: { model: ChartModel; step: number }) {
  const box = useRef<HTMLElement>(null);
  const { height } = useSize(box);
  const top = useRef({ at: 0, following: -1, height: 0 });
  const [, redraw] = useState(0);
  const pace = usePace(step);
  const group = "State table";
  useExports([
    {
      group,
      title: "CSV",
      file: "states.csv",
      make: () => toCsv([HEADINGS, ...textRows(model, step)]),
    },
    { group, title: "LaTeX", file: "states.tex", make: () => toLatex(textRows(model, step)) },
  ]);

  const states = statesAt(model, step);
  const event = model.event(step);
  const rowHeight = ROW_HEIGHT * typeScale();
  const follow = event ? states.indexOf(event.edge) : 0;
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

  const count = states.length <= WHOLE ? WHOLE : Math.ceil(height / rowHeight) + 3;
  const first = Math.max(0, Math.min(Math.floor(view.at / rowHeight) - 2, states.length - count));
  const shown = states.slice(first, first + count);
  const spacer = (rows: number) =>
    rows > 0 && (
      <tbody aria-hidden="true">
        <tr style={{ height: `${rows * rowHeight}px` }} />
      </tbody>
    );

  const row = (edge: number, at: number) => {
    const opens = model.end[edge] !== model.end[states[first + at - 1]];
    const classes = [
      opens && "opens",
      model.addedAt[edge] > step && "waiting",
      model.inParse(edge, step) && model.isComplete(edge) && "in-parse",
      (edge === event?.left || edge === event?.right) && "source",
      edge === selected.value && "selected",
    ];
    return (
      <Row
        key={pace === "leaping" ? at : `edge ${edge}`}
        model={model}
        edge={edge}
        number={first + at}
        headed={opens || first + at === Math.ceil(view.at / rowHeight)}
        classes={classes.filter(Boolean).join(" ")}
        current={edge === event?.edge}
        pointers={backPointers(model, edge, step)}
      />
    );
  };

  return (
    <>
      <Scroller label="Earley states" class="chart-contained" boxRef={box} onScroll={onScroll}>
        <table class="data-table chart-states" aria-rowcount={states.length + 1}>
          <thead>
            <tr>
              {HEADINGS.map((heading) => (
                <th key={heading} scope="col">
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          {spacer(first)}
          <tbody>{shown.map(row)}</tbody>
          {spacer(states.length - first - shown.length)}
        </table>
      </Scroller>
      <p class="footnote">
        ★ marks a parse's complete states. Those in italics still wait on the agenda.
      </p>
      <Flight model={model} step={step} />
    </>
  );
}

export function StateTable() {
  return <RunView>{(model, step) => <Table model={model} step={step} />}</RunView>;
}
