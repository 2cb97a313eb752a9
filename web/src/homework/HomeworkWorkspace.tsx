import { useEffect } from "preact/hooks";
import { loads } from "../state/fields";
import { useDrop } from "../ui/files";
import { HelpLink } from "../ui/HelpLink";
import { Empty, Notice } from "../ui/notices";
import { Tabs } from "../ui/Tabs";
import { TaskEditor } from "./editing/TaskEditor";
import { takeFiles } from "./marking/intake";
import { MarkView } from "./marking/MarkView";
import { reviewed } from "./solving/state";
import { Worksheet } from "./solving/Worksheet";
import { chosenMode, mode, savedTask, task, taskProblem } from "./state";

const TABS = [
  { id: "edit", title: "Edit" },
  { id: "preview", title: "Preview" },
  { id: "mark", title: "Mark" },
] as const;

function Content() {
  const shown = task.value;
  if (shown) {
    if (mode.value === "edit") return <TaskEditor task={shown} />;
    return mode.value === "mark" && !reviewed.value ? <MarkView /> : <Worksheet />;
  }
  if (!savedTask.value) return <MarkView />;
  return (
    <Empty>
      {taskProblem.value !== null && (
        <Notice kind="error">{taskProblem.value || "This task cannot be shown."}</Notice>
      )}
    </Empty>
  );
}

export function HomeworkWorkspace() {
  const drop = useDrop(takeFiles);
  useEffect(() => {
    reviewed.value = null;
  }, [loads.value, mode.value]);
  if (mode.value === "solve")
    return (
      <div class="homework fill">
        <Content />
      </div>
    );
  return (
    <div class="homework fill" {...drop}>
      <Tabs
        label="Homework"
        tabs={task.value && !task.value.for_students ? TABS : TABS.slice(-1)}
        selected={task.value ? mode.value : "mark"}
        onSelect={(id) => {
          chosenMode.value = id as typeof chosenMode.value;
          reviewed.value = null;
        }}
        tools={<HelpLink to="homework">How homework works</HelpLink>}
      >
        <Content />
      </Tabs>
    </div>
  );
}
