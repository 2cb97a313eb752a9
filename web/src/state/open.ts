import { replaceWork, WORKSPACES, type Work, work, workspaceOf } from "./fields";
import { toast } from "./toast";

/**
 * Replace one workspace's work and go there, as an example does. `state` holds link keys, and its
 * `workspace` (by default Parse) says which. The user is told `message`, and can undo it.
 * Returns the work that it replaced.
 */
export function openWork(state: Work, message: string): Work {
  const before = work.peek();
  const target = WORKSPACES.find((name) => name === state.workspace) ?? "parse";
  const kept = Object.entries(before).filter(([key]) => workspaceOf(key) !== target);
  replaceWork({ ...Object.fromEntries(kept), ...state, workspace: target });
  toast(message, { title: "Undo", run: () => replaceWork(before) });
  const replaced = Object.entries(before).filter(([key]) => workspaceOf(key) === target);
  return { ...Object.fromEntries(replaced), workspace: target };
}
