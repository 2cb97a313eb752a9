/** Writing LaTeX in which a user's text stays text. */

/** Letters and their commands in turn, as in "α alpha β beta". */
function inMath(table: string): Record<string, string> {
  const pairs = [...table.matchAll(/(\S+)\s+(\S+)/g)];
  return Object.fromEntries(pairs.map(([, letter, name]) => [letter, `\\ensuremath{\\${name}}`]));
}

const COMMANDS: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  '"': "\\textquotedbl{}",
  "'": "\\textquotesingle{}",
  "[": "{[}",
  "]": "{]}",
  "*": "{*}",
  "`": "{`}",
  // LuaTeX takes this one for a fault in the file.
  "\ufffd": "\\texttt{U+FFFD}",
  "…": "\\dots{}",
  "−": "\\ensuremath{-}",
  "′": "\\ensuremath{'}",
  ...inMath(`→ rightarrow  ← leftarrow  ↑ uparrow  ↓ downarrow  ⇒ Rightarrow  ↗ nearrow
    ↺ circlearrowleft  • bullet  × times  ✕ times  ✗ times  ✓ checkmark  ∞ infty  ⊢ vdash  ⊣ dashv
    ≤ leq  ≥ geq  ≠ neq  ≈ approx  ∈ in  ∅ emptyset  ⟨ langle  ⟩ rangle  ⋯ cdots  ⋮ vdots
    □ square  ■ blacksquare  ▽ triangledown  ▼ blacktriangledown  ▾ blacktriangledown
    △ vartriangle  ▲ blacktriangle  ▴ blacktriangle  ▶ blacktriangleright  ▸ blacktriangleright
    ◀ blacktriangleleft  ◂ blacktriangleleft  ◆ blacklozenge  ◇ lozenge  ◎ circledcirc  ★ bigstar
    α alpha  β beta  γ gamma  δ delta  ε varepsilon  λ lambda  Π Pi  Σ Sigma  Φ Phi`),
};
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";
const SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉₋₊";

/** Sets each stretch of the raised or lowered `digits` in math, after `sign`. */
function scripted(text: string, digits: string, sign: "^" | "_"): string {
  return text.replace(new RegExp(`[${digits}]+`, "g"), (stretch) => {
    const plain = [...stretch].map((digit) => "0123456789-+"[digits.indexOf(digit)]);
    return `\\ensuremath{${sign}{${plain.join("")}}}`;
  });
}

/** `text` for LaTeX's text mode. Powers of ten, as `formatLogprob` writes them, are typeset. */
export function latexText(text: string): string {
  const escaped = text
    .toWellFormed()
    .replace(/[\p{Cc}\s]/gu, " ")
    .replace(/[\u2066-\u2069]|\p{Variation_Selector}/gu, "")
    .replace(/./gu, (c) => COMMANDS[c] ?? ("{}$&#%_".includes(c) ? `\\${c}` : c))
    // TeX would join these pairs into a dash or a quotation mark.
    .replace(/([-,])(?=\1)/g, "$1\\kern0pt{}");
  return scripted(scripted(escaped, SUPERSCRIPTS, "^"), SUBSCRIPTS, "_");
}

/**
 * A whole document around `body`: by default, cropped to it. pdfLaTeX stops at letters that it has
 * no font for, so those are declared to it as their code points; LuaLaTeX and XeLaTeX take them as
 * they are.
 */
export function latexDocument(
  body: string,
  packages: readonly string[] = [],
  documentClass = "[border=8pt]{standalone}",
): string {
  const foreign = [...new Set(body.match(/[^ -~\n\tÀ-ÿ‘’“”–—·÷]/gu))].map((letter) => {
    const code = (letter.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
    return `  \\ifcsname u8:\\detokenize{${letter}}\\endcsname\\else\\DeclareUnicodeCharacter{${code}}{\\texttt{U+${code}}}\\fi`;
  });
  return [
    ...(foreign.length
      ? [
          "% For scripts other than Latin, use LuaLaTeX and choose a font with \\setmainfont or \\setsansfont.",
        ]
      : []),
    `\\documentclass${documentClass}`,
    "\\usepackage{iftex,lmodern,amssymb}",
    "\\ifPDFTeX",
    "  \\usepackage[T1]{fontenc}",
    ...foreign,
    "\\else",
    "  \\usepackage{fontspec}",
    "\\fi",
    ...packages.map((name) => `\\usepackage{${name}}`),
    "\\begin{document}",
    body,
    "\\end{document}",
    "",
  ].join("\n");
}
