/** The agenda-driven chart parsers and their views. */

import { codeView } from "../code";
import type { Presentation } from "../formalism";
import { ChartAside } from "./Agenda";
import { ChartView } from "./ChartView";
import { Corners } from "./Corners";
import { chartOptions } from "./Options";
import { Practice, practice } from "./Practice";
import { StateTable } from "./StateTable";
import { chartAlgorithm, driving, cardRules as rules, run, selected, timeline } from "./state";

const ofTheRun = {
  Aside: ChartAside,
  Code: codeView("code.of_chart", run, timeline),
  needsAside: () => driving.value || selected.value !== null,
  rules,
  timeline,
  source: run,
};
const isEarley = () => chartAlgorithm.value.name === "earley";
const isLeftCorner = () => chartAlgorithm.value.name.endsWith("left-corner");

export const chartPresentation: Presentation = {
  options: chartOptions,
  views: [
    { id: "chart", title: "Chart", Picture: ChartView, ...ofTheRun },
    { id: "states", title: "States", Picture: StateTable, when: isEarley, ...ofTheRun },
    { id: "corners", title: "Left corners", Picture: Corners, when: isLeftCorner, ...ofTheRun },
  ],
  practice: { id: "practice", title: "Practice", Picture: Practice, source: practice, rules },
};
