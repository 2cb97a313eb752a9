/** The column beside a table: one cell's entries, and every way to each with its arithmetic. */

import { useLayoutEffect, useRef } from "preact/hooks";
import type { Span } from "../../figures/Triangle";
import { GLYPHS } from "../../stage/rules";
import { pointing } from "../../state/pointer";
import { formatCount, plural } from "../../ui/format";
import { excerpt, ruleText } from "../../ui/quoting";
import { Scroller } from "../../ui/Scroller";
import { step } from "../state";
import { ruleOf } from "./cards";
import { focusOf } from "./focus";
import { formatScore, formatShare, type TableEvent, type TableModel } from "./model";
import { factorsOf, itemText, spanText } from "./narration";

const MOST_ENTRIES = 30;
/** How many of an entry's ways are listed: few while the table fills, more when it is selected. */
const MOST_WAYS = { filling: 8, selected: 200 };
/** A cell with at most this many ways in all shows those of every entry. */
const ALL_OPEN = 10;

function Arithmetic({ model, event }: { model: TableModel; event: TableEvent }) {
  const posterior = model.trace.kind === "posterior";
  const factors = factorsOf(model, event);
  const shown = factors.length > 1 ? factors : [];
  return (
    <span class="way-sum">
      {shown.map(({ text, side }, at) => (
        <span key={at}>
          {at > 0 && " × "}
          <span class={side === undefined ? undefined : `side-${side % 2}`}>{text}</span>
        </span>
      ))}
      {posterior && ` ÷ ${formatScore(model.trace.logtotal)}`}
      {shown.length > 0 && " = "}
      <b>{posterior ? formatShare(event.log) : formatScore(event.log)}</b>
    </span>
  );
}

function Way(props: { model: TableModel; event: TableEvent; lost: boolean; current: boolean }) {
  const { model, event, lost, current } = props;
  const { kind } = model.trace;
  const rule = ruleOf(model, event);
  const parts = event.sources.map(({ item }, at) => {
    return `${kind === "outside" ? (at ? "in " : "out ") : ""}${itemText(model, item)}`;
  });
  return (
    <li>
      <button
        type="button"
        class={`way ${lost ? "lost" : ""}`}
        data-rule={rule.kind}
        aria-current={current}
        title={`Go to step ${formatCount(event.index + 1)}`}
        onClick={() => {
          step.value = event.index + 1;
        }}
        {...pointing(event.rule ? { rule: event.rule.text } : {})}
      >
        <span class="way-glyph" aria-hidden="true">
          {GLYPHS[rule.kind]}
        </span>
        <span class="way-rule">
          {event.rule
            ? ruleText(event.rule.text)
            : kind === "posterior"
              ? "inside × outside ÷ total"
              : "The whole parse"}
          {lost && <small> {rule.kind === "reject" ? "discarded" : "replaced"}</small>}
        </span>
        {kind !== "posterior" &&
          event.sources.some(({ item }) => !model.trace.items.word[item]) && (
            <span class="way-parts">
              {parts.map((part, at) => (
                <span key={at} class={`side-${at % 2}`}>
                  {part}
                </span>
              ))}
            </span>
          )}
        {model.scored && <Arithmetic model={model} event={event} />}
      </button>
    </li>
  );
}

export function CellHeading({ model, span }: { model: TableModel; span: Span }) {
  return (
    <h3 class="ledger-head">
      Cell {spanText(span)} <span>{excerpt(model.trace.tokens, span.start, span.end)}</span>
    </h3>
  );
}

/** For a grammar that CKY had to convert: the rules that it works with. */
export function ConvertedRules({ model, open }: { model: TableModel; open?: boolean }) {
  const { conversion } = model.trace;
  if (!conversion) return null;
  const { rules, size } = conversion;
  return (
    <details class="converted" open={open}>
      <summary>Converted to {plural(size, "rule")}</summary>
      <p class="muted">
        CKY needs Chomsky normal form. The trees and their count are still your grammar's own.
      </p>
      <ul>
        {rules.map((rule) => (
          <li key={rule}>{ruleText(rule)}</li>
        ))}
        {size > rules.length && <li class="muted">and {formatCount(size - rules.length)} more</li>}
      </ul>
    </details>
  );
}

export function Ledger({ model }: { model: TableModel }) {
  const { at, event, selected, select } = focusOf(model);
  const box = useRef<HTMLElement>(null);
  const { kind, tokens } = model.trace;
  const whole = { start: 0, end: tokens.length };
  const span = selected ?? event ?? (at ? whole : (model.order[0] ?? whole));
  const items = model.itemsAt(span, at);
  const active = selected ? model.find(selected) : event ? event.item : model.goal;
  const ways = items.map((item) => model.eventsOf(item, at));
  const allOpen = ways.reduce((sum, events) => sum + events.length, 0) <= ALL_OPEN;
  const from = !selected ? Math.max(0, items.indexOf(active ?? -1) + 1 - MOST_ENTRIES) : 0;
  const shown = selected ? items : items.slice(from, from + MOST_ENTRIES);

  useLayoutEffect(() => {
    const list = box.current;
    const row = list?.querySelector<HTMLElement>(
      event ? ".way[aria-current=true]" : "[aria-pressed=true]",
    );
    if (list)
      list.scrollTop = row
        ? Math.max(0, row.offsetTop + row.offsetHeight * (event ? 1.3 : 6) - list.clientHeight)
        : 0;
  }, [at, active, span.start, span.end]);

  return (
    <>
      <CellHeading model={model} span={span} />
      <Scroller label="Entries of the cell" class="ledger" boxRef={box}>
        {items.length === 0 && (
          <p class="muted">{model.finished(span, at) ? "Nothing." : "Nothing so far."}</p>
        )}
        {shown.map((item, place) => {
          const { label, value, title } = model.entry(item, at);
          const events = ways[from + place];
          const kept = model.keptAt(item, at);
          const listed =
            allOpen || item === active
              ? events.filter(
                  (index, n) =>
                    n >= events.length - MOST_WAYS[selected ? "selected" : "filling"] ||
                    index === kept,
                )
              : [];
          return (
            <div key={place}>
              <button
                type="button"
                class="ledger-entry"
                aria-pressed={item === active && selected !== null}
                onClick={() => select(selected && item === active ? null : model.spot(item))}
                {...pointing({ start: span.start, end: span.end, label })}
              >
                <b>{label}</b>
                {events.length > 1 && (
                  <small>
                    {plural(
                      events.length,
                      kind === "inside" || kind === "outside" ? "term" : "way",
                    )}
                  </small>
                )}
                <span>{value}</span>
              </button>
              {title && <p class="ledger-note">{title}</p>}
              {listed.length > 0 && listed.length < events.length && (
                <p class="ledger-note">
                  {formatCount(events.length - listed.length)} earlier
                  {selected ? " ones are not listed" : ": select the entry to list them"}.
                </p>
              )}
              <ul>
                {listed.map((index, row) => (
                  <Way
                    key={row}
                    model={model}
                    event={model.event(index)}
                    lost={kind === "viterbi" && index !== kept}
                    current={index === event?.index}
                  />
                ))}
              </ul>
            </div>
          );
        })}
        {shown.length < items.length && (
          <p class="ledger-note">
            Select the cell to list all {formatCount(items.length)} entries.
          </p>
        )}
        <ConvertedRules model={model} />
      </Scroller>
    </>
  );
}
