/** The inference rules of each table, and which of them an event applies. */
import type { TableTrace } from "../../engine/protocol";
import type { InferenceRule, RuleName } from "../../stage/rules";
import type { TableEvent, TableModel } from "./model";

const rule = (
  name: string,
  kind: RuleName["kind"],
  premises: string[],
  conclusion: string,
  when?: string,
): InferenceRule => ({ name, kind, premises, conclusion, when });

const WORD = rule("Word", "scan", ["A → w", "w (i–i+1)"], "A (i–i+1)");
const COMBINE = rule("Combine", "combine", ["A → B C", "B (i–k)", "C (k–j)"], "A (i–j)");
const PACK = rule("Pack", "again", ["A (i–j)", "another way to build it"], "one more back-pointer");

const PARTS = ["A → B … C [w]", "B : p", "…", "C : q"];
const INSERT = rule("Insert", "combine", PARTS, "A : w × p × … × q", "the cell has no A yet");
const REPLACE = rule("Replace", "again", ["A : old", "A : new"], "A : new", "new is above old");
const DISCARD = rule(
  "Discard",
  "reject",
  ["A : old", "A : new"],
  "A : old",
  "new is not above old",
);

const INSIDE_WORD = rule("Word", "scan", ["A → word [w]"], "inside(A) += w");
const INSIDE = rule(
  "Inside",
  "combine",
  ["A → B C [w]", "B (i–k)", "C (k–j)"],
  "inside(A) += w × inside(B) × inside(C)",
);

const ROOT = rule("Start", "start", [], "outside(S) = 1", "S is the start symbol, over all words");
const OUTSIDE = rule(
  "Outside",
  "predict",
  ["A → B C [w]", "A (i–j)", "C (k–j)"],
  "outside(B) += w × outside(A) × inside(C)",
  "and likewise for C",
);

const POSTERIOR = rule(
  "Posterior",
  "combine",
  ["inside(A)", "outside(A)"],
  "inside(A) × outside(A) ÷ total",
  "the total is the sum over all parses",
);

export const CARDS: Record<TableTrace["kind"], readonly InferenceRule[]> = {
  cky: [WORD, COMBINE, PACK],
  viterbi: [INSERT, REPLACE, DISCARD],
  inside: [INSIDE_WORD, INSIDE],
  outside: [ROOT, OUTSIDE],
  posterior: [POSTERIOR],
};

export function ruleOf({ trace }: TableModel, { fate, sources, rule }: TableEvent): RuleName {
  if (fate === "empty") return { name: "Empty", kind: "start" };
  if (fate === "miss") return { name: "No rule", kind: "reject" };
  const lexical = sources.length === 1 && trace.items.word[sources[0].item];
  switch (trace.kind) {
    case "cky":
      return fate === "pack" ? PACK : lexical ? WORD : COMBINE;
    case "viterbi":
      return fate === "insert" ? INSERT : fate === "replace" ? REPLACE : DISCARD;
    case "inside":
      return lexical ? INSIDE_WORD : INSIDE;
    case "outside":
      return rule ? OUTSIDE : ROOT;
    case "posterior":
      return POSTERIOR;
  }
}
