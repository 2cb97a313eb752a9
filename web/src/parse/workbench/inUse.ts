/** The production that the step on show uses lights in the editor. */
import { useSignalEffect } from "@preact/signals";
import { useRef } from "preact/hooks";
import { onStage, stepIn } from "../../stage/timeline";
import { showInUse } from "./colouring";
import { editorView } from "./state";

/** Steps that go by faster than this light nothing, since the editor would slow them. */
const SETTLE_MS = 120;

export function useProductionInUse(): void {
  const lit = useRef(false);
  useSignalEffect(() => {
    const [view, stage] = [editorView.value, onStage.value];
    const step = stage ? stepIn(stage.timeline, stage.position) : 0;
    const timer = setTimeout(() => {
      // An edit sends the player to the end, and a light there would only distract from typing.
      const said = stage && stage.position.value !== null ? stage.timeline.describe(step) : null;
      const inUse = said?.production
        ? { production: said.production, kind: said.rule?.kind ?? "start" }
        : null;
      if (!inUse && !lit.current) return;
      lit.current = inUse !== null;
      view?.dispatch({ effects: showInUse.of(inUse) });
      const [list, mark] = [view?.scrollDOM, view?.contentDOM.querySelector(".gram-in-use")];
      if (!list || !mark || view?.hasFocus) return;
      // Only the editor scrolls: `scrollIntoView` would move a phone's whole page.
      const [frame, box] = [list.getBoundingClientRect(), mark.getBoundingClientRect()];
      if (box.top < frame.top || box.bottom > frame.bottom)
        list.scrollTop += box.top - frame.top - frame.height / 2;
    }, SETTLE_MS);
    return () => clearTimeout(timer);
  });
}
