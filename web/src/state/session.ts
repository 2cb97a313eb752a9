/**
 * Which work is open: the visitor's own, or a link's. Each is saved in its own place, so a link
 * never touches the visitor's work, and edits to either survive a reload.
 */
import { effect, signal } from "@preact/signals";
import { replaceWork, type Work, work } from "./fields";
import { LinkError, readLink } from "./links";
import { keep, loadWork, recall, saveWork } from "./storage";

const OWN = "work";
const VISITS_KEPT = 5;

/** True while the work came from a link. */
export const visiting = signal(false);
/** Why the link in the address bar could not be opened. */
export const linkProblem = signal<string | null>(null);
/** True once saving has failed, as where storage is blocked or full. */
export const unsaved = signal(false);

/** In an iframe, or when the link says `embed=1`: compact, and nothing is stored. */
export const embedded = signal(false);

let slot: string | null = null;
let saved: Work | null = null;

function save(): void {
  if (slot === null || saved === work.peek()) return;
  saved = work.peek();
  saveWork(slot, saved).then((done) => {
    unsaved.value = !done;
  });
}

function switchTo(nextSlot: string | null, next: Work): void {
  slot = nextSlot;
  saved = next;
  visiting.value = nextSlot !== OWN;
  replaceWork(next);
}

/**
 * A visit's edits are tied to its entry in the tab's history: a reload finds them, and opening the
 * link afresh does not. A few slots are reused in turn, so old visits do not pile up.
 */
async function visit(linked: Work): Promise<void> {
  const count = Number(recall("visits")) || 0;
  const earlier: unknown = history.state?.visit;
  if (typeof earlier === "number" && count - earlier < VISITS_KEPT) {
    const place = `visit-${earlier % VISITS_KEPT}`;
    return switchTo(place, (await loadWork(place)) ?? linked);
  }
  const place = `visit-${(count + 1) % VISITS_KEPT}`;
  keep("visits", String(count + 1));
  keep(place, null);
  history.replaceState({ visit: count + 1 }, "");
  switchTo(place, linked);
}

async function openAddress(): Promise<void> {
  save();
  let linked: Work | null = null;
  linkProblem.value = null;
  try {
    linked = readLink(location.hash);
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    linkProblem.value = error.message;
  }
  const { embed, ...state } = linked ?? {};
  embedded.value = embed === "1";
  if (embed === "1") switchTo(null, state);
  else if (linked) await visit(state);
  else switchTo(OWN, (await loadWork(OWN)) ?? BUILD.opening.state);
}

function leaveLink(): void {
  history.pushState(null, "", location.pathname + location.search);
}

export function backToOwnWork(): Promise<void> {
  leaveLink();
  return openAddress();
}

/** Make the open work the visitor's own. Returns the work that it replaced. */
export async function keepAsOwnWork(): Promise<Work | null> {
  const before = await loadWork(OWN);
  leaveLink();
  switchTo(OWN, work.peek());
  saved = null;
  save();
  return before;
}

export async function startSession(): Promise<void> {
  await openAddress();
  addEventListener("hashchange", openAddress);
  addEventListener("pagehide", save);
  document.addEventListener("visibilitychange", save);
  effect(() => {
    if (work.value === saved) return;
    const timer = setTimeout(save, 250);
    return () => clearTimeout(timer);
  });
}
