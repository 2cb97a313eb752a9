/** What a step does, in words. The table and the derivation narrate with the same sentences. */
import { quoted } from "../../ui/quoting";

export interface Phrase {
  category: string;
  start: number;
  end: number;
}

export const quote = (words: readonly string[], { start, end }: Omit<Phrase, "category">) =>
  quoted(words, start, end);

function clause(
  words: readonly string[],
  rule: string,
  made: Phrase,
  parts: readonly Phrase[],
): string {
  const named = parts.map((part) => `the ${part.category} ${quote(words, part)}`);
  const [first, second] = rule.startsWith("backward") ? named.toReversed() : named;
  const side = rule.startsWith("backward") ? "left" : "right";
  const result = made.category;
  if (rule === "lexicon") return `${quote(words, made)} can be ${result}`;
  if (rule.endsWith("application"))
    return `${first} takes ${second} on its ${side}, which gives ${result}`;
  if (rule.endsWith("composition"))
    return `${first} composes with ${second} into ${result}, which still waits for an argument`;
  if (rule.endsWith("raising"))
    return `${first} is raised to ${result}, which wants a function on its ${side}`;
  if (rule === "type-change") return `${first} can also serve as ${result}`;
  if (rule === "punctuation")
    return `${first} and ${second} join, and the category stays ${result}`;
  if (result.endsWith("[conj]"))
    return `${first} and ${second} make ${result}, which waits for a like category on its left`;
  return `${first} is coordinated with ${named.at(-1)}, which gives ${result}`;
}

/** A sentence, but for its full stop, on how a rule makes a phrase from its parts. */
export const stepText: typeof clause = (...step) => clause(...step).replace(/^the/, "The");
