import { call } from "../engine/client";
import { useExports } from "../export/offers";
import { Switch } from "../ui/controls";
import { openInParse } from "./parts";
import { newSentence, robust, training } from "./training";

/** What can be done with the induced grammar as a whole. */
export function GrammarTools() {
  const request = training.value;
  const print = request && (() => call("treebank.pcfg.text", request));
  const make = async () => (await print?.())?.text ?? "";
  useExports([{ group: "Induced grammar", title: "Text", file: "treebank.pcfg", make }]);
  const keys = { sentence: newSentence.value, algorithm: "auto", view: "trees" };
  return (
    <span class="toolbar-end">
      <Switch
        label="Parse any sentence"
        bind={robust}
        hint="Add word shapes for unknown words, and fallback rules of tiny weight"
      />
      <button
        type="button"
        class="button primary"
        onClick={() => print && openInParse(print(), keys)}
      >
        Open in Parse
      </button>
    </span>
  );
}
