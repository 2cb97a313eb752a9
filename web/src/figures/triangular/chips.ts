/** A cell's entries as chips: how large each is, which of them have room, and where. */
import { textWidth } from "../../ui/measure";
import { broken } from "../breaking";
import type { Box, Size } from "./boxes";

export interface TriangleEntry {
  label: string;
  /** A score, shown with the label. */
  value?: string;
  /** The score in a few letters, for a crowded table. */
  brief?: string;
  /** Where not all the entries of a cell have room, those of higher merit are shown. */
  merit?: number;
  /** Tells the entry from others of its cell that have the same label. */
  id?: string;
  /** From 0 to 1: shades the entry. Its cell takes the heat of its hottest entry. */
  heat?: number;
  /** Drawn fainter, like a helper category. */
  quiet?: boolean;
  /** How it differs from the right table. */
  fault?: "missing" | "extra" | "wrong";
  /** Shown on hover. */
  title?: string;
}

/** A cell's entries, or null for a cell that has not been reached. */
export type Entries = (start: number, end: number) => readonly TriangleEntry[] | null;

export const idOf = (entry: TriangleEntry) => entry.id ?? entry.label;

/** The size of an entry's type, and the height of its lines. A table is never drawn smaller. */
export const TYPE = 11;
export const LINE = 15;
/** Any two chips are this far apart, so that a back-pointer can pass. */
export const GAP = 4;
export const PADDING = 4;
const LEAST_PADDING = 0.25;
const MOST_LINES = 3;
/** No cell shows more entries. */
const MOST_SHOWN = 30;

/** How entries are written: with which of their scores, and whether it goes under the label. */
export interface Form {
  score: "value" | "brief" | null;
  stacked: boolean;
}

export const IN_FULL: Form = { score: "value", stacked: false };
export const LABEL_ONLY: Form = { score: null, stacked: false };

export interface Chip extends Box {
  /** Null for the count of the entries that found no room. */
  entry: TriangleEntry | null;
  /** The label, which a narrow cell breaks. */
  lines: string[];
  score: string;
  stacked?: boolean;
  /** Whether the label is too wide for bold type. */
  light?: boolean;
  /** Whether it fits only at some cost to its looks. */
  cramped?: boolean;
  /** How many times larger than the others it is. */
  zoom: number;
  /** Whether it keeps its place at the cost of others, which may be outside its cell. */
  pinned?: boolean;
}

export const labelWidth = (text: string) => textWidth(text, TYPE, 600);
export const plainWidth = (text: string) => textWidth(text, TYPE);

/** A layout tries each entry in many settings, so its texts are measured once. */
const widths = new WeakMap<TriangleEntry, Record<"label" | "value" | "brief", number>>();

function widthsOf(entry: TriangleEntry) {
  let known = widths.get(entry);
  if (!known) {
    const { label, value = "", brief = value } = entry;
    known = { label: labelWidth(label), value: plainWidth(value), brief: plainWidth(brief) };
    widths.set(entry, known);
  }
  return known;
}

/** `text`, with its end cut off if it is wider than `width`. */
export function shortened(text: string, width: number, size: number, weight = 400): string {
  if (textWidth(text, size, weight) <= width + 0.5) return text;
  const letters = [...text].slice(0, 80);
  while (letters.length > 1 && textWidth(`${letters.join("")}…`, size, weight) > width)
    letters.pop();
  return `${letters.join("")}…`;
}

/** An entry's chip, at the origin. To fit, it loses its bold type, and then its score. */
export function chipOf(entry: TriangleEntry, form: Form, room: Size): Chip | null {
  const score = (form.score && (entry[form.score] ?? entry.value)) || "";
  const widest = room.width - 2 * LEAST_PADDING;
  const measured = widthsOf(entry);
  const lines = measured.label > widest ? broken(entry.label, widest, labelWidth) : [entry.label];
  const bold = lines.length > 1 ? Math.max(...lines.map(labelWidth)) : measured.label;
  const name = bold > widest ? Math.max(...lines.map(plainWidth)) : bold;
  const number = form.score ? measured[form.score] : 0;
  const stacked = score !== "" && (form.stacked || lines.length > 1 || bold > widest);
  const text = stacked ? Math.max(name, number) : name + (number && number + PADDING);
  const height = Math.max(LINE, TYPE * (lines.length + Number(stacked)) + 2);
  const fits = text <= widest && height <= room.height + 0.01 && lines.length <= MOST_LINES;
  if (!fits) return score ? chipOf(entry, LABEL_ONLY, room) : null;
  const width = Math.min(room.width, text + 2 * PADDING);
  const cramped = bold > widest || lines.length > 1 || width < text + PADDING;
  return {
    x: 0,
    y: 0,
    zoom: 1,
    entry,
    lines,
    score,
    stacked,
    light: bold > widest,
    cramped,
    width,
    height,
  };
}

