import { computed } from "@preact/signals";
import type { ViewParts } from "../../stage/lazyView";
import { Segmented } from "../../ui/controls";
import { AllAlgorithms } from "./AllAlgorithms";
import { Growth } from "./Growth";
import { SideBySide, sideBySideSource, sideBySideTimeline } from "./SideBySide";
import { mode } from "./state";

const MODES = [
  ["charts", "Side by side"],
  ["table", "All algorithms"],
  ["growth", "Growth"],
] as const;
const PICTURES = { charts: SideBySide, table: AllAlgorithms, growth: Growth };

function Picture() {
  const Chosen = PICTURES[mode.value];
  return <Chosen />;
}

export const compareView: ViewParts = {
  Picture,
  Modes: () => <Segmented label="Comparison" hideLabel bind={mode} choices={MODES} />,
  timeline: computed(() => (mode.value === "charts" ? sideBySideTimeline.value : null)),
  get source() {
    return mode.value === "charts" ? sideBySideSource : undefined;
  },
};
