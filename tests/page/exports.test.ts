import { deepEqual, equal, match, ok } from "node:assert/strict";
import { test } from "node:test";
import { toCsv } from "../../web/src/export/csv";
import { latexDocument, latexText } from "../../web/src/export/latex";
import { treeBrackets } from "../../web/src/export/tree";
import { problem, replies } from "./support/bridge";
import { samples } from "./support/random";

/** The rows of a CSV file, by RFC 4180. */
function parsed(csv: string): string[][] {
  const rows: string[][] = [[]];
  for (const [, inner, bare, end] of csv.matchAll(/(?:"((?:[^"]|"")*)"|([^",\r\n]*))(,|\r\n)/gy)) {
    rows[rows.length - 1].push(bare ?? inner.replaceAll('""', '"'));
    if (end !== ",") rows.push([]);
  }
  return rows.slice(0, -1);
}

const body = (rows: Parameters<typeof toCsv>[0]) => toCsv(rows).slice(1);

test("a CSV file begins with a byte-order mark, and ends each row with CR LF", () => {
  equal(toCsv([["a", "b"], ["c"]]), "\ufeffa,b\r\nc\r\n");
});

test("in CSV a number stays a number, even if negative, and null is empty", () => {
  equal(body([[-1.5, 0, null]]), "-1.5,0,\r\n");
});

test("text with no formula in it comes back from CSV", () => {
  const rows = samples(200, (r) => r.list(1, 4, () => `a${r.text(8, [...'b ,;"\t\r\né🦉'])}`));
  deepEqual(parsed(body(rows)), rows);
});

test("in CSV, text that starts like a formula gets an apostrophe", () => {
  for (const text of ["=1", "+1", "-1", "@A", " =1", "\t1", "\u200b=1", "\u2068=1", "＝1"])
    deepEqual(parsed(body([[text]])), [[`'${text}`]]);
});

test("splitting a cell at semicolons, tabs or lines makes no formula", () => {
  for (const text of samples(2000, (random) => random.text(6, [...'a=+-@ ";\t\n'])))
    for (const cell of body([[text]])
      .split(/[;\t\n]/)
      .slice(1))
      ok(!/^[ "]*[=+\-@]/.test(cell), JSON.stringify(text));
});

test("LaTeX's special characters are escaped", () => {
  equal(latexText("{a}$&#%_"), "\\{a\\}\\$\\&\\#\\%\\_");
  equal(latexText("\\input"), "\\textbackslash{}input");
});

test("no text leaves LaTeX anything to act on but our own commands", () => {
  const ours =
    /\\text(backslash|asciitilde|asciicircum|less|greater|quotedbl|quotesingle)\{\}|\\kern0pt\{\}|\\[{}$&#%_]|\{[[\]]\}/g;
  for (const text of samples(500, (random) => random.text(12)))
    match(latexText(text).replace(ours, ""), /^[^\\{}$&#%_^~[\]<>"\n\t]*$/);
});

test("TeX is kept from joining hyphens into a dash", () => {
  equal(latexText("a--b-c"), "a-\\kern0pt{}-b-c");
});

test("a power of ten is typeset in LaTeX", () => {
  equal(latexText("5×10⁻¹²"), "5\\ensuremath{\\times}10\\ensuremath{^{-12}}");
});

test("the marks that isolate right-to-left text are left out of LaTeX", () => {
  equal(latexText("\u2068א\u2069"), "א");
});

test("a LaTeX document declares each letter that pdfLaTeX lacks, once", () => {
  const declared = latexDocument("é猫猫🦉").match(/(?<=DeclareUnicodeCharacter\{)\w+/g);
  deepEqual(declared, ["732B", "1F989"]);
});

test("a LaTeX document loads its packages before its body", () => {
  match(latexDocument("x", ["forest"]), /usepackage\{forest\}\n\\begin\{document\}\nx\n\\end/);
});

test("a tree in brackets keeps an empty category, and spells out brackets that are words", () => {
  const request = problem("S -> A B '('\nA -> 'a' B\nB ->", "a (");
  const [{ shown }] = replies("parse.trees", [{ ...request, number: "1" }]);
  ok(shown);
  equal(treeBrackets(shown.tree), "(S (A a (B)) (B) -LRB-)");
});
