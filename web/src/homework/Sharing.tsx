/** What Share does in this workspace. Neither hidden tests nor a class's work may get into a link. */
import { useMemo } from "preact/hooks";
import type { Task } from "../engine/protocol";
import { download, fileStem } from "../export/download";
import { heading } from "../state/current";
import { Button } from "../ui/controls";
import { Dialog } from "../ui/Dialog";
import { plural } from "../ui/format";
import { Icon } from "../ui/Icon";
import { Notice } from "../ui/notices";
import { Copyable, LongLink, linkTo } from "../ui/sharing";
import { Field } from "./Field";
import { handInText, sheetText, studentsCopy, taskText } from "./formats";
import { name, sheet } from "./solving/state";
import { mode, task, taskProblem } from "./state";

interface Props {
  task: Task;
  onClose(): void;
}

function SaveButton(props: { title: string; names: string[]; text(): string }) {
  const file = `${fileStem(props.names.join(" ").slice(0, 100)).replace(/^-|-$/g, "")}.edgewise.json`;
  return (
    <Button onClick={() => download(file, `${props.text()}\n`)}>
      <Icon name="download" /> {props.title}
    </Button>
  );
}

function GiveOut({ task, onClose }: Props) {
  const copy = useMemo(() => studentsCopy(task), [task]);
  const link = linkTo({ workspace: "homework", "homework.task": taskText(copy) });
  return (
    <Dialog title="Give the task to students" onClose={onClose}>
      {taskProblem.value && <Notice kind="error">{taskProblem.value}</Notice>}
      {taskProblem.value === "" && (
        <>
          <p>
            Students get this link, or their file. Neither holds your hidden tests. If you change
            the grammar or a sentence later, their answers are marked against the new one.
          </p>
          {copy.questions.some(({ model }) => model) && (
            <Notice>
              It holds your model answer, which checks, hints and Show need. A student who unpacks
              it can read that.
            </Notice>
          )}
          <LongLink link={link} />
          {link && <Copyable label="Link" text={link} now />}
        </>
      )}
      <p class="muted">
        {!heading.value?.untouched && "Your own copy is in My work. "}To mark on another computer,
        save your own copy.
      </p>
      <div class="cluster">
        {taskProblem.value === "" && (
          <SaveButton
            title="Save the students’ file"
            names={[task.title || "task"]}
            text={() => taskText(copy, 2)}
          />
        )}
        <SaveButton
          title="Save your own copy"
          names={[task.title || "task", "teacher"]}
          text={() => taskText(task, 2)}
        />
      </div>
    </Dialog>
  );
}

function HandIn({ task, onClose }: Props) {
  const [copy, done] = [studentsCopy(task), sheet.value];
  const keys = { "homework.task": taskText(copy), "homework.answers": sheetText(done) };
  const link = linkTo({ workspace: "homework", ...keys });
  const blank = task.questions.filter(({ id }) => !done.answers[id]?.text.trim()).length;
  return (
    <Dialog title="Hand in" onClose={onClose}>
      <p>
        Send your teacher this link, or the file. It holds your name and answers, and how many
        checks and hints you used. Edgewise sends nothing itself.
      </p>
      {blank > 0 && (
        <Notice kind="warning">{plural(blank, "question has", "questions have")} no answer.</Notice>
      )}
      {!task.variants && <Field label="Your name" bind={name} />}
      {done.name.trim() ? (
        <>
          <LongLink link={link} />
          {link && <Copyable label="Link" text={link} />}
          <SaveButton
            title="Save as a file"
            names={[done.name, task.title, "hand-in"]}
            text={() => handInText(copy, done)}
          />
        </>
      ) : (
        <Notice>Give your name first.</Notice>
      )}
    </Dialog>
  );
}

export function HomeworkSharing({ onClose }: { onClose(): void }) {
  if (!task.value)
    return (
      <Dialog title="Nothing to share" onClose={onClose}>
        Open a task first.
      </Dialog>
    );
  const Chosen = mode.value === "solve" ? HandIn : GiveOut;
  return <Chosen task={task.value} onClose={onClose} />;
}
