/** Writing LaTeX in which a user's text stays text. */

const COMMANDS: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  '"': "\\textquotedbl{}",
  "[": "{[}",
  "]": "{]}",
  "*": "{*}",
  "`": "{`}",
  "→": "\\ensuremath{\\rightarrow}",
  "•": "\\ensuremath{\\bullet}",
  "×": "\\ensuremath{\\times}",
  "∞": "\\ensuremath{\\infty}",
  "−": "\\ensuremath{-}",
  ε: "\\ensuremath{\\varepsilon}",
  γ: "\\ensuremath{\\gamma}",
  Φ: "\\ensuremath{\\Phi}",
};
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** `text` for LaTeX's text mode. Powers of ten, as `formatLogprob` writes them, are typeset. */
export function latexText(text: string): string {
  return text
    .replace(/[\p{Cc}\s]/gu, " ")
    .replace(/[\u2066-\u2069]/g, "")
    .replace(/./gu, (c) => COMMANDS[c] ?? ("{}$&#%_".includes(c) ? `\\${c}` : c))
    .replace(/[⁻⁰¹²³⁴-⁹]+/g, (power) => {
      const digits = [...power].map((c) => (c === "⁻" ? "-" : SUPERSCRIPTS.indexOf(c)));
      return `\\ensuremath{^{${digits.join("")}}}`;
    });
}

/**
 * A whole document around `body`, cropped to it. pdfLaTeX stops at letters that it has no font for,
 * so those are declared to it as their code points; LuaLaTeX and XeLaTeX take them as they are.
 */
export function latexDocument(body: string, packages: readonly string[] = []): string {
  const foreign = [...new Set(body.match(/[^ -~\n\tÀ-ÿ‘’“”–—]/gu))].map((letter) => {
    const code = (letter.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
    return `  \\ifcsname u8:\\detokenize{${letter}}\\endcsname\\else\\DeclareUnicodeCharacter{${code}}{\\texttt{U+${code}}}\\fi`;
  });
  return [
    ...(foreign.length
      ? ["% For scripts other than Latin, use LuaLaTeX and choose a font with \\setmainfont."]
      : []),
    "\\documentclass[border=8pt]{standalone}",
    "\\usepackage{iftex}",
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
