/** Recursive descent and shift-reduce: the parsers that show why charts exist. */

import { lazyView } from "../../stage/lazyView";
import { Segmented } from "../../ui/controls";
import { lazy } from "../../ui/lazy";
import { codeView } from "../code";
import type { Presentation } from "../formalism";
import { chosenAlgorithm } from "../state";
import { DriveButtons, Moves } from "./Driving";
import { driving, greedy, isGreedy, script, search, space, timeline } from "./state";

const STRATEGIES = [
  ["backtrack", "Backtracking"],
  ["greedy", "Greedy"],
] as const;

const strategy = {
  get value() {
    return greedy.value ? "greedy" : "backtrack";
  },
  set value(name) {
    greedy.value = name === "greedy";
  },
};

/** What the views of the search share. */
const played = {
  needsAside: () => driving.value,
  rules: () =>
    chosenAlgorithm.value.rules.filter(({ id }) => id !== "backtrack" || !isGreedy.value),
  timeline,
};

export const searchPresentation: Presentation = {
  options: [
    {
      Control: () => <Segmented label="Strategy" bind={strategy} choices={STRATEGIES} />,
      isSet: () => greedy.value,
      when: () => chosenAlgorithm.value.options.includes("backtrack"),
    },
    { Control: DriveButtons, isSet: () => driving.value || script.value !== "" },
  ],
  views: [
    {
      id: "search",
      title: "Search",
      Picture: lazy(async () => (await import("./SearchView")).SearchView),
      Aside: lazy(async () => (await import("./SearchView")).SearchAside, { quiet: true }),
      Code: codeView("code.of_search", search, timeline),
      source: search,
      ...played,
    },
    {
      id: "space",
      title: "Search space",
      Picture: lazy(async () => (await import("./space/SpaceView")).SpaceView),
      get Aside() {
        return driving.value ? Moves : undefined;
      },
      source: space,
      ...played,
    },
    lazyView("meters", "Meters", async () => (await import("../meters/MetersView")).metersView),
  ],
};
