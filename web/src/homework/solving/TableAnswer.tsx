/** A table whose cells are filled in any order. Each is one line of the answer. */
import { useSignal } from "@preact/signals";
import { useMemo, useRef } from "preact/hooks";
import type { CellEntry, Posing } from "../../engine/protocol";
import { type Entries, type Span, Triangle } from "../../figures/Triangle";
import { Button, IconButton } from "../../ui/controls";
import { formatLogprob } from "../../ui/format";
import { quoted } from "../../ui/quoting";
import { marked } from "./checking";
import { drawing, locked, question, replyOf, text } from "./state";

const NONE: CellEntry[] = [];
const keyOf = ({ start, end }: Span) => `${start}-${end}`;

function cellText(answer: string, span: Span): string {
  const head = `${keyOf(span)}: `;
  return (
    answer
      .split("\n")
      .find((line) => line.startsWith(head))
      ?.slice(head.length) ?? ""
  );
}

function withCell(answer: string, span: Span, cell: string): string {
  const head = `${keyOf(span)}: `;
  const others = answer.split("\n").filter((line) => line && !line.startsWith(head));
  return [...others, ...(cell ? [head + cell] : [])].join("\n");
}

/** Short spans first. */
function spansOf(length: number): Span[] {
  return Array.from({ length }, (_, more) =>
    Array.from({ length: length - more }, (_, start) => ({ start, end: start + more + 1 })),
  ).flat();
}

export function TableAnswer({ tokens }: Posing) {
  const box = useRef<HTMLInputElement>(null);
  const place = useSignal(0);
  const spans = useMemo(() => spansOf(tokens.length), [tokens]);
  const [span, scored] = [spans[place.value], question.value.kind === "viterbi"];
  const [read, faults] = [replyOf(drawing)?.entries ?? NONE, marked.value];
  const entries = useMemo<Entries>(() => {
    const [cells, wrong] = [Map.groupBy(read, keyOf), new Set(faults.map(({ at }) => at))];
    return (start, end) =>
      (cells.get(keyOf({ start, end })) ?? []).map(({ label, logvalue }) => ({
        label,
        ...(logvalue !== null && {
          value: formatLogprob(logvalue),
          brief: formatLogprob(logvalue, 1),
        }),
        ...(wrong.has(`${start}-${end} ${label}`) && { fault: "wrong" as const, merit: 1 }),
      }));
  }, [read, faults]);
  const go = (to: number) => {
    place.value = (to + spans.length) % spans.length;
    if (!locked.value) box.current?.focus({ preventScroll: true });
  };
  return (
    <div class="workings fill">
      <div class="picture">
        <Triangle
          name={scored ? "Viterbi table" : "CKY table"}
          words={tokens}
          entries={entries}
          selected={span}
          faulty={spans.filter((one) => faults.some(({ at }) => at.split(" ")[0] === keyOf(one)))}
          onSelect={(spot) => spot && go(spans.findIndex((one) => keyOf(one) === keyOf(spot)))}
        />
      </div>
      <form
        class="cluster answer-bar cell-answer"
        onSubmit={(event) => {
          event.preventDefault();
          go(place.value + 1);
        }}
      >
        <label>
          <span>
            <b>
              Cell {span.start}–{span.end}
            </b>{" "}
            {quoted(tokens, span.start, span.end)}
          </span>
          <input
            ref={box}
            type="text"
            autocomplete="off"
            autocapitalize="off"
            enterKeyHint="next"
            spellcheck={false}
            readOnly={locked.value}
            placeholder={locked.value ? "" : scored ? "A 0.06, B 0.5 * 0.2" : "A, B"}
            value={cellText(text.value, span)}
            onInput={(event) =>
              (text.value = withCell(text.value, span, event.currentTarget.value))
            }
          />
        </label>
        <IconButton icon="back" label="The cell before" onClick={() => go(place.value - 1)} />
        <Button type="submit">Next cell</Button>
      </form>
    </div>
  );
}
