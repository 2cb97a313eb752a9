/** The views that draw a triangle. */

import { hasSelection } from "../../figures/table/focus";
import { Ledger } from "../../figures/table/Ledger";
import { TablePicture } from "../../figures/table/TablePicture";
import type { View } from "../../stage/Stage";
import { Segmented } from "../../ui/controls";
import { codeView } from "../code";
import type { Option, Presentation } from "../formalism";
import { algorithm, step } from "../state";
import { ConvertedRules } from "./Converted";
import { declared } from "./narration";
import { PracticeForm, PracticePicture } from "./Practice";
import { fill, type LiveTable, parserTable, score, scoreTable, shape } from "./state";

const FILLS = [
  ["width", "By length"],
  ["columns", "Left to right"],
] as const;
const SHAPES = [
  ["pyramid", "Pyramid"],
  ["matrix", "Matrix"],
] as const;
const SCORES = [
  ["inside", "Inside"],
  ["outside", "Outside"],
  ["posterior", "Posterior"],
] as const;

const OPTIONS: Option[] = [
  {
    Control: () => <Segmented label="Fill" bind={fill} choices={FILLS} />,
    isSet: () => fill.value !== "width",
  },
  {
    Control: () => <Segmented label="Shape" bind={shape} choices={SHAPES} />,
    isSet: () => shape.value !== "pyramid",
  },
];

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

export const tablePresentation: Presentation = {
  options: OPTIONS,
  views: [{ id: "table", title: "Table", ...partsOf(parserTable, algorithm) }],
  practice: {
    id: "practice",
    title: "Practice",
    source: parserTable.source,
    Picture: PracticePicture,
    Aside: PracticeForm,
    needsAside: () => true,
  },
};

const scores = partsOf(scoreTable, score);
export const scoresView: View = {
  ...scores,
  id: "inside-outside",
  title: "Inside–outside",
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
