/** The column beside the picture: the code, its buttons, and what it printed. */
import { Prec } from "@codemirror/state";
import { type EditorView, keymap } from "@codemirror/view";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { lightLine, litLine } from "../../editor/litLine";
import type { Diagnostic, Shown } from "../../engine/protocol";
import { useExports } from "../../export/offers";
import { PythonEditor } from "../../sandbox/PythonEditor";
import { jump, playing } from "../../stage/playback";
import { loads } from "../../state/fields";
import { editWork } from "../../state/open";
import { Button, IconButton, Select } from "../../ui/controls";
import { pickFiles, readFiles, useDrop } from "../../ui/files";
import { HelpLink } from "../../ui/HelpLink";
import { Icon } from "../../ui/Icon";
import { Scroller } from "../../ui/Scroller";
import { Values } from "../code/Values";
import { problem, step } from "../state";
import { Agenda } from "./Agenda";
import { now, played } from "./played";
import {
  type Action,
  cancel,
  code,
  EVERY_TASK,
  edited,
  follow,
  outcome,
  running,
  start,
  stop,
  task,
} from "./state";

const CHOICES = Object.entries(EVERY_TASK).map(([name, { title }]) => [name, title] as const);
const CODE_BYTES = 1_000_000;
const NO_MARKS: Diagnostic[] = [];
const isNarrow = () => matchMedia("(max-width: 760px)").matches;

/** A run plays, unless it failed or a link names a step. A check opens at its mistake. */
async function press(action: Action): Promise<void> {
  const linked = action === "run" && !outcome.value && step.value !== null;
  if (!(await start(action))) return;
  // On a phone the picture lies above the code.
  requestAnimationFrame(() =>
    document
      .querySelector(".own-picture")
      ?.scrollIntoView({ block: isNarrow() ? "start" : "nearest" }),
  );
  if (linked) return;
  const still = outcome.value?.shown.line || matchMedia("(prefers-reduced-motion: reduce)").matches;
  const plays = action === "run" && !still;
  jump(step, plays ? 0 : (outcome.value?.shown.first ?? null));
  playing.value = plays && played.value !== null;
}

const runKey = () => {
  press("run");
  return true;
};
const EXTENSIONS = [litLine, Prec.high(keymap.of([{ key: "Mod-Enter", run: runKey }]))];

function marksOf({ line, verdict }: Shown): Diagnostic[] {
  if (!line) return NO_MARKS;
  const place = { line, column: 1, end_line: line, end_column: 1000 };
  return [{ severity: "error", message: verdict, place, fixes: [], file: null }];
}

/** Only the editor scrolls: `scrollIntoView` would move a phone's whole page. */
function light(view: EditorView | null, [line = 0, ...callers]: number[]): void {
  lightLine(view, line, callers);
  if (!view || line < 1 || line > view.state.doc.lines) return;
  if (view.hasFocus && playing.value) return; // They may be about to type.
  const list = view.scrollDOM;
  const { doc } = view.state;
  const caller = Math.min(Math.max(callers[0] ?? line, 1), doc.lines);
  const [own, other] = [line, caller].map((it) => view.lineBlockAt(doc.line(it).from));
  // A helper's caller is brought into view with it, if both fit.
  const both = { top: Math.min(own.top, other.top), bottom: Math.max(own.bottom, other.bottom) };
  const { top, bottom } = both.bottom - both.top < list.clientHeight ? both : own;
  if (top < list.scrollTop || bottom > list.scrollTop + list.clientHeight)
    list.scrollTop = (top + bottom - list.clientHeight) / 2;
}

async function openFile(files: File[]): Promise<void> {
  const [[file], { key }] = [await readFiles(files.slice(0, 1), CODE_BYTES), code.value];
  if (file) editWork([key], { [key]: file.text }, `Opened ${file.name}.`);
}

function Controls() {
  const [{ skeleton, cases }, busy] = [EVERY_TASK[task.value], running.value];
  return (
    <div class="own-controls cluster" aria-busy={busy !== null}>
      <Select label="Task" hideLabel bind={task} choices={CHOICES} />
      <Button
        primary
        title="Run the code on this sentence (Ctrl+Enter)"
        onClick={busy ? stop : () => press("run")}
      >
        <Icon name={busy ? "close" : "play"} />
        {busy ? "Stop" : "Run"}
      </Button>
      {cases > 0 && (
        <Button
          title={`Try the code on ${cases} cases, and open the smallest failure`}
          onClick={() => press("check")}
        >
          Check
        </Button>
      )}
      <small class="muted">
        {busy
          ? `${busy.action === "run" ? "Running" : "Checking"}…`
          : outcome.value && edited.value && "Edited"}
      </small>
      <IconButton
        icon="open"
        label="Open a Python file"
        onClick={async () => openFile(await pickFiles(false))}
      />
      <IconButton
        icon="undo"
        label="Start again from the skeleton"
        disabled={code.value.value === skeleton}
        onClick={() => editWork([code.value.key], {}, "The skeleton is back.")}
      />
      <HelpLink to="your-own" about="your own code" />
    </div>
  );
}

/** It opens at its end, where a traceback is. */
function Output({ text }: { text: string }) {
  const box = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    box.current?.scrollTo(0, box.current.scrollHeight);
  }, [text]);
  return (
    <div class="own-output">
      <Scroller label="Output" boxRef={box}>
        <pre>{text}</pre>
      </Scroller>
    </div>
  );
}

export function Bench() {
  const [view, setView] = useState<EditorView | null>(null);
  const [field, shown, run] = [code.value, outcome.value?.shown, played.value];
  useExports([
    { group: "Your code", title: "Python", file: `${task.value}.py`, make: () => code.value.value },
  ]);
  useEffect(follow, [problem.value, task.value, loads.value]);
  useEffect(() => cancel, []);

  const fresh = edited.value ? undefined : shown;
  const lines = fresh ? (run?.linesAt(now.value) ?? [fresh.line ?? 0]) : [];
  useLayoutEffect(() => light(view, lines), [view, fresh, lines.join()]);
  const marks = useMemo(() => (fresh ? marksOf(fresh) : NO_MARKS), [fresh]);
  const printed = [shown?.output.trimEnd(), shown?.traceback].filter(Boolean).join("\n");
  return (
    <section class="own-bench fill" aria-label="Your code" {...useDrop(openFile)}>
      <Controls />
      <PythonEditor
        key={field.key}
        label="Python"
        value={field.value}
        onChange={(text) => {
          field.value = text;
        }}
        diagnostics={marks}
        extensions={EXTENSIONS}
        onView={setView}
      />
      {shown && shown.steps.length + shown.variables.length > 0 && (
        <Values values={run ? run.variablesAt(now.value) : shown.variables} />
      )}
      {run?.chart && task.value === "order" && <Agenda chart={run.chart} at={now.value} />}
      {printed && <Output text={printed} />}
    </section>
  );
}
