/** A triangular table as LaTeX and as CSV, in the matrix form of the textbooks. */
import { toCsv } from "../../export/csv";
import { fileStem } from "../../export/download";
import { latexDocument, latexText } from "../../export/latex";
import type { Offer } from "../../export/offers";
import { textWidth } from "../../ui/measure";
import type { Entries } from "./chips";

export interface Tabulated {
  words: readonly string[];
  entries: Entries;
  emptySpans?: boolean;
}

/** TeX cannot make a box of over 16,383 points, so a larger table is cut into pages of this size. */
const PAGE = { width: 6000, height: 6000, cells: 1600 };
const LINE_POINTS = 14;
const MOST_LINES = 100;

/** Consecutive groups of `numbers` whose sizes add up to at most `limit`. */
function paged(numbers: number[], size: (n: number) => number, limit: number): number[][] {
  const groups: number[][] = [];
  let used = Number.POSITIVE_INFINITY;
  for (const number of numbers) {
    const needs = size(number);
    if (used + needs > limit) {
      groups.push([]);
      used = 0;
    }
    groups[groups.length - 1].push(number);
    used += needs;
  }
  return groups;
}

export function tableLatex({ words, entries, emptySpans }: Tabulated): string {
  const narrowest = emptySpans || words.length === 0 ? 0 : 1;
  const starts = Array.from({ length: words.length + 1 - narrowest }, (_, start) => start);
  const ends = starts.map((start) => start + narrowest);
  const lines = (start: number, end: number) => {
    const found = end - start < narrowest ? [] : (entries(start, end) ?? []);
    const texts = found.map(({ label, value }) => (value ? `${label} ${value}` : label));
    return texts.length > MOST_LINES
      ? [...texts.slice(0, MOST_LINES), `and ${texts.length - MOST_LINES} more`]
      : texts;
  };
  const cell = (start: number, end: number, first: boolean) => {
    if (end - start < narrowest)
      return `\\multicolumn{1}{c${end - start === narrowest - 1 ? "|" : ""}}{}`;
    const body = `\\cell{${start}--${end}}{${lines(start, end).map(latexText).join("\\\\ ")}}`;
    return first ? `\\multicolumn{1}{|l|}{${body}}` : body;
  };
  const least = PAGE.width / Math.sqrt(PAGE.cells);
  const wide = (end: number) =>
    Math.max(
      least,
      ...[words[end - 1] ?? "", ...starts.flatMap((s) => lines(s, end))].map((text) =>
        textWidth(text),
      ),
    );
  const high = (start: number) =>
    Math.max(least, ...ends.map((end) => LINE_POINTS * (1 + lines(start, end).length)));

  const columns = paged(ends, wide, PAGE.width);
  const pages = paged(starts, high, PAGE.height).flatMap((rows) =>
    columns.flatMap((across) => {
      const shown = rows.filter((start) => across[across.length - 1] - start >= narrowest);
      const heads = across.map(
        (end) => `\\multicolumn{1}{c}{\\textit{${latexText(words[end - 1] ?? "")}}}`,
      );
      const rule = (start: number) =>
        `\\cline{${Math.max(1, start + narrowest - across[0] + 1)}-${across.length}}`;
      const body = shown.map(
        (start) =>
          `${across.map((end, at) => cell(start, end, at === 0)).join(" & ")} \\\\ ${rule(start)}`,
      );
      const opening = [
        `\\begin{tabular}{*{${across.length}}{l|}}`,
        `${heads.join(" & ")} \\\\ ${rule(rows[0])}`,
      ];
      return shown.length ? [[...opening, ...body, "\\end{tabular}"].join("\n")] : [];
    }),
  );
  const macro =
    "\\newcommand{\\cell}[2]{\\begin{tabular}[t]{@{}l@{}}{\\tiny #1}\\\\ #2\\strut\\end{tabular}}%";
  const sheets = pages.map((page) => `\\begin{sheet}%\n${page}%\n\\end{sheet}`);
  return latexDocument([macro, ...sheets].join("\n"), [], "[border=8pt, multi=sheet]{standalone}");
}

function tableCsv({ words, entries }: Tabulated): string {
  const rows: Array<Array<string | number>> = [["start", "end", "category", "value"]];
  for (let width = 0; width <= words.length; width++)
    for (let start = 0; start + width <= words.length; start++)
      for (const { label, value } of entries(start, start + width) ?? [])
        rows.push([start, start + width, label, value ?? ""]);
  return toCsv(rows);
}

/** Exports for a table that `Triangle` draws under this `name`. */
export function tableOffers(name: string, table: Tabulated): Offer[] {
  const file = fileStem(name);
  return [
    { group: name, title: "LaTeX", file: `${file}.tex`, make: () => tableLatex(table) },
    { group: name, title: "CSV", file: `${file}.csv`, make: () => tableCsv(table) },
  ];
}
