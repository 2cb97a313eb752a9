/** Trees, built by pointing or typed in brackets. Pointing writes the brackets. */
import { useSignal } from "@preact/signals";
import { useMemo } from "preact/hooks";
import type { Posing } from "../../engine/protocol";
import { TreeFigure } from "../../figures/TreeFigure";
import { Button, IconButton } from "../../ui/controls";
import { marked } from "./checking";
import { asRow, joined, partsOf, rowOf, written } from "./parts";
import { drawing, locked, replyOf, text } from "./state";
import { AnswerEditor } from "./TextAnswers";

export function TreesAnswer({ tokens, rules, start }: Posing) {
  const chosen = useSignal(0);
  /** The first and the last part that are picked. */
  const picked = useSignal<[number, number] | null>(null);
  const { trees, problem } = replyOf(drawing) ?? {};
  const blank = useMemo(() => rowOf(tokens), [tokens]);
  const rows = useMemo(() => (trees?.length ? trees.map(asRow) : [blank]), [trees, blank]);
  const at = Math.min(chosen.value, rows.length - 1);
  const parts = partsOf(rows[at]);
  const [from, to] = picked.value ?? [0, -1];
  const held = parts.slice(from, to + 1);
  // Pointing writes all the trees again, and would drop any text that was not read.
  const idle = !drawing.fresh.value || Boolean(problem);

  const all = rows.map((row) =>
    written(
      partsOf(row).map(({ brackets }) => brackets),
      start,
    ),
  );
  const write = (trees: string[], show = at) => {
    text.value = trees.join("\n");
    picked.value = null;
    chosen.value = show;
  };
  const replace = (...others: string[]) => {
    const row = parts.map(({ brackets }) => brackets).toSpliced(from, held.length, ...others);
    write(all.with(at, written(row, start)));
  };
  const own = held.map(({ brackets }) => brackets);
  const pick = (node: number) => {
    const part = parts.findLastIndex((one) => one.node <= node);
    if (locked.value || part < 0) return;
    if (held.length === 0) picked.value = [part, part];
    else
      picked.value = from <= part && part <= to ? null : [Math.min(from, part), Math.max(to, part)];
  };
  const mark = (node: number) => {
    if (node === 0) return "ground";
    if (rows[at].parents[node] !== 0) return undefined;
    return held.some((part) => part.node === node) ? "picked" : "loose";
  };
  const faulty = new Set(marked.value.map(({ at }) => Number(at) - 1));
  const disabled = idle || held.length === 0;
  return (
    <div class="workings fill">
      <div class="cluster toolbar tree-choice">
        {rows.map((_, index) => (
          <Button
            key={index}
            small
            aria-pressed={index === at}
            onClick={() => {
              chosen.value = index;
              picked.value = null;
            }}
          >
            Tree {index + 1} {faulty.has(index) && "✗"}
          </Button>
        ))}
        {!locked.value && (
          <>
            <Button
              small
              quiet
              disabled={idle}
              onClick={() =>
                write(
                  [
                    ...all,
                    joined(
                      "?",
                      partsOf(blank).map(({ brackets }) => brackets),
                    ),
                  ],
                  rows.length,
                )
              }
            >
              New tree
            </Button>
            <Button
              small
              quiet
              disabled={idle}
              onClick={() => write([...all, all[at]], rows.length)}
            >
              Copy this tree
            </Button>
            <IconButton
              icon="bin"
              label="Remove this tree"
              disabled={idle}
              onClick={() => write(all.toSpliced(at, 1), Math.max(0, at - 1))}
            />
          </>
        )}
      </div>
      <div class="picture">
        <TreeFigure tree={rows[at]} mark={mark} onSelect={pick} />
      </div>
      {!locked.value && (
        <div class="cluster answer-bar">
          <span class="muted">
            {held.length ? "Join under" : "Click one part or several, then"}
          </span>
          {[...new Set(rules.map(({ lhs }) => lhs))].map((label) => (
            <Button
              key={label}
              small
              disabled={disabled}
              onClick={() => replace(joined(label, own))}
            >
              {label}
            </Button>
          ))}
          {rules
            .filter(({ rhs }) => rhs === "ε")
            .map(({ lhs }) => (
              <span key={lhs} class="cluster">
                <Button
                  small
                  quiet
                  disabled={disabled}
                  onClick={() => replace(joined(lhs, []), ...own)}
                >
                  Empty {lhs} before
                </Button>
                <Button
                  small
                  quiet
                  disabled={disabled}
                  onClick={() => replace(...own, joined(lhs, []))}
                >
                  Empty {lhs} after
                </Button>
              </span>
            ))}
          <Button
            small
            quiet
            disabled={disabled}
            onClick={() => replace(...held.flatMap(({ below }) => below))}
          >
            Take apart
          </Button>
        </div>
      )}
      <AnswerEditor label="Your trees, in brackets" placeholder="Or type them: (S (A a) (B b))" />
    </div>
  );
}
