/** A user's words and rules, as a sentence of the page quotes them. */
import { isolate } from "./format";

/** The words from `start` to `end`, in the pictures' order. A long stretch loses its middle. */
export function excerpt(tokens: readonly string[], start: number, end: number): string {
  const words =
    end - start > 7
      ? [...tokens.slice(start, start + 3), "…", ...tokens.slice(end - 3, end)]
      : tokens.slice(start, end);
  return words.map(isolate).join(" ") || "no words";
}

export function quoted(tokens: readonly string[], start: number, end = start + 1): string {
  return start < Math.min(end, tokens.length) ? `“${excerpt(tokens, start, end)}”` : "no words";
}

/** A rule's text, in which right-to-left words keep their places. */
export const ruleText = (text: string) => text.split(" ").map(isolate).join(" ");
