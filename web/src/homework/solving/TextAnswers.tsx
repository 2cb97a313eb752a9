/** Answers that are typed. */
import { EditorState } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { useEffect, useMemo, useRef } from "preact/hooks";
import { CodeEditor } from "../../editor/CodeEditor";
import type { Diagnostic, Fault } from "../../engine/protocol";
import { check, marked } from "./checking";
import { drawing, locked, question, replyOf, shownTask, text } from "./state";

export const READ_ONLY = EditorState.readOnly.of(true);

function onItsLine(fault: Fault): Diagnostic {
  const line = Number(fault.at);
  const place = { line, column: 1, end_line: line, end_column: 1000 };
  return { severity: "error", message: fault.text, place, fixes: [], file: null };
}

/** With `byLine`, a fault's place is a line, which is underlined. */
export function AnswerEditor(props: { label: string; placeholder: string; byLine?: boolean }) {
  const faults = marked.value;
  const diagnostics = useMemo(() => (props.byLine ? faults.map(onItsLine) : []), [faults]);
  const editor = useRef<EditorView | null>(null);
  // Pointing adds lines at the end.
  useEffect(() => {
    const view = editor.current;
    if (props.byLine && view && !view.hasFocus && !locked.value)
      view.scrollDOM.scrollTop = view.scrollDOM.scrollHeight;
  }, [text.value]);
  return (
    <div class="answer-editor">
      <CodeEditor
        label={props.label}
        bind={text}
        placeholder={locked.value ? "" : props.placeholder}
        diagnostics={diagnostics}
        onView={(view) => (editor.current = view)}
        extensions={locked.value ? READ_ONLY : []}
      />
    </div>
  );
}

export function GrammarAnswer() {
  const reading = replyOf(drawing)?.reading;
  return (
    <div class="workings fill">
      <AnswerEditor label="Your grammar" placeholder={"S -> A B\nA -> 'a'"} />
      <p class="footnote">{reading ? `Read as: ${reading}.` : "\u00a0"}</p>
    </div>
  );
}

export function NumberAnswer() {
  const submit = (event: Event) => {
    event.preventDefault();
    if (shownTask.value.checks && !locked.value && text.value.trim()) check();
  };
  return (
    <form class="workings number-answer" onSubmit={submit}>
      <label>
        {question.value.kind === "count" ? "Number of parses" : "Probability"}
        <input
          type="text"
          autocomplete="off"
          readOnly={locked.value}
          value={text.value}
          onInput={(event) => (text.value = event.currentTarget.value)}
        />
      </label>
    </form>
  );
}
