/** The editor of the head rules, over the treebank's files. */

import type { EditorView } from "@codemirror/view";
import { batch, signal } from "@preact/signals";
import { useEffect, useState } from "preact/hooks";
import { CodeEditor } from "../../editor/CodeEditor";
import { lightLine, litLine } from "../../editor/litLine";
import { toast } from "../../state/toast";
import { shownAs } from "../../ui/bound";
import { Select } from "../../ui/controls";
import { Notices } from "../../ui/notices";
import { PaneHead } from "../../ui/PaneHead";
import { CorpusInputs } from "../TreebankInputs";
import { ownRules, preset, report, UNEDITED } from "./state";

/** The line of the rule at work. */
export const activeLine = signal<number | null>(null);

const text = shownAs(ownRules, () => {
  if (ownRules.value !== UNEDITED) return ownRules.value;
  return report.reply.value?.presets[preset.value] ?? "";
});

const chosen = {
  get value() {
    return ownRules.value === UNEDITED ? preset.value : "edited";
  },
  set value(next) {
    if (next === "edited") return;
    const before = ownRules.value;
    batch(() => {
      preset.value = next;
      ownRules.value = UNEDITED;
    });
    const run = () => {
      ownRules.value = before;
    };
    if (before !== UNEDITED) toast("Replaced your head rules.", { title: "Undo", run });
  },
};

const PRESETS = [
  ["standard", "Standard"],
  ["objects", "Objects head PPs"],
] as const;

export function HeadRulesInputs() {
  const [view, setView] = useState<EditorView | null>(null);
  const line = activeLine.value;
  useEffect(() => lightLine(view, line), [view, line, text.value]);
  const found = report.fresh.value ? report.reply.value?.diagnostics : null;
  const choices = chosen.value === "edited" ? [...PRESETS, ["edited", "Edited"] as const] : PRESETS;
  return (
    <>
      <section class="fill tb-input collins-rules" aria-label="Head rules">
        <PaneHead title="Head rules">
          <Select label="Set of head rules" hideLabel bind={chosen} choices={choices} />
        </PaneHead>
        <CodeEditor
          label="Head rules"
          bind={text}
          diagnostics={found?.filter(({ place }) => place)}
          extensions={litLine}
          placeholder="VP left VBD VBZ"
          onView={setView}
        />
        <Notices diagnostics={found?.filter(({ place }) => !place) ?? []} />
      </section>
      <CorpusInputs />
    </>
  );
}
