/** The parsers that fill a table. */
import { lazyView } from "../../stage/lazyView";
import { Segmented } from "../../ui/controls";
import type { Presentation } from "../formalism";
import { fill, shape } from "./keys";

const FILLS = [
  ["width", "By length"],
  ["columns", "Left to right"],
] as const;
const SHAPES = [
  ["pyramid", "Pyramid"],
  ["matrix", "Matrix"],
] as const;

export const tablePresentation: Presentation = {
  options: [
    {
      Control: () => <Segmented label="Fill" bind={fill} choices={FILLS} />,
      isSet: () => fill.value !== "width",
    },
    {
      Control: () => <Segmented label="Shape" bind={shape} choices={SHAPES} />,
      isSet: () => shape.value !== "pyramid",
    },
  ],
  views: [lazyView("table", "Table", async () => (await import("./views")).tableView)],
  practice: lazyView("practice", "Practice", async () => (await import("./views")).practiceView),
};

export const scoresView = lazyView(
  "inside-outside",
  "Inside–outside",
  async () => (await import("./views")).scoresView,
);
