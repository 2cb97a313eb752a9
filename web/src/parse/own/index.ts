/** "Your own" in the menu of algorithms. All else of it is downloaded when it is chosen. */
import type { AlgorithmData } from "../../engine/protocol";
import { lazyView } from "../../stage/lazyView";
import type { Presentation } from "../formalism";

export const OWN: AlgorithmData = {
  name: "own",
  title: "Your own",
  family: "In Python",
  trace: "own",
  other_names: {},
  idea: "",
  rules: [],
  options: [],
  best_only: false,
  order: "",
};

export const ownPresentation: Presentation = {
  options: [],
  views: [lazyView("own", "Your own", async () => (await import("./view")).ownView)],
};
