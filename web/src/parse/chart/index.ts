/** The agenda-driven chart parsers and their views. */

import type { View } from "../../stage/Stage";
import type { Algorithm, Part } from "../part";
import { ChartAside } from "./Agenda";
import { ChartView } from "./ChartView";
import { Corners } from "./Corners";
import { ChartOptions } from "./Options";
import { Practice, practice } from "./Practice";
import { StateTable } from "./StateTable";
import { cardRules, isProbabilistic, run, timeline } from "./state";

const ofTheRun = { Aside: ChartAside, timeline, source: run };
const chart: View = { id: "chart", title: "Chart", Picture: ChartView, ...ofTheRun };

const states: View = { id: "states", title: "States", Picture: StateTable, ...ofTheRun };
const corners: View = { id: "corners", title: "Left corners", Picture: Corners, ...ofTheRun };
const exercise: View = { id: "practice", title: "Practice", Picture: Practice, source: practice };

function algorithm(name: string, title: string, ...own: View[]): Algorithm {
  const group = isProbabilistic(name) ? "Probabilistic agendas" : "Charts";
  return {
    name,
    title,
    group,
    rules: cardRules,
    Options: ChartOptions,
    views: [chart, ...own, exercise],
  };
}

export const chartPart: Part = {
  algorithms: [
    algorithm("bottom-up", "Bottom-up"),
    algorithm("top-down", "Top-down"),
    algorithm("earley", "Earley", states),
    algorithm("left-corner", "Left corner", corners),
    algorithm("filtered-left-corner", "Filtered left corner", corners),
    algorithm("best-first", "Best first"),
    algorithm("longest-first", "Longest first"),
    algorithm("random", "Random order"),
    algorithm("astar", "A*"),
  ],
};
