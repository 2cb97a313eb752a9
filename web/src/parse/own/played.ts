/** The run on the player, and the step that it stands at. */
import { computed } from "@preact/signals";
import { stepIn } from "../../stage/timeline";
import { step } from "../state";
import { OwnRun } from "./model";
import { outcome } from "./state";

export const played = computed(() => {
  const shown = outcome.value?.shown;
  return shown && (shown.chart || shown.steps.length) ? new OwnRun(shown) : null;
});
export const now = computed(() => stepIn(played.value, step));
