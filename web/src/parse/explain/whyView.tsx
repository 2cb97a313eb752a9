import type { ViewParts } from "../../stage/lazyView";
import { verdict } from "../state";
import { ambiguity, WhyAmbiguous } from "./WhyAmbiguous";
import { failure, WhyNoParse } from "./WhyNoParse";

const fails = () => verdict.reply.value?.count === "0";

export const whyParts: ViewParts = {
  get source() {
    return fails() ? failure : ambiguity;
  },
  Picture: () => (fails() ? <WhyNoParse /> : <WhyAmbiguous />),
};
