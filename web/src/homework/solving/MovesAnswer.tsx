/** A shift-reduce parse, driven by buttons or typed. The figure is the stack and the unread words. */
import { useSignal } from "@preact/signals";
import type { Posing } from "../../engine/protocol";
import { TreeFigure } from "../../figures/TreeFigure";
import { Button, IconButton, TextBox } from "../../ui/controls";
import { ruleText } from "../../ui/quoting";
import { withLine, withoutLastLine } from "./lines";
import { drawing, locked, replyOf, text } from "./state";
import { AnswerEditor } from "./TextAnswers";

const MOST_BUTTONS = 30;

export function MovesAnswer({ rules, tokens }: Posing) {
  const wanted = useSignal("");
  const { trees: [row] = [], read = 0, lines = [], problem } = replyOf(drawing) ?? {};
  const typed = text.value.split("\n").filter((line) => line.trim()).length;
  // A new move takes the place of a last one that could not be made.
  const disabled = !drawing.fresh.value || (Boolean(problem) && typed !== new Set(lines).size + 1);
  const make = (move: string) => () => {
    text.value = withLine(problem ? withoutLastLine(text.value) : text.value, move);
  };
  // Of the rules for one word, only those of the word last shifted. They come last, as they change.
  const ofWord = (rhs: string) => /^'[^ ]*'$/.test(rhs);
  const usable = [
    ...rules.filter(({ rhs }) => !ofWord(rhs)),
    ...rules.filter(({ rhs }) => rhs === `'${tokens[read - 1]}'`),
  ].map(({ lhs, rhs }) => `${lhs} → ${rhs}`);
  const listed = usable.filter((rule) => rule.toLowerCase().includes(wanted.value.toLowerCase()));
  const mark = (node: number) => {
    if (node === 0) return "ground";
    if (row.parents[node] !== 0) return undefined;
    return row.words.indexOf(node) >= read ? "to-read" : "picked";
  };
  return (
    <div class="workings with-editor">
      <div class="picture">
        {row && <TreeFigure name="Stack" tree={row} mark={mark} onSelect={() => {}} />}
        <p class="footnote">What is boxed is on the stack. Grey words are still to be read.</p>
      </div>
      <div class="fill">
        {!locked.value && (
          <div class="cluster answer-bar">
            <Button disabled={disabled} onClick={make("shift")}>
              Shift
            </Button>
            <IconButton
              icon="undo"
              label="Undo"
              disabled={typed === 0}
              onClick={() => (text.value = withoutLastLine(text.value))}
            />
            <span class="muted">or reduce by</span>
            {(usable.length > MOST_BUTTONS || wanted.value) && (
              <TextBox search label="Find a rule" bind={wanted} placeholder="Find a rule" />
            )}
            <div class="cluster">
              {listed.slice(0, MOST_BUTTONS).map((rule) => (
                <Button key={rule} small disabled={disabled} onClick={make(`reduce ${rule}`)}>
                  {ruleText(rule)}
                </Button>
              ))}
            </div>
          </div>
        )}
        <AnswerEditor
          byLine
          label="Your moves"
          placeholder={"Or type them:\nshift\nreduce A -> B C"}
        />
      </div>
    </div>
  );
}
