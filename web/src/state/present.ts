/** Present: the picture and its narration alone, in type that grows with the window. */
import { computed, effect, signal } from "@preact/signals";
import { flagField } from "./fields";

export const presenting = flagField("present");

/** The window in which Present has the usual type. At 1280 × 720 its type is 1.375 times that. */
const [WIDTH, HEIGHT] = [930, 523];
const growth = () =>
  Math.max(1, Math.floor(8 * Math.min(innerWidth / WIDTH, innerHeight / HEIGHT)) / 8);
const grown = signal(growth());
addEventListener("resize", () => {
  grown.value = growth();
});

/** How many times larger than usual Present's type is, or null outside Present. */
export const presentScale = computed(() => (presenting.value ? grown.value : null));

effect(() => {
  const root = document.documentElement;
  root.toggleAttribute("data-present", presenting.value);
  root.style.fontSize = presentScale.value ? `${100 * presentScale.value}%` : "";
});

/** A browser gives the whole screen only on a click or a key, and a frame may be refused it. */
export function fillScreen(): void {
  document.documentElement.requestFullscreen?.().catch(() => {});
}

export function present(): void {
  presenting.value = true;
  fillScreen();
  // Space must play, not press the button that has just gone.
  (document.activeElement as HTMLElement | null)?.blur();
}

export function stopPresenting(): void {
  presenting.value = false;
  if (document.fullscreenElement) document.exitFullscreen().catch(() => {});
}
