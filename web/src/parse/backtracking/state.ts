import { batch, computed } from "@preact/signals";
import type { SearchRequest } from "../../engine/protocol";
import { query } from "../../engine/query";
import { playing } from "../../stage/playback";
import { stepIn } from "../../stage/timeline";
import { flagField, textField } from "../../state/fields";
import { algorithm, chosenAlgorithm, inputs, problem, restartOn, step } from "../state";
import { SearchModel } from "./model";
import { timelineOf } from "./narration";

export const greedy = flagField("greedy");
/** The moves made by hand, as parsers/backtracking/driving.py reads them. */
export const script = textField("script", "", { resetBy: [...inputs, algorithm, greedy] });
/** Whether the parser waits at the end of the script. */
export const driving = flagField("by-hand", false, { resetBy: [algorithm] });
restartOn(greedy, script, driving);

export const isGreedy = computed(
  () => greedy.value && chosenAlgorithm.value.options.includes("backtrack"),
);

function searchRequest(): SearchRequest | null {
  const { name, trace } = chosenAlgorithm.value;
  if (trace !== "search") return null;
  return {
    ...problem.value,
    algorithm: name,
    greedy: isGreedy.value,
    script: script.value,
    driving: driving.value,
  };
}

export const search = query("backtracking.trace", searchRequest);
export const space = query("backtracking.space", searchRequest);

export const model = computed(() => {
  const [trace, request] = [search.reply.value, search.request.value];
  if (!trace || request?.algorithm !== algorithm.value) return null;
  return new SearchModel(trace, request.algorithm === "recursive-descent", request.greedy);
});

export const timeline = computed(() => model.value && timelineOf(model.value));
export const now = computed(() => stepIn(timeline.value, step));

export function goTo(number: number): void {
  playing.value = false;
  step.value = number;
}

function followed(): Array<[command: string, step: number]> {
  return model.value?.trace.followed ?? [];
}

function drive(commands: ReadonlyArray<readonly [string, number?]>): void {
  batch(() => {
    script.value = commands.map(([command]) => command).join(".");
    driving.value = true;
    step.value = null;
  });
}

/** Take control after step `at`, keeping all that led there. */
export function takeOver(at: number): void {
  const kept = followed().filter(([, reached]) => reached <= at);
  const reached = kept.at(-1)?.[1] ?? 0;
  const next = followed()[kept.length]?.[0] ?? "p";
  if (reached === at) drive(kept);
  // Otherwise `at` lies in a stretch of the parser's own, or in the bookkeeping after a move.
  else drive([...kept, [next.startsWith("p") ? `p${at}` : next]]);
}

export function makeMove(command: string): void {
  drive([...followed(), [command]]);
}

export function undo(): void {
  if (search.fresh.value) drive(followed().slice(0, -1));
}

/** Let the parser go on from the last move, with the player standing there. */
export function handBack(): void {
  const at = model.value?.length ?? 0;
  batch(() => {
    driving.value = false;
    step.value = at;
  });
}
