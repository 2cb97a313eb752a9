/** A derivation as LaTeX. */
import type { DerivationData } from "../../engine/protocol";
import { latexDocument, latexText } from "../../export/latex";
import { type DerivationLayout, stretches } from "./derivationLayout";
import { RULES } from "./rules";

/** TeX cannot span over 255 columns, nor make a box of over 16,383 points. */
const MOST_COLUMNS = 200;
const LARGEST = 12_000;

function category(text: string): string {
  const parts = stretches(text).map((part, at) =>
    at % 2 ? `\\textsubscript{${latexText(part)}}` : latexText(part),
  );
  return `\\textit{${parts.join("").replaceAll("\\textbackslash{}", "\\ensuremath{\\backslash}")}}`;
}

/** A table with a column for each word, which is easy to edit. */
function table({ words, lines }: DerivationData, layout: DerivationLayout): string {
  const rows: DerivationData["lines"][] = [];
  lines.forEach((line, at) => {
    const { row } = layout.lines[at];
    rows[row] = [...(rows[row] ?? []), line];
  });
  const cells = (row: (typeof rows)[number], text: (line: (typeof lines)[number]) => string) =>
    row
      .map((line, at) => {
        const skipped = "& ".repeat(line.start - (at ? row[at - 1].end : 0));
        return `${skipped}\\multicolumn{${line.end - line.start}}{c}{${text(line)}}`;
      })
      .join(" & ");
  return [
    "\\newcommand{\\step}[1]{\\leaders\\hrule height 0.6ex depth \\dimexpr 0.4pt-0.6ex\\relax\\hfill\\kern0pt$\\scriptstyle#1$}%",
    `\\begin{tabular}{*{${Math.max(1, words.length)}}{c}}`,
    `${words.map((word) => `{${latexText(word)}}`).join(" & ")} \\\\[-0.9ex]`,
    ...rows.flatMap((row) => [
      `${cells(row, (line) => `\\step{${RULES[line.rule].latex}}`)} \\\\[-0.5ex]`,
      `${cells(row, (line) => category(line.category))} \\\\[-0.5ex]`,
    ]),
    "\\end{tabular}",
  ].join("\n");
}

/** For a derivation that is too large for a table: the figure on the page, scaled down. */
function picture({ words, lines }: DerivationData, layout: DerivationLayout): string {
  const unit = Math.min(0.75, LARGEST / Math.max(layout.width, layout.height));
  const put = (x: number, y: number, what: string) =>
    `\\put(${(x * unit).toFixed(1)},${((layout.height - y) * unit).toFixed(1)}){${what}}`;
  const text = (body: string, align = "") =>
    `\\makebox(0,0)${align}{\\scalebox{${(unit / 0.75).toFixed(3)}}{${body}}}`;
  return [
    `\\begin{picture}(${Math.ceil(layout.width * unit)},${Math.ceil(layout.height * unit)})`,
    ...words.map((word, at) => put(layout.centres[at], 14, text(latexText(word)))),
    ...layout.lines.flatMap(({ left, right, lineEnd, y }, at) => [
      put(left, y, `\\line(1,0){${((lineEnd - left) * unit).toFixed(1)}}`),
      put(right, y, text(`$\\scriptstyle${RULES[lines[at].rule].latex}$`, "[r]")),
      put((left + lineEnd) / 2, y + 15, text(category(lines[at].category))),
    ]),
    "\\end{picture}",
  ].join("\n");
}

export function derivationLatex(derivation: DerivationData, layout: DerivationLayout): string {
  const small =
    derivation.words.length <= MOST_COLUMNS && Math.max(layout.width, layout.height) <= LARGEST;
  return small
    ? latexDocument(table(derivation, layout))
    : latexDocument(picture(derivation, layout), ["graphicx"]);
}
