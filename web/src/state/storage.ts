/**
 * Work saved in the browser, format version 1. Small work goes to localStorage, which is written at
 * once even as the page closes. Large work goes to IndexedDB, and localStorage says so.
 * Storage can be blocked altogether, as in some iframes; then nothing is kept.
 */
import { del, get, set } from "idb-keyval";
import type { Work } from "./fields";

const SMALL = 500_000;
const name = (slot: string) => `edgewise:${slot}`;

export function recall(slot: string): string | null {
  try {
    return localStorage.getItem(name(slot));
  } catch {
    return null;
  }
}

/** Keep a short text, or with null forget it. Returns whether that worked. */
export function keep(slot: string, text: string | null): boolean {
  try {
    if (text === null) localStorage.removeItem(name(slot));
    else localStorage.setItem(name(slot), text);
    return true;
  } catch {
    return false;
  }
}

/** The work in something that was saved or exported, or null if it is not work of version 1. */
export function workIn(saved: unknown): Work | null {
  const { version, work } = (saved ?? {}) as { version?: unknown; work?: unknown };
  if (version !== 1 || typeof work !== "object" || work === null) return null;
  return Object.values(work).every((value) => typeof value === "string") ? (work as Work) : null;
}

export async function loadWork(slot: string): Promise<Work | null> {
  try {
    const saved = JSON.parse(recall(slot) ?? "null");
    return workIn(saved?.large ? await get(name(slot)) : saved);
  } catch {
    return null;
  }
}

/** Returns whether the work was saved. */
export async function saveWork(slot: string, work: Work): Promise<boolean> {
  const saved = { version: 1, work };
  const size = Object.values(work).reduce((sum, text) => sum + text.length, 0);
  const marker = JSON.stringify({ version: 1, large: true });
  const wasLarge = recall(slot) === marker;
  try {
    if (size < SMALL && keep(slot, JSON.stringify(saved))) {
      if (wasLarge) await del(name(slot));
      return true;
    }
    await set(name(slot), saved);
    return keep(slot, marker);
  } catch {
    return false;
  }
}
