/** The page follows the text: each passage has its figure. The reader's own work is never replaced. */
import { changedKeys } from "../state/documents/keys";
import { type Work, work } from "../state/fields";
import { openCopy, replaceCopy } from "../state/session";
import type { Passage } from "./lessons";
import { passage } from "./state";

/** The keys that only say where the reader is looking. A change to any other is their work. */
const LOOKING =
  /^(passage|present|editor|agenda|code|card|pace|edge|node|(.*[.-])?(step|view|tab|tree))$/;

/** Whether the page has nothing of the reader's: it is this passage's figure, or a look around it. */
export function isFollowing({ state }: Passage): boolean {
  return changedKeys(state, work.value).every((key) => LOOKING.test(key));
}

/** Show the figure of passage `to`, counted from 0. Any work of the reader's stays behind Back. */
export function showFigure(passages: readonly Passage[], from: number, to: number): void {
  const state: Work = { ...passages[to].state, passage: String(to + 1) };
  (isFollowing(passages[from]) ? replaceCopy : openCopy)(state);
}

/** Read on at passage `to`. If it is about the same figure, that stays as the reader has it. */
export function turnTo(passages: readonly Passage[], from: number, to: number): void {
  if (changedKeys(passages[from].state, passages[to].state).length > 0)
    showFigure(passages, from, to);
  else passage.value = to + 1;
}
