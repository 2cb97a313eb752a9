import { computed, signal } from "@preact/signals";
import { query } from "../../engine/query";
import { useExports } from "../../export/offers";
import { type Spot, Triangle, tableOffers } from "../../figures/Triangle";
import type { View } from "../../stage/Stage";
import { stepIn } from "../../stage/timeline";
import { Empty } from "../../ui/notices";
import { step } from "../state";
import { CcgModel } from "./model";
import { timelineOf } from "./narration";
import { Untrained } from "./Sources";
import { chosenAlgorithm, problem } from "./state";
import { Agenda, CellWays } from "./TableAsides";

const NAME = "CCG table";

const trace = query(
  "ccg.animation.trace",
  () => problem.value && { ...problem.value, algorithm: chosenAlgorithm.value },
);
const live = computed(() => trace.reply.value && new CcgModel(trace.reply.value));
const timeline = computed(() => live.value && timelineOf(live.value));
const at = computed(() => stepIn(timeline.value, step));

/** A selection lasts until the table is another. */
const selection = signal<{ model: CcgModel; spot: Spot | null } | null>(null);
const selected = computed(() =>
  selection.value?.model === live.value ? selection.value.spot : null,
);

function select(spot: Spot | null): void {
  selection.value = live.value && { model: live.value, spot };
}

function Table({ model }: { model: CcgModel }) {
  const { words, events } = model.trace;
  const now = at.value;
  const table = { words, entries: model.entriesAt(now) };
  useExports(tableOffers(NAME, table));
  const event = now > 0 && now <= model.length ? now - 1 : null;
  const chosen = selected.value;
  const picked = chosen && model.itemsAt(chosen, now).find((item) => String(item) === chosen.id);
  const top = picked ?? (event === null ? model.goalAt(now) : undefined);
  const fate = event === null ? null : events.fate[event];
  const current = event === null ? null : model.spot(events.item[event]);
  const parts = event === null || fate === "finished" ? [] : model.parts(event);
  return (
    <Triangle
      {...table}
      name={NAME}
      fullest={model.fullest}
      growsUp
      current={current && fate === "spurious" ? { ...current, id: undefined } : current}
      kind={timeline.value?.describe(now).rule?.kind}
      sources={parts.map((part) => model.spot(part))}
      links={top === undefined ? undefined : model.linksBelow(top, now)}
      selected={chosen}
      onSelect={select}
    />
  );
}

function Picture() {
  const model = live.value;
  if (model?.trace.words.length === 0) return <Empty>Type a sentence to fill the table.</Empty>;
  return model ? <Table model={model} /> : <Untrained />;
}

function Aside() {
  const model = live.value;
  if (!model?.trace.words.length) return null;
  if (model.trace.algorithm === "astar" && !selected.value)
    return <Agenda model={model} at={at.value} />;
  return <CellWays model={model} at={at.value} selected={selected.value} select={select} />;
}

export const tableView: View = {
  id: "table",
  title: "Table",
  Picture,
  Aside,
  timeline,
  source: trace,
};
