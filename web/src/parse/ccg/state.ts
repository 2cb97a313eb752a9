/** The link keys of the CCG mode, and the answers that its views share. */
import { computed } from "@preact/signals";
import { CCG, type CcgProblem } from "../../engine/protocol";
import { query } from "../../engine/query";
import { flagField, numberField, resetWhen, textField } from "../../state/fields";
import { asset } from "../../ui/asset";
import { chosenOf, grammar, inputs, restartOn, sentence, start } from "../state";
import { listOf, rulesIn } from "./rules";

const ruleList = textField("rules", "application,composition,type-raising,coordination");
export const normalForm = flagField("normal-form");
export const supertagger = flagField("supertagger");
export const cutOff = numberField("cut-off", 0.01, { max: 1, fractional: true });
/** The supertagger's training data. Empty is the sample. */
export const tagged = textField("tagged");
export const taggedTest = textField("tagged-test");
/** The keywords that overrule how both are read. */
export const taggedNotation = textField("tagged-notation");

const options = [ruleList, normalForm, supertagger, cutOff, tagged, taggedNotation];
restartOn(...options);
export const derivationNumber = textField("tree", "1", { resetBy: [...inputs, ...options] });
export const derivationStep = numberField("derivation-step", null);
resetWhen(derivationStep, [...inputs, ...options, derivationNumber]);

export const rulesOn = computed(() => rulesIn(ruleList.value));

export function switchRules(names: readonly string[], on: boolean): void {
  const others = rulesOn.value.filter((name) => !names.includes(name));
  ruleList.value = listOf(on ? [...others, ...names] : others);
}

export const chosenAlgorithm = computed(() => chosenOf(CCG, "cky"));

/** The card holds the rules that are switched on. */
export function cardRules() {
  const implied = supertagger.value ? ["type-change", "punctuation"] : [];
  const shown = ["lexicon", "pop", ...rulesOn.value, ...implied];
  return chosenAlgorithm.value.rules.filter(({ id }) => shown.includes(id));
}

const sample = asset("samples/supertags.txt", String);
export const { failed: sampleFailed, load: loadSample } = sample;

/** Null while the sample is on its way. */
export const trainingText = computed(() => tagged.value || sample.content.value);

/** Training is a query of its own, so that typing a sentence does not start it again. */
export const training = query(
  "ccg.supertags.train",
  () =>
    supertagger.value && trainingText.value
      ? { training: trainingText.value, notation: taggedNotation.value }
      : null,
  { priority: -3 },
);

const source = computed(() => ({ lexicon: grammar.value, start: start.value }));
export const reading = query("ccg.inputs.read", () => source.value, { priority: -3 });

export const tagger = computed(() =>
  supertagger.value && trainingText.value && training.fresh.value
    ? { training: trainingText.value, notation: taggedNotation.value, cut_off: cutOff.value }
    : null,
);

/** Null while the supertagger is not ready. */
const typed = computed((): CcgProblem | null => {
  if (supertagger.value && !tagger.value) return null;
  return {
    source: source.value,
    tagger: tagger.value,
    sentence: sentence.value,
    rules: rulesOn.value,
    normal_form: normalForm.value,
  };
});

export const verdict = query("ccg.results.verdict", () => typed.value, { priority: -2 });
/** What the pictures show. While the input is broken, it is what the greyed count is of. */
export const problem = verdict.standing;
export const otherCount = query("ccg.results.other_count", () => problem.value, { priority: 2 });

/** Why the lexicon, the training data or the sentence is refused. */
export const refusal = computed(() =>
  supertagger.value && !tagger.value ? training.refusal.value : verdict.refusal.value,
);
