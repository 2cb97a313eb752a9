/** The errors, grouped by their tags, and the whole text as it was chunked. */
import { batch } from "@preact/signals";
import type { ComponentChildren } from "preact";
import type { ChunkedSentence, ChunkList } from "../engine/protocol";
import { query } from "../engine/query";
import { numberField } from "../state/fields";
import { asText } from "../ui/bound";
import { formatCount, plural } from "../ui/format";
import { Empty } from "../ui/notices";
import { Pager } from "../ui/Pager";
import { Row } from "../ui/Row";
import { Scroller } from "../ui/Scroller";
import { VirtualList } from "../ui/VirtualList";
import { Bracketed } from "./Bracketed";
import { type Chunk, sameChunk } from "./narration";
import { NoGold } from "./ScoresView";
import { chunker, loop, rules, scores, sentence, setup, text, types, view } from "./state";

const CONTEXT = 4;

/** The rank of the chosen pattern of errors, from 1. None means all errors. */
const pattern = numberField("chunk.errors", null, {
  min: 1,
  resetBy: [rules, loop, text, types, chunker],
});
const page = numberField("chunk.page", 1, { min: 1, resetBy: [pattern, view] });

const list = (which: () => number | null) =>
  query(
    "chunk.results.listing",
    () => setup.value && { ...setup.value, pattern: which(), page: page.value },
  );
export const errors = list(() => (pattern.value ?? 0) - 1);
export const sentences = list(() => null);

function extraTo(gold: readonly Chunk[] | null) {
  return (chunk: Chunk) => (!gold || gold.some((one) => sameChunk(one, chunk)) ? "" : "extra");
}

function Entries(props: {
  label: string;
  listed: ChunkList;
  hint: string;
  show(one: ChunkedSentence, at: number): ComponentChildren;
}) {
  const { listed } = props;
  const open = (number: number) => () =>
    batch(() => {
      sentence.value = number;
      view.value = "";
    });
  return (
    <div class="fill">
      <div class="toolbar">
        <small>{props.hint}</small>
        {listed.pages > 1 && (
          <span class="toolbar-end">
            <Pager noun="Page" bind={asText(page)} count={String(listed.pages)} />
          </span>
        )}
      </div>
      <Scroller label={props.label} key={page.value}>
        {listed.sentences.map((one, at) => (
          <Row key={at} class="chunk-entry" onSelect={open(one.number)}>
            <small>{one.number}</small>
            {props.show(one, at)}
          </Row>
        ))}
      </Scroller>
    </div>
  );
}

function ErrorInContext({
  one,
  error,
}: {
  one: ChunkedSentence;
  error: ChunkList["errors"][number];
}) {
  const { words, found } = one;
  const gold = one.gold ?? [];
  const [kind, chunk] = error;
  const cuts = (at: number) => [...gold, ...found].some(([start, end]) => start < at && at < end);
  let [from, to] = [Math.max(0, chunk[0] - CONTEXT), Math.min(words.length, chunk[1] + CONTEXT)];
  while (cuts(from)) from--;
  while (cuts(to)) to++;
  const markIf = (side: string) => (other: Chunk) =>
    side === kind && sameChunk(other, chunk) ? kind : "";
  return (
    <span class="chunk-pair">
      <span class="visually-hidden">
        {kind} {chunk[2]}.
      </span>
      <small>Gold</small>
      <Bracketed tokens={words} chunks={gold} mark={markIf("missed")} within={[from, to]} />
      <small>Found</small>
      <Bracketed tokens={words} chunks={found} mark={markIf("extra")} within={[from, to]} />
    </span>
  );
}

export function ErrorsView() {
  const [scored, listed] = [scores.reply.value, errors.reply.value];
  if (!scored?.total) return <NoGold />;
  if (scored.errors === 0)
    return <Empty>No errors: every chunk is right, and none is missed.</Empty>;
  const row = (rank: number) => {
    const group = scored.patterns[rank - 1];
    const select = () => {
      pattern.value = rank || null;
    };
    return (
      <Row class="chunk-pattern" selected={rank === (pattern.value ?? 0)} onSelect={select}>
        <b>{formatCount(group?.count ?? scored.errors)}</b>
        {group ? (
          <>
            <span class={`chunk-span ${group.kind}`}>
              {group.kind} {group.label}
            </span>
            <code title={group.tags.join(" ")}>{group.tags.map((tag) => `<${tag}>`).join("")}</code>
          </>
        ) : (
          "All errors"
        )}
      </Row>
    );
  };
  return (
    <div class="side-by-side chunk-errors">
      <VirtualList
        label="Errors by their tags"
        count={scored.patterns.length + 1}
        rowHeight={32}
        row={row}
      />
      {listed && (
        <Entries
          label="Errors"
          listed={listed}
          hint={`${plural(scored.patterns[(pattern.value ?? 0) - 1]?.count ?? scored.errors, "error")}. Pick one to step through its sentence.`}
          show={(one, at) => <ErrorInContext one={one} error={listed.errors[at]} />}
        />
      )}
    </div>
  );
}

export function SentencesView() {
  const listed = sentences.reply.value;
  if (!listed) return <Empty>{sentences.pending.value && "Chunking…"}</Empty>;
  return (
    <Entries
      label="Chunked sentences"
      listed={listed}
      hint="Pick a sentence to step through it."
      show={({ words, found, gold }) => (
        <Bracketed tokens={words} chunks={found} mark={extraTo(gold)} />
      )}
    />
  );
}
