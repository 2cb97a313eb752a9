import type { View } from "../../stage/Stage";
import { ForestView } from "../forest/ForestView";
import { forest } from "../forest/state";
import type { Part } from "../part";
import { verdict, view } from "../state";
import { GeneratePanel } from "./GeneratePanel";
import { TestsPanel, testsBadge } from "./TestsPanel";
import { ambiguity, WhyAmbiguous } from "./WhyAmbiguous";
import { failure, WhyNoParse } from "./WhyNoParse";

const count = () => verdict.reply.value?.count ?? "1";

/** One tab asks whichever question the verdict raises, so it stays open while the user types. */
const why: View = {
  id: "why",
  get title() {
    return count() === "0" ? "Why no parse?" : count() === "1" ? "Ambiguous?" : "Why ambiguous?";
  },
  get source() {
    return count() === "0" ? failure : ambiguity;
  },
  Picture: () => (count() === "0" ? <WhyNoParse /> : <WhyAmbiguous />),
};

/** For beside the number of parses. */
export function WhyButton() {
  if (count() !== "0" || view.value === why.id) return null;
  const show = () => {
    view.value = why.id;
  };
  return (
    <button type="button" class="button small" onClick={show}>
      Why?
    </button>
  );
}

export const explainPart: Part = {
  views: [{ id: "forest", title: "Forest", Picture: ForestView, source: forest }, why],
  panels: [
    { id: "tests", title: "Tests", badge: testsBadge, Content: TestsPanel },
    { id: "generate", title: "Generate", Content: GeneratePanel },
  ],
};
