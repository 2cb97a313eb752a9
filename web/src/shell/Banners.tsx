/** Lasting messages about the page as a whole. */
import { mainLane } from "../engine/client";
import { replaceWork } from "../state/fields";
import { backToOwnWork, keepAsOwnWork, linkProblem, unsaved, visiting } from "../state/session";
import { type Action, toast } from "../state/toast";
import { saveWorkspaceFile } from "../state/workspaceFile";
import { Notice } from "../ui/notices";

function Button({ title, run }: Action) {
  return (
    <button type="button" class="button small" onClick={() => run()}>
      {title}
    </button>
  );
}

async function keep(): Promise<void> {
  const before = await keepAsOwnWork();
  const undo = before ? { title: "Undo", run: () => replaceWork(before) } : undefined;
  toast("This is now your own work.", undo);
}

export function Visiting() {
  if (!visiting.value) return null;
  return (
    <div class="visiting">
      <span title="Edits here do not touch your own saved work">A shared link</span>
      <Button title="Back to my work" run={backToOwnWork} />
      <Button title="Keep as mine" run={keep} />
    </div>
  );
}

export function Banners() {
  const engine = mainLane.state.value;
  return (
    <div class="banners">
      {engine.phase === "failed" && (
        <Notice kind="error">
          Python could not be loaded, so edits cannot be parsed. Check the connection; if it is
          fine, this browser may be too old. <small>({engine.reason})</small>
          <Button title="Retry" run={() => mainLane.start()} />
        </Notice>
      )}
      {linkProblem.value && (
        <Notice kind="error">
          {linkProblem.value} Your own work is shown instead.
          <Button title="Dismiss" run={backToOwnWork} />
        </Notice>
      )}
      {unsaved.value && (
        <Notice kind="warning">
          This browser is not letting Edgewise store your work, so a reload would lose it.
          <Button title="Save it as a file" run={saveWorkspaceFile} />
        </Notice>
      )}
    </div>
  );
}
