/** How this visitor likes the page. These stay in the browser, and are no part of a link. */
import { effect, type Signal, signal } from "@preact/signals";
import { presentScale } from "./present";
import { keep, recall } from "./storage";

function preference<const T extends string>(name: string, choices: readonly T[]): Signal<T> {
  const chosen = signal(choices.find((choice) => choice === recall(name)) ?? choices[0]);
  effect(() => {
    keep(name, chosen.value === choices[0] ? null : chosen.value);
    document.documentElement.dataset[name] = chosen.value;
  });
  return chosen;
}

export const theme = preference("theme", ["system", "light", "dark"]);
export const display = preference("display", ["normal", "projector"]);

const system = matchMedia("(prefers-color-scheme: dark)");
function applyTheme(): void {
  const dark = theme.value === "system" ? system.matches : theme.value === "dark";
  document.documentElement.dataset.scheme = dark ? "dark" : "light";
}
effect(applyTheme);
system.addEventListener("change", applyTheme);

/** How many times larger than usual the type is. Figures draw themselves larger by as much. */
export function typeScale(): number {
  return presentScale.value ?? (display.value === "projector" ? 1.375 : 1);
}

const reducedMotionQuery = matchMedia("(prefers-reduced-motion: reduce)");

/** For motion made in script. Motion made in CSS is turned off by the style sheet. */
export function reducedMotion(): boolean {
  return reducedMotionQuery.matches;
}
