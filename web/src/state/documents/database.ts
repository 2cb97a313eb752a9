/** Where documents live: IndexedDB, saved-work format version 2. */
import { type DBSchema, type IDBPDatabase, type IDBPTransaction, openDB } from "idb";
import type { Work } from "../fields";
import type { History } from "./versions";

/** All of a document but its texts. It is small, so that listing and stepping stay quick. */
export interface Heading {
  id: string;
  name: string;
  /** The name was given, and no longer follows the text. */
  named: boolean;
  /** Until then it follows the workspace that was edited first. */
  space?: string;
  /** The line last edited, or else the first. */
  excerpt: string;
  /** When its text last changed, or else when it was opened. */
  updated: number;
  /** A copy of an example, a link or a file, not yet a document of the user's. */
  untouched: boolean;
  deleted?: boolean;
  /** Names the link that it began as. */
  origin?: string;
  /** The description of the example that it began as. */
  about?: string;
  settings: Work;
}

/** Whether it is listed among the user's documents. */
export const isOwn = ({ untouched, deleted }: Heading): boolean => !untouched && !deleted;

export interface StoredText extends History {
  id: string;
  key: string;
  /** The tab's draft that wrote the present text. */
  writer?: string;
}

interface Schema extends DBSchema {
  documents: { key: string; value: Heading };
  texts: { key: [id: string, key: string]; value: StoredText };
  /** What was computed, and would be slow to compute again. */
  results: { key: string; value: Work };
}

const STORES = ["documents", "texts"] as const;
export type Transaction = IDBPTransaction<Schema, typeof STORES, "readwrite">;

let connection: Promise<IDBPDatabase<Schema>> | null = null;

export async function database(): Promise<IDBPDatabase<Schema>> {
  connection ??= openDB<Schema>("edgewise", 1, {
    upgrade(made) {
      made.createObjectStore("documents", { keyPath: "id" });
      made.createObjectStore("texts", { keyPath: ["id", "key"] });
      made.createObjectStore("results");
    },
    blocking: disconnect,
    terminated: disconnect,
  });
  return connection;
}

function disconnect(): void {
  connection?.then((open) => open.close()).catch(() => {});
  connection = null;
}

/** All of `use` is stored, or none. Safari drops connections, so a failure makes a new one. */
export async function transact<T>(use: (stores: Transaction) => Promise<T>): Promise<T> {
  let stores: Transaction | undefined;
  try {
    stores = (await database()).transaction(STORES, "readwrite");
    const [outcome] = await Promise.all([use(stores), stores.done]);
    return outcome;
  } catch (error) {
    disconnect();
    if (stores && !stores.error) stores.abort();
    throw error;
  }
}

export const textsRange = (id: string): IDBKeyRange => IDBKeyRange.bound([id], [id, []]);

/** Latest first. */
export async function headings(): Promise<Heading[]> {
  const all = await transact((stores) => stores.objectStore("documents").getAll());
  return all.sort((a, b) => b.updated - a.updated);
}

export interface StoredDocument {
  heading: Heading;
  texts: StoredText[];
}

export async function readFrom(stores: Transaction, id: string): Promise<StoredDocument | null> {
  const heading = await stores.objectStore("documents").get(id);
  return heading
    ? { heading, texts: await stores.objectStore("texts").getAll(textsRange(id)) }
    : null;
}

export const read = (id: string) => transact((stores) => readFrom(stores, id));

export async function writeTo(stores: Transaction, { heading, texts }: StoredDocument) {
  await stores.objectStore("documents").put(heading);
  for (const text of texts) await stores.objectStore("texts").put({ ...text, id: heading.id });
}

export function workOf({ heading, texts }: StoredDocument): Work {
  const present = texts.flatMap(({ key, text }) => (text === null ? [] : [[key, text]]));
  return { ...heading.settings, ...Object.fromEntries(present) };
}

function channel(): BroadcastChannel | null {
  try {
    return new BroadcastChannel("edgewise documents");
  } catch {
    return null; // Firefox refuses where it blocks storage.
  }
}

/** Tabs send each other the id of each document that they change. */
export const otherTabs = channel();
