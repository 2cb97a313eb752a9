import { PythonEditor } from "../../sandbox/PythonEditor";
import { TASKS } from "../../sandbox/tasks";
import { locked, question, text } from "./state";
import { READ_ONLY } from "./TextAnswers";

export function CodeAnswer() {
  const { title, statement, skeleton } = TASKS[question.value.algorithm] ?? {};
  return (
    <div class="workings fill">
      <p class="footnote">
        <b>{title}:</b> {statement}
      </p>
      <div class="answer-editor">
        <PythonEditor
          label="Your code"
          value={text.value || (locked.value ? "" : (skeleton ?? ""))}
          onChange={(code) => (text.value = code || "\n")}
          extensions={locked.value ? READ_ONLY : []}
        />
      </div>
    </div>
  );
}
