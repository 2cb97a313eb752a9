/** Model 1, trained on the treebank, at work on the user's sentence. */
import { computed } from "@preact/signals";
import { COLLINS } from "../../engine/protocol";
import { allOf } from "../../stage/freshness";
import { choiceField } from "../../state/fields";
import { Segmented, TextBox } from "../../ui/controls";
import { Empty } from "../../ui/notices";
import type { TreebankTab } from "../tab";
import { Contrast, contrasted, second } from "./Contrast";
import { card, DecoderCell, DecoderTable, decoding, position, traced } from "./DecoderTable";
import { Factors, factored } from "./Factors";
import { HeadRulesInputs } from "./HeadRulesInputs";
import { sentence } from "./state";

const VIEWS = {
  factors: { title: "Factors", Picture: Factors, source: factored },
  table: { title: "Table", Picture: DecoderTable, source: traced },
  contrast: { title: "Against the PCFG", Picture: Contrast, source: contrasted },
};
const NAMES = ["factors", "table", "contrast"] as const;
const view = choiceField("treebank.collins-view", NAMES);

function Collins() {
  const { Picture } = VIEWS[view.value];
  return (
    <>
      <div class="toolbar tb-sentence collins-bar">
        <TextBox label="Sentence" bind={sentence} placeholder="Type any sentence" />
        {view.value === "contrast" && (
          <TextBox label="Second sentence" bind={second} placeholder="And one much like it" />
        )}
        <Segmented
          label="Show"
          hideLabel
          bind={view}
          choices={NAMES.map((name) => [name, VIEWS[name].title] as const)}
        />
      </div>
      {sentence.value.trim() ? (
        <Picture />
      ) : (
        <Empty>Type a sentence, and Model 1, trained on the treebank, will parse it.</Empty>
      )}
    </>
  );
}

const table = computed(() =>
  view.value === "table" && sentence.value.trim() ? decoding.value : null,
);

export const collinsTab: TreebankTab = {
  id: "collins",
  title: "Collins",
  Picture: Collins,
  Inputs: HeadRulesInputs,
  source: allOf(() => [VIEWS[view.value].source]),
  Aside: () => table.value && <DecoderCell table={table.value} />,
  rules: () => COLLINS[0].rules,
  card,
  timeline: table,
  position,
};
