/** The editor, over panels that fold to one line until they have something to say. */
import { signal } from "@preact/signals";
import { useMemo } from "preact/hooks";
import { loads } from "../state/fields";
import { IconButton } from "../ui/controls";
import { Icon } from "../ui/Icon";
import { Split } from "../ui/Split";
import { Tabs } from "../ui/Tabs";
import type { Formalism } from "./formalism";
import { panel } from "./state";

export function EditorAndPanels({ noun, Editor, editorShare, panels, summary }: Formalism) {
  // Once open they stay so, or each slip in typing would make the editor jump.
  const state = useMemo(
    () => ({ needed: false, wanted: signal<boolean | null>(null) }),
    [loads.value],
  );
  const { text, icon, calm } = summary();
  state.needed ||= !calm || panel.value !== "";
  const open = state.wanted.value ?? state.needed;
  const fold = (folded: boolean) => () => {
    state.wanted.value = !folded;
    if (folded) panel.value = "";
  };
  const chosen = panels.find(({ id }) => id === panel.value) ?? panels[0];
  return (
    <Split
      direction="column"
      class={open ? "" : "folded"}
      share={editorShare}
      label={`Height of the ${noun.toLowerCase()}`}
    >
      <Editor />
      {open ? (
        <Tabs
          label={`${noun} tools`}
          tabs={panels.map(({ id, title, badge }) => ({ id, title, badge: badge?.() }))}
          selected={chosen.id}
          onSelect={(id) => {
            panel.value = id;
          }}
          tools={<IconButton icon="down" label="Fold the tools away" onClick={fold(true)} />}
        >
          <chosen.Content />
        </Tabs>
      ) : (
        <button type="button" class={`panels-line ${icon}`} onClick={fold(false)}>
          <Icon name={icon} />
          <span>{text}</span>
          <span class="muted">Tools</span>
          <Icon name="up" />
        </button>
      )}
    </Split>
  );
}
