import { PythonEditor } from "../../sandbox/PythonEditor";
import { TASKS } from "../../sandbox/tasks";
import { openWork } from "../../state/open";
import { LinkButton } from "../../ui/controls";
import { locked, question, reviewed, shownTask, text } from "./state";
import { READ_ONLY } from "./TextAnswers";

export function CodeAnswer() {
  const { algorithm } = question.value;
  const { title, statement, skeleton } = TASKS[algorithm] ?? {};
  const watch = () => {
    const { grammar, sentence } = BUILD.opening.state;
    const own = { algorithm: "own", own: algorithm, [`python-${algorithm}`]: text.value };
    openWork({ grammar, sentence, ...own }, "Opened a copy of the code. The task is in My work.");
  };
  return (
    <div class="workings fill">
      <p class="footnote">
        <b>{title}:</b> {statement}{" "}
        {text.value.trim() && (shownTask.value.checks || reviewed.value) && (
          <LinkButton onClick={watch}>Step through a copy</LinkButton>
        )}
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
