import { call } from "../engine/client";
import { toCsv } from "../export/csv";
import { type Offer, useExports } from "../export/offers";
import { Stage, type StageTabs, type View } from "../stage/Stage";
import { Segmented, Select } from "../ui/controls";
import { useDrop } from "../ui/files";
import { plural } from "../ui/format";
import { Empty } from "../ui/notices";
import { Split } from "../ui/Split";
import { Workspace } from "../ui/Workspace";
import { useHistory } from "./history";
import { ErrorsView, errors, SentencesView, sentences } from "./Listings";
import { RulesPane } from "./RulesPane";
import { COUNTS, MEASURES, ScoresAside, ScoresView } from "./ScoresView";
import { StepsView, timeline } from "./StepsView";
import {
  chunker,
  overview,
  reading,
  scores,
  setup,
  source,
  step,
  steps,
  types,
  view,
} from "./state";
import { openText, TextPane, TrainingPane } from "./TextPanes";

const VIEWS: readonly View[] = [
  { id: "steps", title: "Steps", Picture: StepsView, Aside: ScoresAside, timeline, source: steps },
  {
    id: "sentences",
    title: "Sentences",
    Picture: SentencesView,
    Aside: ScoresAside,
    source: sentences,
  },
  { id: "errors", title: "Errors", Picture: ErrorsView, source: errors },
  { id: "scores", title: "Scores", Picture: ScoresView, source: scores },
];
const TABS = Object.groupBy(VIEWS, ({ title }) => title) as StageTabs;

function offers(): Offer[] {
  const [asked, scored] = [setup.value, scores.reply.value];
  if (!asked || !scored || !scores.fresh.value) return [];
  const columns = async () => (await call("chunk.results.columns", asked)).text;
  const found: Offer[] = [
    { group: "Chunked text", title: "CoNLL", file: "chunks.txt", make: columns },
  ];
  if (!scored.total) return found;
  const keys = [...MEASURES, ...COUNTS].map(([key]) => key);
  const rows = [scored.total, ...scored.types].map((row) => [
    row.label,
    ...keys.map((k) => row[k]),
  ]);
  const make = () => toCsv([["type", ...keys], ...rows]);
  return [...found, { group: "Scores", title: "CSV", file: "chunk-scores.csv", make }];
}

function TypeSelect() {
  const known = overview.reply.value?.types ?? [];
  const ofRules = chunker.value === "rules" ? (reading.reply.value?.labels.join(",") ?? "") : "";
  const lists = [...new Set([ofRules, types.value, ...known])].filter(Boolean);
  const choices = lists.map((list) => [list, `${list.replaceAll(",", ", ")} only`] as const);
  return known.length === 0 && !types.value ? null : (
    <Select label="Score" bind={types} choices={[["", "All types"], ...choices]} />
  );
}

function Totals() {
  const reply = setup.value && scores.reply.value;
  const total = reply?.total;
  if (!total) return null;
  const heldOut = scores.request.value?.chunker !== "rules" && !scores.request.value?.training;
  return (
    <output
      class="chunk-totals toolbar-end"
      data-testid="chunk-scores"
      data-stale={!scores.fresh.value}
    >
      <small>{plural(reply.sentences, heldOut ? "held-out sentence" : "sentence")}</small>
      {MEASURES.map(([key, title]) => (
        <span key={key}>
          {title} <b>{total[key].toFixed(2)}</b>
        </span>
      ))}
    </output>
  );
}

function Results() {
  useHistory();
  useExports(offers());
  const badRules = chunker.value === "rules" && reading.refusal.value.length > 0;
  const blank = source.value === "text" && !setup.value;
  return (
    <div class="run">
      <div class="toolbar chunk-bar">
        <Segmented
          label="Chunker"
          bind={chunker}
          choices={[
            ["rules", "Rules"],
            ["baseline", "Baseline"],
            ["perceptron", "Perceptron"],
          ]}
        />
        <TypeSelect />
        <Totals />
      </div>
      {blank ? (
        <Empty>Type some tagged text, or open or drop a file of it.</Empty>
      ) : (
        <Stage
          tabs={TABS}
          chosen={view}
          position={step}
          broken={badRules || overview.refusal.value.length > 0}
        />
      )}
    </div>
  );
}

export function ChunkWorkspace() {
  return (
    <div class="fill chunk" {...useDrop(openText)}>
      <Workspace noun="Inputs">
        <Split direction="column" share={60} label="Height of the rules">
          {chunker.value === "rules" ? <RulesPane /> : <TrainingPane />}
          <TextPane />
        </Split>
        <Results />
      </Workspace>
    </div>
  );
}
