import { call } from "../engine/client";
import { Switch } from "../ui/controls";
import { OpenInParse } from "./OpenInParse";
import { newSentence, robust, training } from "./training";

/** What can be done with the induced grammar as a whole. */
export function GrammarTools() {
  const request = training.value;
  const print = request && (() => call("treebank.pcfg.text", request));
  return (
    <span class="toolbar-end">
      <Switch
        label="Parse any sentence"
        bind={robust}
        hint="Add word shapes for unknown words, and fallback rules of tiny weight"
      />
      <OpenInParse
        name="Induced grammar"
        file="treebank.pcfg"
        print={print}
        sentence={newSentence.value}
      />
    </span>
  );
}
