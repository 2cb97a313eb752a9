/** What the Heads and Collins tabs share: the head rules, and the sentence to parse. */
import { computed } from "@preact/signals";
import type { CollinsSentence, HeadRulesSource } from "../../engine/protocol";
import { query } from "../../engine/query";
import { choiceField, textField } from "../../state/fields";
import { withCorpus } from "../corpus";

export const preset = choiceField("treebank.heads", ["standard", "objects"]);

/** The value of `ownRules` while the preset is unedited. An empty text is a set of rules too. */
export const UNEDITED = "\0";
export const ownRules = textField("treebank.head-rules", UNEDITED);

export const headRules = computed(() => ({
  preset: preset.value,
  rules: ownRules.value === UNEDITED ? null : ownRules.value,
}));

export const source = computed((): HeadRulesSource | null => withCorpus(headRules.value));

export const report = query("collins.heads.check", () => source.value, { priority: 1 });

export const sentence = textField("treebank.collins-sentence", "She put the report on the table .");

export const request = computed((): CollinsSentence | null =>
  source.value && sentence.value.trim() ? { ...source.value, sentence: sentence.value } : null,
);
