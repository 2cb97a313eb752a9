import { useSignal } from "@preact/signals";
import { useEffect, useMemo } from "preact/hooks";
import { paused } from "../../engine/client";
import { download, fileStem } from "../../export/download";
import { editWork } from "../../state/open";
import { toast } from "../../state/toast";
import { Button } from "../../ui/controls";
import { Dialog } from "../../ui/Dialog";
import { pickFiles, useDrop } from "../../ui/files";
import { plural } from "../../ui/format";
import { Icon } from "../../ui/Icon";
import { Empty, Notice, Notices } from "../../ui/notices";
import { Field } from "../Field";
import { savedHandIns, savedTask, task, taskProblem } from "../state";
import { reading, takeFiles, takeTask } from "./intake";
import { Results } from "./Results";
import { finished, gradebook, handIns, markAll, marked, runCode, unrun } from "./state";

async function pickTask(): Promise<void> {
  const [file] = await pickFiles(false);
  if (file) await takeTask(file);
}

function NoTask() {
  const drop = useDrop((files) => (files.length === 1 ? takeTask(files[0]) : takeFiles(files)));
  const waiting = handIns.value.length;
  return (
    <div class="fill" {...drop}>
      <Empty>
        <p>
          Drop your own copy of the task here, with its hand-ins if you like. To mark plain grammar
          files, drop a list of tests first.
        </p>
        {waiting > 0 && <p>{plural(waiting, "hand-in is", "hand-ins are")} waiting.</p>}
        <Button primary onClick={pickTask}>
          Open a task or a list of tests
        </Button>
      </Empty>
    </div>
  );
}

function PasteLinks() {
  const [open, pasted] = [useSignal(false), useSignal("")];
  const add = () => {
    void takeFiles([new File([pasted.value], "Pasted")]);
    [open.value, pasted.value] = [false, ""];
  };
  return (
    <>
      <Button onClick={() => (open.value = true)}>
        <Icon name="link" /> Paste links
      </Button>
      {open.value && (
        <Dialog title="Paste links" onClose={() => (open.value = false)}>
          <Field mono rows={8} label="Links, with any text around them" bind={pasted} />
          <Button primary disabled={!/z(=|%3D|%253D)/i.test(pasted.value)} onClick={add}>
            Mark them
          </Button>
        </Dialog>
      )}
    </>
  );
}

function Progress({ doing, done, total }: { doing: string; done: number; total: number }) {
  return (
    <span class="cluster" aria-busy="true">
      {doing} {done + 1} of {total}… <progress aria-label={doing} max={total} value={done} />
    </span>
  );
}

function RunCode() {
  const [total, left] = [useSignal(0), unrun.value.length];
  const stop = useMemo(() => new AbortController(), [total.value > 0]);
  useEffect(() => () => stop.abort(), [stop]);
  useEffect(() => {
    if (total.value > 0)
      runCode(stop.signal)
        .catch(
          (error: Error) => stop.signal.aborted || toast(`The code was not run. ${error.message}`),
        )
        .finally(() => (total.value = 0));
  }, [stop]);
  if (left === 0 || !finished.value) return null;
  return (
    <Notice>
      {total.value > 0 ? (
        <Progress doing="Running" done={total.value - left} total={total.value} />
      ) : (
        `${plural(left, "answer is", "answers are")} Python, which has not been run. It runs apart from your work and from the network.`
      )}
      <Button small onClick={() => (total.value = total.value ? 0 : left)}>
        {total.value > 0 ? "Stop" : "Run the class’s code"}
      </Button>
    </Notice>
  );
}

export function MarkView() {
  const [shown, count] = [task.value, handIns.value.length];
  const ready = taskProblem.value === "" && !paused.value;
  useEffect(() => {
    const stop = new AbortController();
    if (ready)
      markAll(stop.signal).catch(() => {}); // Stop has its own message, with Resume.
    else marked.value = [];
    return () => stop.abort();
  }, [ready, savedTask.value, handIns.value]);
  if (!shown) return <NoTask />;

  const book = finished.value ? gradebook.reply.value : null;
  const saveCsv = () =>
    download(`${fileStem(`${shown.title} marks`.trim())}.csv`, `\ufeff${book?.csv}`);
  const clear = () => editWork([savedHandIns.key], {}, `Removed ${plural(count, "hand-in")}.`);
  return (
    <div class="marking fill">
      <div class="toolbar">
        <h2 dir="auto">{shown.title || "Task"}</h2>
        <span class="cluster">
          <Button onClick={async () => takeFiles(await pickFiles())}>
            <Icon name="open" /> Add hand-ins
          </Button>
          <PasteLinks />
        </span>
        {reading.value ? (
          <Progress doing="Reading" {...reading.value} />
        ) : (
          ready &&
          !finished.value && <Progress doing="Marking" done={marked.value.length} total={count} />
        )}
        {count > 0 && (
          <span class="toolbar-end">
            <Button quiet onClick={clear}>
              Remove all
            </Button>
            <Button primary disabled={!book || !gradebook.fresh.value} onClick={saveCsv}>
              <Icon name="download" /> Save the CSV
            </Button>
          </span>
        )}
      </div>
      <div class="notices">
        {taskProblem.value && <Notice kind="error">{taskProblem.value}</Notice>}
        {shown.for_students && (
          <Notice kind="warning">
            This is the students’ copy of the task. It lacks any hidden tests: drop your own copy
            here.
          </Notice>
        )}
        <RunCode />
      </div>
      <Notices diagnostics={gradebook.refusal.value} />
      {count === 0 && (
        <Empty>
          Drop the hand-ins here: files from <b>Hand in</b>, grammar files, or a zip of them.
        </Empty>
      )}
      {count > 0 && book?.rows.length === count && <Results task={shown} book={book} />}
    </div>
  );
}
