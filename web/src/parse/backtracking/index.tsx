/** Recursive descent and shift-reduce: the parsers that show why charts exist. */

import type { View } from "../../stage/Stage";
import { Segmented } from "../../ui/controls";
import { metersView } from "../meters/MetersView";
import type { Part } from "../part";
import { DriveButtons } from "./Driving";
import { DESCENT_CARD, GREEDY_CARD, SHIFT_REDUCE_CARD } from "./narration";
import { SearchAside, SearchView } from "./SearchView";
import { greedy, search, timeline } from "./state";

const searchView: View = {
  id: "search",
  title: "Search",
  Picture: SearchView,
  Aside: SearchAside,
  timeline,
  source: search,
};

const strategy = {
  get value() {
    return greedy.value ? "greedy" : "backtrack";
  },
  set value(name) {
    greedy.value = name === "greedy";
  },
};

function ShiftReduceOptions() {
  return (
    <>
      <Segmented
        label="Strategy"
        bind={strategy}
        choices={[
          ["backtrack", "Backtracking"],
          ["greedy", "Greedy"],
        ]}
      />
      <DriveButtons />
    </>
  );
}

export const backtrackingPart: Part = {
  algorithms: [
    {
      name: "recursive-descent",
      title: "Recursive descent",
      group: "Backtracking",
      rules: () => DESCENT_CARD,
      Options: DriveButtons,
      views: [searchView, metersView],
    },
    {
      name: "shift-reduce",
      title: "Shift-reduce",
      group: "Backtracking",
      rules: () => (greedy.value ? GREEDY_CARD : SHIFT_REDUCE_CARD),
      Options: ShiftReduceOptions,
      views: [searchView, metersView],
    },
  ],
};
