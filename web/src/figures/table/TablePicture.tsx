import { useExports } from "../../export/offers";
import { Empty } from "../../ui/notices";
import {
  type Shape,
  type Spot,
  Triangle,
  type TriangleProps,
  tableOffers,
  type Working,
} from "../Triangle";
import { type Focus, focusOf, type TableProps } from "./focus";
import type { TableEvent, TableModel } from "./model";

const MOST_WAYS = 12;

function sourceSpots(model: TableModel, event: TableEvent): Spot[] {
  const { start, end, split } = event;
  if (split === null) return model.sourcesOf(event).map((item) => model.spot(item));
  return [
    { start, end: split },
    { start: split, end },
  ];
}

/** The back-pointers of the selected entry or, in a finished table, of the parse. */
function linksOf(model: TableModel, { at, item, selected }: Focus): Array<[Spot, Spot]> {
  if (item === null) return [];
  if (model.algorithm.best_only || (!selected && !model.sums)) return model.treeBelow(item, at);
  const ways = selected ? model.waysTo(item, at).slice(0, MOST_WAYS) : [];
  return ways.flatMap((index) =>
    sourceSpots(model, model.event(index)).map((part): [Spot, Spot] => [model.spot(item), part]),
  );
}

/** An event's rule, its factors and their product, each on a line. */
function workingOf(model: TableModel, event: TableEvent): Working {
  const rule = [{ text: model.wayText(event) }];
  if (!model.scored) return [rule];
  const { factors, divisor, result } = model.arithmetic(event);
  if (factors.length === 0) return [rule, [{ text: result }]];
  const product = factors.flatMap((factor, at) => (at ? [{ text: " × " }, factor] : [factor]));
  return [
    rule,
    divisor ? [...product, { text: ` ÷ ${divisor}` }] : product,
    [{ text: `= ${result}` }],
  ];
}

/** A table as it stands at a step, with its exports. */
export function TableAt({
  model,
  at,
  atWork,
  ...marks
}: { model: TableModel; at: number; atWork?: number[] } & Partial<TriangleProps>) {
  const entries = model.entriesAt(at, atWork);
  const table = { words: model.trace.tokens, entries, emptySpans: model.emptySpans };
  useExports(tableOffers(model.name, table));
  return (
    <Triangle
      {...table}
      name={model.name}
      fullest={model.fullest}
      growsUp={model.growsUp}
      {...marks}
    />
  );
}

export function TablePicture({ shape, ...props }: TableProps & { shape?: Shape }) {
  const { model } = props;
  const focus = focusOf(props);
  const { at, event, item } = focus;
  if (model.trace.tokens.length === 0 && model.count === 0)
    return <Empty>Type a sentence to fill the table.</Empty>;
  const span = event && { start: event.start, end: event.end };
  const involved = [...(item === null ? [] : [item]), ...(event ? model.sourcesOf(event) : [])];
  return (
    <TableAt
      model={model}
      at={at}
      atWork={involved.filter((one) => model.isPartial(one))}
      shape={shape}
      current={event?.item == null || event.fate === "pruned" ? span : model.spot(event.item)}
      kind={event ? model.ruleOf(event).kind : undefined}
      sources={event ? sourceSpots(model, event) : undefined}
      working={event?.item == null ? undefined : workingOf(model, event)}
      links={event ? undefined : linksOf(model, focus)}
      selected={focus.selected}
      onSelect={focus.select}
    />
  );
}
