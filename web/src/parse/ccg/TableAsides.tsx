/** The column beside the table: a cell's entries with the ways to each, or A*'s agenda. */
import { useMemo } from "preact/hooks";
import type { Spot } from "../../figures/Triangle";
import { isPointed, pointing } from "../../state/pointer";
import { IconButton } from "../../ui/controls";
import { formatCount, formatLogprob, plural } from "../../ui/format";
import { VirtualList } from "../../ui/VirtualList";
import { step } from "../state";
import type { CcgModel } from "./model";
import { arithmetic } from "./narration";
import { RULES } from "./rules";
import { quote } from "./wording";

interface Props {
  model: CcgModel;
  at: number;
}

function Way({ model, at, event }: Props & { event: number }) {
  const { events, words } = model.trace;
  const { kind, symbol, title } = RULES[events.rule[event]];
  const made = model.phrase(events.item[event]);
  const parts = model.parts(event).map((part) => model.phrase(part).category);
  const from = parts.join("  ") || quote(words, made);
  const lost = model.trace.algorithm !== "cky" && model.bestAt(events.item[event], at) !== event;
  return (
    <button
      type="button"
      class={`ccg-row ${lost ? "lost" : ""}`}
      data-rule={kind}
      aria-current={event === at - 1}
      title={`${title}: ${from}${model.scored ? `, at ${arithmetic(model, event)}` : ""}. Go to step ${formatCount(event + 1)}.`}
      onClick={() => {
        step.value = event + 1;
      }}
      {...pointing({ start: made.start, end: made.end, label: made.category })}
    >
      <b>{made.category}</b>
      <span>{model.scored && formatLogprob(events.score[event])}</span>
      <small>
        <i>{symbol}</i> {from}
      </small>
    </button>
  );
}

export function CellWays(props: Props & { selected: Spot | null; select(spot: null): void }) {
  const { model, at, selected } = props;
  const { words, events } = model.trace;
  const working = at > 0 && at <= model.length ? model.phrase(events.item[at - 1]) : null;
  const span = selected ?? working ?? { start: 0, end: at ? words.length : 1 };
  const items = model.itemsAt(span, at);
  const ways = items
    .filter((item) => selected?.id === undefined || selected.id === String(item))
    .flatMap((item) => model.waysAt(item, at));
  return (
    <>
      <div class="ccg-aside-head">
        <h3>
          Cell {span.start}–{span.end} <span>{quote(words, span)}</span>
        </h3>
        {selected && (
          <IconButton icon="close" label="Deselect" onClick={() => props.select(null)} />
        )}
      </div>
      {ways.length === 0 && <p class="footnote">Nothing{at <= model.length && " so far"}.</p>}
      <VirtualList
        label="Ways to the entries of the cell"
        count={ways.length}
        rowHeight={46}
        follow={ways.indexOf(at - 1)}
        row={(index) => <Way model={model} at={at} event={ways[index]} />}
      />
    </>
  );
}

function Saving({ model }: { model: CcgModel }) {
  const { saving, weighted } = model.trace;
  if (!saving) return <p class="footnote">CKY reaches its limit of steps on this sentence.</p>;
  const { astar_items, cky_items, astar_steps, cky_steps } = saving;
  const saved = Math.round(100 * (1 - astar_steps / cky_steps) || 0);
  const found = model.goalAt(model.length) !== undefined;
  return (
    <div class="ccg-saving" data-testid="ccg-saving">
      <span>A*</span>
      <i style={{ width: `${100 - saved}%` }} />
      <span>{plural(astar_steps, "inference")}</span>
      <span>CKY</span>
      <i />
      <span>{plural(cky_steps, "inference")}</span>
      <p>
        <b>A* saves {saved}%</b>, and builds {formatCount(astar_items)} of{" "}
        {plural(cky_items, "item")}.{" "}
        {found && weighted && `The best scores ${saving.agree ? "are the same" : "differ"}.`}
      </p>
    </div>
  );
}

export function Agenda({ model, at }: Props) {
  const { events, items, words, weighted } = model.trace;
  const waiting = useMemo(() => model.agendaAt(at), [model, at]);
  const row = (index: number) => {
    const event = waiting[index];
    const made = model.phrase(events.item[event]);
    const [inside, outside] = [events.score[event], items.outside[events.item[event]]];
    const what = { start: made.start, end: made.end, label: made.category };
    return (
      <div
        class={`ccg-row ${isPointed(what) ? "pointed" : ""}`}
        data-rule={RULES[events.rule[event]].kind}
        aria-current={event === at - 1}
        title={`${made.category} over ${quote(words, made)}`}
        {...pointing(what)}
      >
        <b>{made.category}</b>
        <span>{weighted && formatLogprob(inside + outside, 2)}</span>
        <small class="ccg-row-words">{quote(words, made)}</small>
        {weighted && <small>{`${formatLogprob(inside, 2)} × ${formatLogprob(outside, 2)}`}</small>}
      </div>
    );
  };
  return (
    <>
      <div class="ccg-aside-head">
        <h3>
          Agenda <span>{plural(waiting.length, "item")}</span>
        </h3>
        {weighted && <small class="muted">inside × outside</small>}
      </div>
      <VirtualList
        label="Agenda"
        count={waiting.length}
        rowHeight={46}
        rowKey={(index) => events.item[waiting[index]]}
        row={row}
      />
      <Saving model={model} />
    </>
  );
}
