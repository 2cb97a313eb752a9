/** The choices that pick a tree out of the forest, as links carry them. */
import { batch, computed, signal } from "@preact/signals";
import type { Choice, Packed, Span } from "../../engine/protocol";
import { query } from "../../engine/query";
import { choiceField, textField } from "../../state/fields";
import { inputs, problem } from "../state";

/** `start-end-label=way`, with ways counted from 1, and commas between. */
const choicesText = textField("choices", "", { resetBy: inputs });
/** `start-end-label`. */
export const selectedKey = textField("node", "", { resetBy: inputs });
export const drawn = choiceField("forest", ["packed", "tree"]);

export const WAYS_AT_ONCE = 12;
/** How many of the selected constituent's ways to ask for. */
export const limit = signal(WAYS_AT_ONCE);

export function keyOf({ start, end, label }: Span): string {
  return `${start}-${end}-${label.replace(/[%,=]/g, encodeURIComponent)}`;
}

function spanOf(key: string): Span | null {
  const match = /^(\d{1,4})-(\d{1,4})-(.+)$/s.exec(key);
  if (!match) return null;
  const label = match[3].replace(/%(25|2C|3D)/g, decodeURIComponent);
  return { label, start: Number(match[1]), end: Number(match[2]) };
}

export const choices = computed(() =>
  choicesText.value.split(",").flatMap((text): Choice[] => {
    const [key, number = ""] = text.split("=");
    const span = spanOf(key);
    return span && /^\d{1,4}$/.test(number) ? [{ ...span, way: Number(number) - 1 }] : [];
  }),
);

export const forest = query("forest.view", () => ({
  ...problem.value,
  choices: choices.value,
  selected: spanOf(selectedKey.value),
  limit: limit.value,
}));

export function select(node: Span): void {
  batch(() => {
    if (selectedKey.value !== keyOf(node)) limit.value = WAYS_AT_ONCE;
    selectedKey.value = keyOf(node);
  });
}

/** Build `node` in one of its ways. If it is not in the tree, make the choices that bring it in. */
export function choose(node: Packed, way: number, inTree: boolean): void {
  const made = [...choices.value, ...(inTree ? [] : node.route), { ...node, way }];
  const latest = new Map(made.map((choice) => [keyOf(choice), choice.way]));
  batch(() => {
    choicesText.value = [...latest]
      .flatMap(([key, index]) => (index > 0 ? `${key}=${index + 1}` : []))
      .join(",");
    select(node);
  });
}

export function resetChoices(): void {
  choicesText.value = "";
}
