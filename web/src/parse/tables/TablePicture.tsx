import { useExports } from "../../export/offers";
import { type Spot, Triangle, type TriangleProps, tableOffers } from "../../figures/Triangle";
import { Empty } from "../../ui/notices";
import { ruleOf } from "./cards";
import { type Focus, focusOf } from "./focus";
import type { TableEvent, TableModel } from "./model";
import { NAMES, shape } from "./state";

const MOST_WAYS = 12;

function sourcesOf(model: TableModel, event: TableEvent): Spot[] {
  const { start, end, split } = event;
  if (split !== null)
    return [
      { start, end: split },
      { start: split, end },
    ];
  // Only the sources whose values are in this table: for an outside score, the parent.
  const { kind } = model.trace;
  const shown = event.sources.slice(
    0,
    kind === "posterior" ? 0 : kind === "outside" ? 1 : undefined,
  );
  return shown.map(({ item }) => model.spot(item));
}

/** The back-pointers of the selected entry or, in a finished table, of the parse. */
function linksOf(model: TableModel, { at, selected }: Focus): Array<[Spot, Spot]> {
  const item = selected ? model.find(selected) : at > model.length ? model.goal : null;
  const { kind } = model.trace;
  const kept = item === null ? undefined : model.keptAt(item, at);
  if (item === null || kept === undefined || kind === "posterior") return [];
  if (kind === "viterbi" || (kind === "cky" && !selected)) return model.treeBelow(kept);
  const ways = selected ? model.eventsOf(item, at).slice(0, MOST_WAYS) : [];
  return ways.flatMap((index) => {
    const parts = sourcesOf(model, model.event(index));
    return parts.map((part): [Spot, Spot] => [model.spot(item), part]);
  });
}

/** A table as it stands at a step, with its exports. */
export function TableAt({
  model,
  at,
  ...marks
}: { model: TableModel; at: number } & Partial<TriangleProps>) {
  const { kind, tokens } = model.trace;
  const table = { words: tokens, entries: model.entriesAt(at), emptySpans: model.emptySpans };
  useExports(tableOffers(NAMES[kind], table));
  return (
    <Triangle
      {...table}
      name={NAMES[kind]}
      fullest={model.fullest}
      shape={shape.value}
      growsUp={kind !== "posterior"}
      {...marks}
    />
  );
}

export function TablePicture({ model }: { model: TableModel }) {
  const focus = focusOf(model);
  const { at, event } = focus;
  if (model.trace.tokens.length === 0 && model.length === 0)
    return <Empty>Type a sentence to fill the table.</Empty>;
  const span = event && { start: event.start, end: event.end };
  return (
    <TableAt
      model={model}
      at={at}
      current={event?.item == null ? span : model.spot(event.item)}
      kind={event ? ruleOf(model, event).kind : undefined}
      sources={event ? sourcesOf(model, event) : undefined}
      links={event ? undefined : linksOf(model, focus)}
      selected={focus.selected}
      onSelect={focus.select}
    />
  );
}
