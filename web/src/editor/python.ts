/** Python's keywords, strings and comments. */

export interface Piece {
  text: string;
  kind?: "keyword" | "string" | "comment";
}

const KEYWORDS = `def return yield for while in if elif else and or not is assert break continue
  class import from as try except finally raise with lambda pass del global nonlocal`.split(/\s+/);
const STRING = String.raw`"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'`;
const TOKEN = new RegExp(
  `("""[^]*?"""|'''[^]*?'''|#.*)|(${STRING})|\\b(${KEYWORDS.join("|")})\\b|\\w+|[^]`,
  "g",
);

/** Each line, in pieces. A docstring counts as a comment, and may run over several lines. */
export function coloured(lines: readonly string[]): Piece[][] {
  const result: Piece[][] = [[]];
  for (const [token, comment, string, keyword] of lines.join("\n").matchAll(TOKEN)) {
    const kind = comment ? "comment" : string ? "string" : keyword ? "keyword" : undefined;
    token.split("\n").forEach((text, at) => {
      if (at > 0) result.push([]);
      const line = result[result.length - 1];
      const last = line.at(-1);
      if (last && last.kind === kind) last.text += text;
      else line.push({ text, kind });
    });
  }
  return result;
}
