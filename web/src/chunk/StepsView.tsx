import { computed } from "@preact/signals";
import { useRef } from "preact/hooks";
import type { ChunkSteps } from "../engine/protocol";
import { playing } from "../stage/playback";
import { RuleChip } from "../stage/rules";
import { stepIn, type Timeline } from "../stage/timeline";
import { asText } from "../ui/bound";
import { DataTable, numeric } from "../ui/DataTable";
import { formatCount } from "../ui/format";
import { useSize } from "../ui/measure";
import { Empty } from "../ui/notices";
import { Pager } from "../ui/Pager";
import { Scroller } from "../ui/Scroller";
import { Bracketed } from "./Bracketed";
import { ChunkFigure } from "./ChunkFigure";
import { KINDS, timelineOf } from "./narration";
import { sentence, step, steps } from "./state";

const LISTED = 12;

export const timeline = computed(() => {
  const trace = steps.reply.value;
  return trace && timelineOf(trace, steps.request.value?.chunker === "baseline");
});
const now = computed(() => stepIn(timeline.value, step));

/** The line of the rule that the present step applies. */
export const activeLine = computed(() =>
  steps.fresh.value ? steps.reply.value?.rules[now.value - 1]?.line : undefined,
);

/** The rules, each with the tags as it left them. */
function Derivation({ trace }: { trace: ChunkSteps }) {
  const first = Math.max(0, Math.min(now.value - LISTED / 2, trace.rules.length - LISTED));
  return (
    <ol class="chunk-derivation" aria-label="Rules in order">
      {trace.rules.slice(first, first + LISTED).map((applied, at) => {
        const number = first + at + 1;
        const go = () => {
          playing.value = false;
          step.value = number;
        };
        return (
          <li key={number}>
            <button type="button" aria-current={number === now.value} onClick={go}>
              <span>
                <RuleChip {...KINDS[applied.kind]} /> <b>{applied.label}</b>{" "}
                <code>{applied.text}</code>
              </span>
              {number > now.value ? null : applied.acted_on.length === 0 ? (
                <small>no change</small>
              ) : (
                <Bracketed tokens={trace.sentence.tags} chunks={applied.chunks} />
              )}
            </button>
          </li>
        );
      })}
    </ol>
  );
}

/** What a learned chunker chose for each word so far, and what came second. */
function Choices({ trace }: { trace: ChunkSteps }) {
  const counted = steps.request.value?.chunker === "baseline";
  const figure = (value: number) => (counted ? formatCount(value) : value.toFixed(1));
  const unit = counted ? "Times in training" : "Score";
  const first = Math.max(0, now.value - LISTED);
  return (
    <DataTable columns={["Word", "Tag", "Chosen", numeric(unit), "Runner-up", numeric(unit)]}>
      {trace.choices.slice(first, now.value).map(([best, rival], at) => (
        <tr key={first + at} aria-current={first + at + 1 === now.value}>
          <th scope="row">{trace.sentence.words[first + at]}</th>
          <td>{trace.sentence.tags[first + at]}</td>
          <td>{best[0]}</td>
          <td class="number">{figure(best[1])}</td>
          <td>{rival?.[0]}</td>
          <td class="number">{rival && figure(rival[1])}</td>
        </tr>
      ))}
    </DataTable>
  );
}

function Sentence({ trace, line }: { trace: ChunkSteps; line: Timeline }) {
  const box = useRef<HTMLElement>(null);
  const { height } = useSize(box);
  const kind = line.describe(now.value).rule?.kind ?? "start";
  return (
    <Scroller label="The sentence and its chunks" class="chunk-steps" boxRef={box}>
      <ChunkFigure
        trace={trace}
        step={now.value}
        length={line.length}
        kind={kind}
        height={height}
      />
      {trace.rules.length > 0 && <Derivation trace={trace} />}
      {trace.choices.length > 0 && now.value > 0 && <Choices trace={trace} />}
    </Scroller>
  );
}

export function StepsView() {
  const [trace, line] = [steps.reply.value, timeline.value];
  if (!trace || !line) return <Empty>{steps.pending.value && "Chunking…"}</Empty>;
  return (
    <>
      <div class="toolbar">
        <Pager noun="Sentence" bind={asText(sentence)} count={String(trace.sentences)} />
        {trace.gold_iob && (
          <small class="toolbar-end chunk-key">
            <span class="right">✓ right</span>
            <span class="extra">✕ extra</span>
            <span class="missed">┄ missed</span>
          </small>
        )}
      </div>
      <Sentence trace={trace} line={line} />
    </>
  );
}
