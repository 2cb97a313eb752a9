/** The views that draw a triangle. */

import { hasSelection } from "../../figures/table/focus";
import { Ledger } from "../../figures/table/Ledger";
import { TablePicture } from "../../figures/table/TablePicture";
import type { ViewParts } from "../../stage/lazyView";
import { Segmented } from "../../ui/controls";
import { codeView } from "../code";
import { algorithm, step } from "../state";
import { ConvertedRules } from "./Converted";
import { score, shape } from "./keys";
import { declared } from "./narration";
import { PracticeForm, PracticePicture } from "./Practice";
import { type LiveTable, parserTable, scoreTable } from "./state";

const SCORES = [
  ["inside", "Inside"],
  ["outside", "Outside"],
  ["posterior", "Posterior"],
] as const;

function partsOf({ model, source }: LiveTable, name: { value: string }) {
  return {
    source,
    timeline: model,
    rules: () => declared(name.value).rules,
    Code: codeView("code.of_table", source, model),
    needsAside: () => hasSelection(model.value, step),
    Picture: () =>
      model.value && <TablePicture model={model.value} position={step} shape={shape.value} />,
    Aside: () =>
      model.value?.count ? (
        <Ledger model={model.value} position={step}>
          <ConvertedRules model={model.value} />
        </Ledger>
      ) : null,
  };
}

export const tableView: ViewParts = partsOf(parserTable, algorithm);

export const practiceView: ViewParts = {
  source: parserTable.source,
  Picture: PracticePicture,
  Aside: PracticeForm,
  needsAside: () => true,
};

const scores = partsOf(scoreTable, score);
export const scoresView: ViewParts = {
  ...scores,
  Picture: () => (
    <>
      <div class="toolbar">
        <Segmented label="Score" hideLabel bind={score} choices={SCORES} />
        {score.value === "posterior" && (
          <span class="toolbar-end heat-key muted">
            In no parse <i /> In all
          </span>
        )}
      </div>
      <scores.Picture />
    </>
  ),
};