/** An entry in full and `zoom` times as large, whatever its cell has room for. */
export function enlargedChip(entry: TriangleEntry, zoom: number, widest: number): Chip {
  const score = entry.value ?? "";
  const beside = 2 * PADDING + (score ? plainWidth(score) + PADDING : 0);
  const fitting = Math.max(1, Math.min(zoom, widest / (labelWidth(entry.label) + beside)));
  const label = shortened(entry.label, widest / fitting - beside, TYPE, 600);
  const [width, height] = [(labelWidth(label) + beside) * fitting, LINE * fitting];
  return { x: 0, y: 0, entry, lines: [label], score, zoom: fitting, width, height };
}

function countChip(count: number): Chip {
  const score = `+${count}`;
  return {
    x: 0,
    y: 0,
    zoom: 1,
    entry: null,
    lines: [],
    score,
    width: plainWidth(score),
    height: LINE,
  };
}

/** Moves chips into lines, like the words of a paragraph, and gives each line's. */
export function flow(chips: readonly Chip[], width: number): Chip[][] {
  const lines: Chip[][] = [];
  let [x, y, bottom] = [Number.POSITIVE_INFINITY, 0, -GAP];
  for (const chip of chips) {
    if (x + chip.width > width + 0.01) {
      [x, y] = [0, bottom + GAP];
      lines.push([]);
    }
    [chip.x, chip.y] = [x, y];
    lines[lines.length - 1].push(chip);
    x += chip.width + GAP;
    bottom = Math.max(bottom, y + chip.height);
  }
  return lines;
}

/** The entries that a cell might show: those that are `wanted`, and then the rest by merit. */
export function bestFirst(entries: readonly TriangleEntry[], wanted: readonly string[] = []) {
  const rank = (entry: TriangleEntry) => wanted.indexOf(idOf(entry)) + 1 || wanted.length + 1;
  return entries
    .toSorted((a, b) => rank(a) - rank(b) || (b.merit ?? 0) - (a.merit ?? 0))
    .slice(0, MOST_SHOWN);
}

/** Chips for entries, until one is too large or they could not all have room. */
export function chipsOf(entries: readonly TriangleEntry[], form: Form, room: Size): Chip[] {
  const chips: Chip[] = [];
  let area = (room.width + GAP) * (room.height + GAP) + 1;
  for (const entry of entries) {
    const chip = chipOf(entry, form, room);
    if (!chip) break;
    area -= (chip.width + GAP) * (chip.height + GAP);
    if (area < 0) break;
    chips.push(chip);
  }
  return chips;
}

const bottomOf = (lines: Chip[][]) =>
  Math.max(0, ...(lines.at(-1) ?? []).map(({ y, height }) => y + height));

/**
 * Places as many entries as have room, in their own order, and a count of the rest if that has
 * room too. Those that are `wanted` are the last to go.
 */
export function place(
  entries: readonly TriangleEntry[],
  form: Form,
  room: Box,
  wanted: readonly string[] = [],
  upwards = false,
): Chip[] {
  const order = (chip: Chip) => entries.indexOf(chip.entry as TriangleEntry);
  const chips = chipsOf(bestFirst(entries, wanted), form, room);
  const set = (shown: Chip[]): Chip[][] | undefined => {
    const rest = countChip(entries.length - shown.length);
    const counted = shown.length < entries.length && rest.width <= room.width;
    const lists = [shown.toSorted((a, b) => order(a) - order(b)), shown];
    for (const list of counted ? [...lists.map((one) => [...one, rest]), ...lists] : lists) {
      const lines = flow(list, room.width);
      if (bottomOf(lines) <= room.height + 0.01) return lines;
    }
  };
  let lines = set(chips);
  for (let count = chips.length - 1; !lines; count--) lines = set(chips.slice(0, count));
  const spare = (room.height - bottomOf(lines)) / 2;
  return lines.flatMap((line) => {
    const end = line[line.length - 1];
    const indent = (room.width - end.x - end.width) / 2;
    const tallest = Math.max(...line.map(({ height }) => height));
    return line.map((chip) => {
      const depth = spare + chip.y + (tallest - chip.height) / 2;
      const y = room.y + (upwards ? room.height - depth - chip.height : depth);
      return { ...chip, x: room.x + indent + chip.x, y };
    });
  });
}
