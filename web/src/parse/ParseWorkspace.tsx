import type { ComponentType } from "preact";
import { Stage } from "../stage/Stage";
import { lazy } from "../ui/lazy";
import { Notice } from "../ui/notices";
import { Workspace } from "../ui/Workspace";
import { cfg } from "./cfg";
import type { Formalism } from "./formalism";
import { EditorAndPanels } from "./Panels";
import { SentenceBar } from "./SentenceBar";
import { algorithm, formalism, step, view } from "./state";

function Run(kind: Formalism) {
  const chosen = kind.chosen.value;
  const { refusal, waiting } = kind.verdict();
  return (
    <div class="run" data-view={view.value}>
      <SentenceBar {...kind} />
      <kind.Advice />
      {chosen.name !== algorithm.value && !["earley", "auto"].includes(algorithm.value) && (
        <Notice kind="warning">
          There is no algorithm “{algorithm.value}” for this {kind.noun.toLowerCase()}, so{" "}
          {chosen.title} is shown.
        </Notice>
      )}
      <Stage
        tabs={kind.tabsOf(chosen)}
        chosen={view}
        position={step}
        broken={refusal.length > 0 || waiting}
      />
    </div>
  );
}

function workspaceFor(kind: Formalism): ComponentType {
  return () => (
    <Workspace noun={kind.noun}>
      <EditorAndPanels {...kind} />
      <Run {...kind} />
    </Workspace>
  );
}

/** By the names in pycore/edgewise/formalisms.py. */
const WORKSPACES: Record<string, ComponentType> = {
  cfg: workspaceFor(cfg),
  ccg: lazy(async () => workspaceFor((await import("./ccg/formalism")).ccg)),
};

export function ParseWorkspace() {
  const Chosen = WORKSPACES[formalism.value];
  return <Chosen />;
}
