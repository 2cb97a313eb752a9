/** The views that draw a triangle. */

import type { View } from "../../stage/Stage";
import { Segmented } from "../../ui/controls";
import type { Algorithm } from "../part";
import { CARDS } from "./cards";
import { Ledger } from "./Ledger";
import { PracticeForm, PracticePicture } from "./Practice";
import { fill, type LiveTable, parserTable, score, scoreTable, shape } from "./state";
import { TablePicture } from "./TablePicture";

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

function Options() {
  return (
    <>
      <Segmented label="Fill" bind={fill} choices={FILLS} />
      <Segmented label="Shape" bind={shape} choices={SHAPES} />
    </>
  );
}

function partsOf({ model, source, timeline }: LiveTable) {
  return {
    source,
    timeline,
    Picture: () => model.value && <TablePicture model={model.value} />,
    Aside: () => (model.value?.length ? <Ledger model={model.value} /> : null),
  };
}

const views: View[] = [
  { id: "table", title: "Table", ...partsOf(parserTable) },
  {
    id: "practice",
    title: "Practice",
    source: parserTable.source,
    Picture: PracticePicture,
    Aside: PracticeForm,
  },
];

const scores = partsOf(scoreTable);
export const scoresView: View = {
  ...scores,
  id: "inside-outside",
  title: "Inside–outside",
  Options,
  rules: () => CARDS[score.value],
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

const algorithm = (name: "cky" | "viterbi", title: string): Algorithm => ({
  name,
  title,
  group: "Tables",
  rules: () => CARDS[name],
  Options,
  views,
});

export const tableAlgorithms = [algorithm("cky", "CKY"), algorithm("viterbi", "Viterbi")];
