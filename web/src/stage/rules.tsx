/** Inference rules as the page shows them: one colour and one glyph for each kind, everywhere. */
import { useLayoutEffect } from "preact/hooks";
import { useKeptHeight } from "../ui/measure";

/** `data-rule={kind}` on any element sets the CSS colours `--rule` and `--rule-soft` inside it. */
export const GLYPHS = {
  /** Initialising, and other bookkeeping. */
  start: "□",
  /** Predicting, expanding, proposing. */
  predict: "▽",
  /** Reading a word: scan, match, shift, a lexical cell. */
  scan: "◆",
  /** Putting two things together: the fundamental rule, complete, reduce, application. */
  combine: "■",
  /** Building on one thing: a unary rule, type raising. */
  unary: "▲",
  /** A second way to a known item: pack, replace, a memo hit. */
  again: "◎",
  /** Discarding, pruning, backtracking. */
  reject: "✕",
  /** A parse. */
  done: "★",
} as const;

export type RuleKind = keyof typeof GLYPHS;

export interface RuleName {
  name: string;
  kind: RuleKind;
}

export interface Deduction {
  premises: readonly string[];
  conclusion: string;
}

/** One rule on an algorithm's card. */
export interface InferenceRule extends RuleName, Deduction {
  /** The side condition: "B → γ is a rule". */
  when?: string;
}

export function RuleChip({ name, kind }: RuleName) {
  return (
    <span class="rule-chip" data-rule={kind}>
      <span aria-hidden="true">{GLYPHS[kind]}</span> {name}
    </span>
  );
}

/** An algorithm's rules. The one named `active` is lit, and is `filled` with a step's symbols. */
export function RuleCard(props: {
  rules: readonly InferenceRule[];
  active?: string;
  filled?: Deduction;
}) {
  const names = props.rules.map(({ name }) => name).join();
  const list = useKeptHeight<HTMLUListElement>(names);
  useLayoutEffect(() => {
    const row = list.current;
    const lit = row?.querySelector<HTMLElement>("[aria-current=true]");
    if (row && lit) row.scrollLeft = lit.offsetLeft - (row.clientWidth - lit.offsetWidth) / 2; // On a phone.
  }, [props.active]);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: on a phone it scrolls
    <ul ref={list} class="rule-card" aria-label="Inference rules" tabIndex={0}>
      {props.rules.map((rule) => {
        const filled = rule.name === props.active ? props.filled : undefined;
        const { premises, conclusion } = filled ?? rule;
        const note = filled ? `${rule.premises.join("\u2002")} ⊢ ${rule.conclusion}` : rule.when;
        return (
          <li key={rule.name} data-rule={rule.kind} aria-current={rule.name === props.active}>
            <RuleChip {...rule} />
            <span class={`deduction ${filled ? "filled" : ""}`}>
              <span class="premises">
                {premises.map((premise, at) => (
                  <span key={at}>{premise}</span>
                ))}
              </span>
              <span class="visually-hidden"> gives </span>
              <span>{conclusion}</span>
            </span>
            {note && <small>{note}</small>}
          </li>
        );
      })}
    </ul>
  );
}
