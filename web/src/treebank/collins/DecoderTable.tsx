/** The decoder's table as it fills, beside the items of one cell. */

import { computed, signal } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import { query } from "../../engine/query";
import { type Entries, type Spot, Triangle, type TriangleEntry } from "../../figures/Triangle";
import { RuleCard } from "../../stage/rules";
import { stepIn } from "../../stage/timeline";
import { choiceField, flagField, numberField, resetWhen } from "../../state/fields";
import { type Choices, Select, Switch } from "../../ui/controls";
import { formatCount, formatLogprob, formatProbability, plural } from "../../ui/format";
import { Row } from "../../ui/Row";
import { Scroller } from "../../ui/Scroller";
import { Panel } from "../parts";
import { Decoding, keyOf, RULES } from "./decoding";
import { ownRules, preset, request, sentence } from "./state";

const SHARES = ["0.01", "0.001", "0.0001", "0.000001", "0"] as const;
const SHARE_CHOICES: Choices<(typeof SHARES)[number]> = SHARES.map((share) => [
  share,
  share === "0" ? "off" : formatProbability(Number(share)),
]);
const LISTED = 200;

// The defaults are those with which the other views parse.
const beam = choiceField("treebank.beam", ["0.0001", ...SHARES]);
const posterior = choiceField("treebank.posterior", ["0.001", ...SHARES]);
const card = flagField("treebank.card");
const bestOnly = flagField("treebank.best-only");
export const position = numberField("treebank.collins-step", null);
resetWhen(position, [sentence, ownRules, preset, beam, posterior, bestOnly]);

export const traced = query(
  "collins.table.trace",
  () =>
    request.value && {
      ...request.value,
      beam: Number(beam.value),
      posterior: Number(posterior.value),
    },
);

export const decoding = computed(
  () => traced.reply.value && new Decoding(traced.reply.value, bestOnly.value),
);

/** A selection lasts while the table and the step stay the same. */
const selection = signal<{ table: Decoding; step: number; spot: Spot | null } | null>(null);

function entryOf(table: Decoding, item: number): TriangleEntry {
  const { label, side, score } = table.trace;
  return {
    id: String(item),
    label: side[item] === "left" ? `…${label[item]}` : side[item] ? `${label[item]}…` : label[item],
    value: table.word(item),
    quiet: side[item] !== "",
    title: `${table.rule(item)}: ${formatLogprob(score[item])}`,
  };
}

/** Cells show their finished items, and of the open ones those in `also`. */
function entriesAt(table: Decoding, step: number, also: (item: number) => boolean): Entries {
  return (start, end) => {
    const cell = table.cells.get(keyOf(start, end));
    if (!cell || cell.reached > step) return null;
    return cell.items
      .filter((item) => table.stepOf[item] <= step && (!table.trace.side[item] || also(item)))
      .slice(0, LISTED)
      .map((item) => entryOf(table, item));
  };
}

/** Room for each cell's finished items, and one open one. */
const fullest = computed(() => {
  const table = decoding.value;
  if (!table) return undefined;
  const isOpen = (item: number) => table.trace.side[item] !== "";
  const spare = new Set([...table.cells.values()].map(({ items }) => items.find(isOpen)));
  return entriesAt(table, Number.POSITIVE_INFINITY, (item) => spare.has(item));
});

function CellItems(props: { table: Decoding; step: number; spot: Spot; select(s: Spot): void }) {
  const { table, step, spot } = props;
  const key = keyOf(spot.start, spot.end);
  const items = (table.cells.get(key)?.items ?? []).filter((item) => table.stepOf[item] <= step);
  const end = Math.max(LISTED, items.indexOf(Number(spot.id)) + 1);
  const list = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    // Only the list scrolls: `scrollIntoView` would move a phone's whole page.
    const [box, row] = [list.current, list.current?.querySelector("[aria-current=true]")];
    if (!box || !row) return;
    const [frame, { top, bottom }] = [box.getBoundingClientRect(), row.getBoundingClientRect()];
    box.scrollTop += Math.max(0, bottom - frame.bottom) + Math.min(0, top - frame.top);
  }, [spot.id]);
  return (
    <Panel title={`Cell ${key}`} tools={<span class="muted">{plural(items.length, "item")}</span>}>
      <Scroller label="The items of the cell" boxRef={list}>
        {items.slice(end - LISTED, end).map((item) => (
          <Row
            key={item}
            class={`collins-item ${table.trace.side[item] ? "open" : ""}`}
            selected={spot.id === String(item)}
            onSelect={() => props.select({ ...spot, id: String(item) })}
          >
            <span>{table.rule(item)}</span>
            <span class="collins-number">{formatLogprob(table.trace.score[item], 2)}</span>
          </Row>
        ))}
        {items.length > LISTED && (
          <p class="footnote">{formatCount(items.length - LISTED)} more are not listed.</p>
        )}
      </Scroller>
    </Panel>
  );
}

function Table({ table }: { table: Decoding }) {
  const step = stepIn(table, position);
  const now = table.steps[step - 1];
  const held = selection.value;
  const selected = held?.table === table && held.step === step ? held.spot : null;
  const select = (spot: Spot | null) => {
    selection.value = { table, step, spot };
  };
  const spotOf = (item: number): Spot => {
    const { start, end } = table.cellOf[item];
    return { start, end, id: String(item) };
  };

  const { used, words } = table.trace;
  const ended = step > table.steps.length;
  const picked = selected?.id === undefined ? null : Number(selected.id);
  const item = picked ?? now?.item ?? (ended ? (used[0] ?? null) : null);
  const current =
    item !== null ? spotOf(item) : now && { start: now.cell.start, end: now.cell.end };
  const sources = item === null || (ended && picked === null) ? [] : table.sources(item);
  const links = ended && picked === null ? table.branches() : [];
  const kind = picked === null ? table.describe(step).rule?.kind : table.kindOf(picked);
  return (
    <div class="side-by-side">
      <div class="collins-table">
        <Triangle
          name="Decoder’s table"
          words={words}
          entries={entriesAt(table, step, (other) => other === item || sources.includes(other))}
          fullest={fullest.value}
          current={current}
          kind={kind}
          sources={sources.map(spotOf)}
          links={links.map(([parent, child]) => [spotOf(parent), spotOf(child)] as const)}
          selected={selected}
          onSelect={select}
        />
      </div>
      <div class="collins-cell">
        <CellItems
          table={table}
          step={step}
          spot={selected ?? current ?? { start: 0, end: 1 }}
          select={select}
        />
      </div>
    </div>
  );
}

export function DecoderTable() {
  const table = decoding.value;
  return (
    <>
      <div class="toolbar">
        <Select
          label="Beam"
          hint="Drop an item whose probability, times its prior, is below this share of its cell’s best"
          bind={beam}
          choices={SHARE_CHOICES}
        />
        <Select
          label="PCFG posterior"
          hint="Build no item that a first pass, without head words, finds less likely than this"
          bind={posterior}
          choices={SHARE_CHOICES}
        />
        <Switch label="Best parse only" bind={bestOnly} />
        <Switch label="Rule card" bind={card} />
        {table && (
          <span class="toolbar-end muted" data-testid="item-count">
            {plural(table.trace.rule.length, "item")}
          </span>
        )}
      </div>
      {table && <Table table={table} />}
      {table && card.value && (
        <div class="collins-card">
          <RuleCard
            rules={Object.values(RULES)}
            active={table.describe(stepIn(table, position)).rule?.name}
          />
        </div>
      )}
    </>
  );
}
