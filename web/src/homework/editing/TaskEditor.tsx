import { CodeEditor } from "../../editor/CodeEditor";
import type { Question, Task } from "../../engine/protocol";
import { query } from "../../engine/query";
import { boundTo } from "../../ui/bound";
import { type Bound, Button, Switch } from "../../ui/controls";
import { GRAMMAR_BYTES } from "../../ui/files";
import { Menu, MenuItem } from "../../ui/Menu";
import { Notices } from "../../ui/notices";
import { OpenButton, openInto } from "../../ui/opening";
import { PaneHead } from "../../ui/PaneHead";
import { Scroller } from "../../ui/Scroller";
import { sharing } from "../../ui/sharing";
import { Field } from "../Field";
import { KINDS } from "../kinds";
import { newQuestion } from "../opening";
import { changeTask, task as openTask, report } from "../state";
import { QuestionEditor } from "./QuestionEditor";

const reading = query("grammar.read", () => {
  const { grammar = "", notation = "", start = "" } = openTask.value ?? {};
  return grammar.trim() ? { grammar, notation, start } : null;
});

export function TaskEditor({ task }: { task: Task }) {
  const bound = <Key extends keyof Task>(key: Key): Bound<Task[Key]> =>
    boundTo(
      () => (openTask.value ?? task)[key],
      (value) => changeTask({ [key]: value }),
    );
  const add = (kind: Question["kind"]) =>
    changeTask({ questions: [...task.questions, newQuestion(kind)] });
  const read = reading.fresh.value ? reading.reply.value : null;
  return (
    <div class="sheet">
      <section class="sheet-side pane" aria-label="The task’s grammar">
        <PaneHead title="Grammar">
          <OpenButton label="Open a grammar" onFiles={openInto(bound("grammar"), GRAMMAR_BYTES)} />
        </PaneHead>
        <CodeEditor label="Grammar" bind={bound("grammar")} diagnostics={read?.diagnostics} />
        <div class="padded">
          {read?.read_as && <p class="muted">Read as: {read.read_as}.</p>}
          <Field label="Sentence" bind={bound("sentence")} rows={2} />
        </div>
      </section>
      <Scroller label="The task" class="task-form">
        <div>
          <Field label="Title" bind={bound("title")} placeholder="Homework 2: charts" />
          <Field label="Instructions" bind={bound("instructions")} rows={3} />
          <fieldset class="cluster task-switches">
            <legend class="visually-hidden">What students may use</legend>
            <Switch label="Checks" bind={bound("checks")} hint="Say what is wrong, and why" />
            <Switch label="Hints" bind={bound("hints")} hint="Lead up to the next step" />
            <Switch label="Show" bind={bound("show")} hint="End a question, and see its answer" />
            <Switch
              label="A variant for each student"
              bind={bound("variants")}
              hint="Another sentence of the same length and ambiguity, chosen by their name"
            />
          </fieldset>
          <Notices diagnostics={report.refusal.value} />
          {task.questions.map((question, at) => (
            <QuestionEditor key={question.id} task={task} at={at} />
          ))}
          <div class="cluster task-ending">
            <Menu label="Add a question" icon="plus">
              {Object.entries(KINDS).map(([kind, { title }]) => (
                <MenuItem key={kind} title={title} onClick={() => add(kind as Question["kind"])} />
              ))}
            </Menu>
            <Button primary onClick={() => (sharing.value = true)}>
              Give to students
            </Button>
          </div>
        </div>
      </Scroller>
    </div>
  );
}
