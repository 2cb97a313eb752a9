/**
 * Which document a tab shows. Each entry of the tab's history names one, so a reload and Back find
 * it again. A link with no such name opens as an untouched copy, and a bare address opens the latest.
 */
import { effect, signal } from "@preact/signals";
import { fingerprint } from "./checksum";
import { heading, keepCurrent, save, show } from "./current";
import { type Heading, headings, isOwn, read, workOf } from "./documents/database";
import { Draft, unstored } from "./documents/draft";
import { newHeading } from "./documents/headings";
import { isText } from "./documents/keys";
import { erase, tidy } from "./documents/library";
import { storeNotes } from "./documents/notes";
import type { Work } from "./fields";
import { LinkError, readLink, writeLink } from "./links";
import { presenting } from "./present";
import { keptNames, VERSION_1 } from "./storage";
import { toast } from "./toast";

/** Why the link in the address bar could not be opened. */
export const linkProblem = signal<string | null>(null);
/** The user's own version of the link that is open. */
export const ownVersion = signal<Heading | null>(null);
/** When the link says `embed=1`: compact, and nothing is stored. */
export const embedded = signal(false);

const TIDY_AFTER_MS = 5000;
/** Counts what the tab was asked to open, so that a slow answer cannot overtake a later one. */
let requests = 0;
let tidying: number | undefined;

const bareAddress = () => location.pathname + location.search;
const stored = () => headings().catch((): Heading[] => []);

/** The user's documents, latest first. */
async function documents(): Promise<Heading[]> {
  await save();
  return (await stored()).filter(isOwn);
}

async function draftOf(id: string | undefined): Promise<Draft | null> {
  if (id === undefined) return null;
  const held = [...unstored].find((draft) => draft.heading.id === id);
  const found = held ? null : await read(id).catch(() => null);
  return held ?? (found && new Draft(found.heading, workOf(found)));
}

function copyOf(work: Work, given: Partial<Heading>): Draft {
  const draft = new Draft(newHeading(work, given), work);
  unstored.add(draft);
  return draft;
}

async function latest(): Promise<Draft> {
  const own = await draftOf((await documents())[0]?.id);
  return own ?? copyOf(BUILD.opening.state, BUILD.opening.heading);
}

/** Links that differ only in view or step are one exercise. */
function originOf(linked: Work): string {
  const texts = Object.entries(linked).filter(([key]) => isText(key) || key === "workspace");
  return fingerprint(JSON.stringify(texts.sort(([a], [b]) => (a < b ? -1 : 1))));
}

async function enter(draft: Draft): Promise<void> {
  const { id, untouched, origin } = draft.heading;
  history.replaceState({ id }, "");
  ownVersion.value = null;
  show(draft);
  clearTimeout(tidying);
  tidying = window.setTimeout(() => tidy(id).catch(() => {}), TIDY_AFTER_MS);
  const own = untouched && origin && (await documents()).find((one) => one.origin === origin);
  if (own && own.id !== id && heading.peek()?.id === id) ownVersion.value = own;
}

async function namedInHistory(): Promise<Draft | null> {
  const { id, visit } = history.state ?? {};
  // Saved work of version 1 named a visit instead.
  const visited = visit && (await stored()).find(({ origin }) => origin === `visit ${visit}`);
  return draftOf(id ?? visited?.id);
}

function linkInAddress(): Work | null {
  linkProblem.value = null;
  try {
    return readLink(location.hash);
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    linkProblem.value = error.message;
    return null;
  }
}

const hasOldWork = () => keptNames().some((name) => VERSION_1.test(name));

/** Take in what earlier releases, and tabs that have closed, left to be stored. */
async function gather(): Promise<void> {
  if (hasOldWork()) await (await import("./documents/migration")).migrate();
  await storeNotes();
}

let gathered: Promise<void> | undefined;

async function openAddress(): Promise<void> {
  const request = ++requests;
  const link = linkInAddress();
  const { embed, ...linked } = link ?? {};
  embedded.value = embed === "1";
  if (embedded.value) return show(null, linked);
  gathered ??= gather().catch(() => {});
  await gathered;
  const named = await namedInHistory();
  const draft = named ?? (link ? copyOf(linked, { origin: originOf(linked) }) : await latest());
  if (request !== requests) return;
  enter(draft);
  if (!named && !link) presenting.value = false; // Nobody expects to come back to a lecture.
}

function goTo(draft: Draft): void {
  requests++;
  if (embedded.peek()) show(null, draft.work);
  else {
    linkProblem.value = null;
    history.pushState(null, "", bareAddress());
    enter(draft);
  }
}

/** Open `work` as an untouched copy. The document that was open stays as it is. */
export function openCopy(work: Work, given: Partial<Heading> = {}): void {
  goTo(embedded.peek() ? new Draft(newHeading(work), work) : copyOf(work, given));
}

/** Open `work` in the place of the untouched copy that is open: history and My work do not grow. */
export function replaceCopy(work: Work): void {
  const old = heading.peek();
  const edited = [...unstored].some((draft) => draft.heading.id === old?.id && draft.edited);
  if (edited || !old?.untouched) {
    openCopy(work);
    return;
  }
  requests++;
  // Where storage is blocked, the address is all that a reload has.
  history.replaceState(null, "", writeLink(work));
  enter(copyOf(work, {}));
  save().then(() => erase(old.id).catch(() => {}));
}

/** Open a stored document, or with none named the latest. */
export async function openDocument(id?: string): Promise<void> {
  const request = ++requests;
  const draft = (await draftOf(id)) ?? (await latest());
  if (request !== requests) return;
  goTo(draft);
  presenting.value = false;
}

export function dismissLinkProblem(): void {
  linkProblem.value = null;
  history.replaceState(history.state, "", bareAddress());
}

export async function startSession(): Promise<void> {
  // Following a link within the page fires this too.
  addEventListener("popstate", openAddress);
  await openAddress();
  if (!embedded.peek() && hasOldWork())
    toast("Some of your earlier work could not be read just now. It is safe: reload to try again.");
  keepCurrent();
  // Once the text is the user's own, the link no longer describes it. A clash changes its id.
  effect(() => {
    const { id, untouched } = heading.value ?? { untouched: true };
    if (untouched || linkProblem.peek()) return;
    ownVersion.value = null;
    if (location.hash || history.state?.id !== id) history.replaceState({ id }, "", bareAddress());
  });
}
