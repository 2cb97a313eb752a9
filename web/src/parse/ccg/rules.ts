/** CCG's rules as the page names, colours and draws them. The keys are Python's names. */
import type { InferenceRule, RuleKind } from "../../stage/rules";

export interface CcgRule extends InferenceRule {
  /** The name in full. `name` is short, to fit the card: "Composition >B". */
  title: string;
  /** What stands at the end of its line in a derivation. */
  symbol: string;
  latex: string;
}

type Row = [symbol: string, latex: string, premises: string, conclusion: string];

function rule(title: string, kind: RuleKind, [symbol, latex, premises, conclusion]: Row): CcgRule {
  const short = title.replace(/^\w+ward (.)/, (_, first) => first.toUpperCase());
  const name = `${short.replace("Crossed composition", "Crossed")} ${symbol}`.trim();
  return { name, title, kind, symbol, latex, premises: premises.split(" "), conclusion };
}

// biome-ignore format: a table
export const RULES: Record<string, CcgRule> = {
  lexicon: rule("Look up", "scan", ["", "", "word", "X"]),
  "forward-application": rule("Forward application", "combine", [">", "{>}", "X/Y Y", "X"]),
  "backward-application": rule("Backward application", "combine", ["<", "{<}", "Y X\\Y", "X"]),
  "forward-composition": rule("Forward composition", "predict", [">B", "{>}\\mathbf{B}", "X/Y Y/Z", "X/Z"]),
  "backward-composition": rule("Backward composition", "predict", ["<B", "{<}\\mathbf{B}", "Y\\Z X\\Y", "X\\Z"]),
  "forward-crossed-composition": rule("Forward crossed composition", "predict", [">B×", "{>}\\mathbf{B}_{\\times}", "X/Y Y\\Z", "X\\Z"]),
  "backward-crossed-composition": rule("Backward crossed composition", "predict", ["<B×", "{<}\\mathbf{B}_{\\times}", "Y/Z X\\Y", "X/Z"]),
  "forward-type-raising": rule("Forward type raising", "unary", [">T", "{>}\\mathbf{T}", "X", "T/(T\\X)"]),
  "backward-type-raising": rule("Backward type raising", "unary", ["<T", "{<}\\mathbf{T}", "X", "T\\(T/X)"]),
  coordination: rule("Coordination", "combine", ["Φ", "\\Phi", "X conj X", "X"]),
  "type-change": rule("Type change", "unary", ["tc", "\\mathrm{tc}", "X", "Y"]),
  punctuation: rule("Punctuation", "start", ["p", "\\mathrm{p}", "X mark", "X"]),
};

/** The rules that can be switched, by group: its name, its title and its rules. */
export const GROUPS: ReadonlyArray<readonly [string, string, readonly string[]]> = [
  ...["Application", "Composition", "Crossed composition", "Type raising"].map((title) => {
    const group = title.toLowerCase().replace(" ", "-");
    return [group, title, [`forward-${group}`, `backward-${group}`]] as const;
  }),
  ["coordination", "Coordination", ["coordination"]],
];

/** The rules that a list of rules and groups names, as `--rules` reads it. */
export function rulesIn(list: string): string[] {
  const names = list.split(",").map((name) => name.trim().toLowerCase());
  return GROUPS.flatMap(([group, , rules]) =>
    rules.filter((name) => names.includes(name) || names.includes(group)),
  );
}

/** The shortest list that names `chosen`. */
export function listOf(chosen: readonly string[]): string {
  const names = GROUPS.flatMap(([group, , rules]) => {
    const on = rules.filter((name) => chosen.includes(name));
    return on.length === rules.length ? [group] : on;
  });
  return names.join(",") || "none";
}
