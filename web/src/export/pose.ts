/** Getting the page's figures to sit for a picture: whole, at rest, and with nothing pointed at. */
import { drawingPlain, drawingWhole } from "./picture";

export type Scheme = "light" | "dark";

/** A hidden tab paints no frames. */
const LONGEST_FRAME_MS = 100;

/** Runs `work` while the figures draw all that they have, out of reach of pointer and focus. */
export async function whilePosed<T>(highlight: boolean, work: () => Promise<T>): Promise<T> {
  const pose = (on: boolean) => {
    document.querySelector("main")?.toggleAttribute("inert", on);
    drawingWhole.value = on;
    drawingPlain.value = on && !highlight;
  };
  pose(true);
  try {
    return await work();
  } finally {
    pose(false);
  }
}

/** Resolves when what has changed so far is drawn, with all that follows from its new size. */
export function nextPaint(): Promise<void> {
  return new Promise((painted) => {
    requestAnimationFrame(() => setTimeout(painted));
    setTimeout(painted, LONGEST_FRAME_MS);
  });
}

/** Calls `read` with no animation under way, and in the colours of `scheme`. No one sees them. */
export function atRest<T>(scheme: Scheme, read: () => T): T {
  const { dataset } = document.documentElement;
  const show = (shown: string | undefined) => {
    dataset.scheme = shown;
    for (const animation of document.getAnimations()) animation.cancel();
  };
  const before = dataset.scheme;
  show(scheme);
  try {
    return read();
  } finally {
    show(before);
  }
}

export function schemeOnPage(): Scheme {
  return document.documentElement.dataset.scheme === "dark" ? "dark" : "light";
}
