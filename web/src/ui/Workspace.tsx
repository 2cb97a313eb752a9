import type { ComponentChildren } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { flagField } from "../state/fields";
import { Icon } from "./Icon";
import { Split } from "./Split";

const editorShown = flagField("editor", true);

function flip(): void {
  editorShown.value = !editorShown.value;
}

/** The messages at the foot of the page keep to this pane's width. */
function announce(share: number): void {
  document.documentElement.style.setProperty("--inputs-width", `max(${share}vw, 15.75rem)`);
}

/** What the user types, in a pane that folds away, beside the stage. */
export function Workspace(props: {
  /** What the pane holds: "Grammar". */
  noun: string;
  children: [inputs: ComponentChildren, stage: ComponentChildren];
}) {
  const [shown, noun] = [editorShown.value, props.noun.toLowerCase()];
  const label = `${shown ? "Hide" : "Show"} the ${noun}`;
  useLayoutEffect(() => {
    document.documentElement.toggleAttribute("data-inputs", shown);
    return () => document.documentElement.removeAttribute("data-inputs");
  }, [shown]);
  return (
    <Split
      class={`workspace ${noun} ${shown ? "" : "folded"}`}
      direction="row"
      share={25}
      label={`Width of the ${noun}`}
      onShare={announce}
    >
      <div class="fill">
        {props.children[0]}
        <button type="button" class="fold-handle" aria-label={label} title={label} onClick={flip}>
          <Icon name={shown ? "back" : "forward"} />
          {!shown && <span class="eyebrow">{props.noun}</span>}
        </button>
      </div>
      {props.children[1]}
    </Split>
  );
}
