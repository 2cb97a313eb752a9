/** The agenda-driven chart parsers and their views. */

import { lazy } from "../../ui/lazy";
import { codeView } from "../code";
import type { Presentation } from "../formalism";
import { ChartAside } from "./Agenda";
import { ChartView, CompleteView } from "./ChartView";
import { chartOptions } from "./Options";
import { Practice, practice } from "./Practice";
import { chartAlgorithm, driving, cardRules as rules, run, selected, timeline } from "./state";

const ofTheRun = {
  Aside: ChartAside,
  Code: codeView("code.of_chart", run, timeline),
  needsAside: () => driving.value || selected.value !== null,
  rules,
  timeline,
  source: run,
};
const EdgeTable = lazy(async () => (await import("./EdgeTable")).EdgeTable);
const TextTrace = lazy(async () => (await import("./TextTrace")).TextTrace);
const Corners = lazy(async () => (await import("./Corners")).Corners);
const isLeftCorner = () => chartAlgorithm.value.name.endsWith("left-corner");

export const chartPresentation: Presentation = {
  options: chartOptions,
  views: [
    { id: "chart", title: "Chart", Picture: ChartView, ...ofTheRun },
    { id: "complete", title: "Complete", Picture: CompleteView, ...ofTheRun },
    { id: "states", title: "Edges", Picture: EdgeTable, ...ofTheRun },
    { id: "text", title: "Text", Picture: TextTrace, ...ofTheRun },
    { id: "corners", title: "Corners", Picture: Corners, when: isLeftCorner, ...ofTheRun },
  ],
  practice: { id: "practice", title: "Practice", Picture: Practice, source: practice, rules },
};
