/**
 * The user's work is one flat record of strings: what a link carries and what the browser saves.
 * A field is one key of it. Keys, their values and their defaults are public for ever.
 */
import { batch, computed, signal } from "@preact/signals";

export type Work = Readonly<Record<string, string>>;

/** The work in something that was saved or exported, or null if it is not work of version 1. */
export function workIn(saved: unknown): Work | null {
  const { version, work } = (saved ?? {}) as { version?: unknown; work?: unknown };
  if (version !== 1 || typeof work !== "object" || work === null) return null;
  return Object.values(work).every((value) => typeof value === "string") ? (work as Work) : null;
}

/** Keys at their default are left out. */
export const work = signal<Work>({});

/** Counts the times that the work was replaced by another document's. */
export const loads = signal(0);

export interface Field<T> {
  readonly key: string;
  value: T;
}

interface FieldOptions {
  /** When the user changes one of these, this field goes back to its default. */
  resetBy?: ReadonlyArray<{ readonly key: string }>;
}

const dependents = new Map<string, Set<string>>();

function write(key: string, text: string | undefined): void {
  if (work.peek()[key] === text) return;
  const next = { ...work.peek() };
  for (const gone of [key, ...(dependents.get(key) ?? [])]) delete next[gone];
  work.value = text === undefined ? next : { ...next, [key]: text };
}

/** Make `field` go back to its default whenever the user changes one of `sources`. */
export function resetWhen(field: { key: string }, sources: FieldOptions["resetBy"] = []): void {
  for (const { key } of sources) dependents.set(key, new Set(dependents.get(key)).add(field.key));
}

function field<T>(
  key: string,
  fallback: T,
  read: (text: string) => T | undefined,
  show: (value: T) => string,
  options: FieldOptions = {},
): Field<T> {
  const text = computed(() => work.value[key]);
  const value = computed(() =>
    text.value === undefined ? fallback : (read(text.value) ?? fallback),
  );
  resetWhen({ key }, options.resetBy);
  return {
    key,
    get value() {
      return value.value;
    },
    set value(next: T) {
      write(key, next === fallback ? undefined : show(next));
    },
  };
}

export function textField(key: string, fallback = "", options?: FieldOptions): Field<string> {
  return field(key, fallback, (text) => text, String, options);
}

/** One of a few words. The first is the default, and stands in for anything else in a link. */
export function choiceField<const T extends string>(
  key: string,
  choices: readonly T[],
  options?: FieldOptions,
): Field<T> {
  return field(key, choices[0], (text) => choices.find((c) => c === text), String, options);
}

export function flagField(key: string, fallback = false, options?: FieldOptions): Field<boolean> {
  const read = (text: string) => (text === "1" ? true : text === "0" ? false : undefined);
  return field(key, fallback, read, (on) => (on ? "1" : "0"), options);
}

/** A number from `min` to `max`, whole unless `fractional`. The default may be null, for "none". */
export function numberField<Default extends number | null>(
  key: string,
  fallback: Default,
  range: FieldOptions & { min?: number; max?: number; fractional?: boolean } = {},
): Field<number | (Default extends null ? null : never)> {
  const { min = 0, max = Number.MAX_SAFE_INTEGER, fractional = false } = range;
  const read = (text: string) => {
    const number = fractional ? Number(text) : Math.trunc(Number(text));
    return text.trim() && Number.isFinite(number)
      ? Math.min(max, Math.max(min, number))
      : undefined;
  };
  return field<number>(key, fallback as number, read, String, range);
}

export const WORKSPACES = ["parse", "treebank", "chunk", "homework"] as const;
export type Workspace = (typeof WORKSPACES)[number];
export const workspace = choiceField("workspace", WORKSPACES);

/** Keys such as `treebank.tab` belong to the workspace that they name; the rest, to Parse. */
export function workspaceOf(key: string): Workspace {
  return WORKSPACES.find((name) => key.startsWith(`${name}.`)) ?? "parse";
}

export function replaceWork(next: Work): void {
  batch(() => {
    work.value = next;
    loads.value++;
  });
}

/** Set these keys as `source` has them, with the resets that editing them would bring. */
export function takeKeys(keys: readonly string[], source: Work): void {
  batch(() => {
    for (const key of keys) write(key, source[key]);
  });
}

const borrowed: Array<() => ReadonlyArray<{ key: string }>> = [];

/** Name fields of another workspace that a link to the open one needs too. */
export function alsoShare(fields: () => ReadonlyArray<{ key: string }>): void {
  borrowed.push(fields);
}

const EVERYWHERE = [workspace.key, "lesson", "passage", "present", "precise", "editor", "agenda"];

/** The part of the work that a link to the open workspace carries. */
export function sharedWork(): Work {
  const extra = new Set(borrowed.flatMap((fields) => fields().map(({ key }) => key)));
  const carried = (key: string) =>
    EVERYWHERE.includes(key) || extra.has(key) || workspaceOf(key) === workspace.value;
  return Object.fromEntries(Object.entries(work.value).filter(([key]) => carried(key)));
}
