import type { ViewParts } from "../../stage/lazyView";
import { Bench } from "./Bench";
import { Picture } from "./Picture";
import { played } from "./played";

/** The code can never be folded away, so whoever presses Run has it before them. */
export const ownView: ViewParts = {
  Picture,
  Aside: Bench,
  needsAside: () => true,
  timeline: played,
  live: true,
};
