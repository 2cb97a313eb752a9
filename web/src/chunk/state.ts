/** The Chunk workspace's fields, and the answers that its views share. */

import { computed } from "@preact/signals";
import type { ChunkSetup, ChunkSource } from "../engine/protocol";
import { query } from "../engine/query";
import { alsoShare, choiceField, numberField, textField, workspace } from "../state/fields";
import { corpus, corpusFields } from "../treebank/corpus";
import { shownAs } from "../ui/bound";

const FIRST_RULES = `NP:
  {<DT|PRP\\$>?<JJ.*>*<NN.*>+}
  {<PRP>}
VP:
  {<MD>?<VB.*>+}
PP:
  {<IN>}
`;

export const rules = textField("chunk.rules", FIRST_RULES);
export const loop = numberField("chunk.loop", 1, { min: 1, max: 10 });
export const text = textField("chunk.text");
export const training = textField("chunk.training");
/** The keywords that overrule how each of the two is read. */
export const notation = textField("chunk.notation");
export const trainingNotation = textField("chunk.training-notation");
export const chunker = choiceField("chunk.chunker", ["rules", "baseline", "perceptron"]);
/** The types to score, with commas between. Empty means all. */
export const types = textField("chunk.types");
export const view = textField("chunk.view");

const origin = choiceField("chunk.source", ["", "text", "treebank"]);
/** Where the sentences come from. Unless that is chosen, it is the text if there is one. */
export const source = shownAs(origin, () => origin.value || (text.value ? "text" : "treebank"));
alsoShare(() => (workspace.value === "chunk" && source.value === "treebank" ? corpusFields : []));

export const sentence = numberField("chunk.sentence", 1, { min: 1, resetBy: [origin] });
export const step = numberField("chunk.step", null, {
  resetBy: [rules, loop, text, notation, origin, chunker, sentence],
});

/** Null while the sample is on its way, and while the text is blank. */
export const sourceData = computed((): ChunkSource | null => {
  if (source.value === "treebank") return corpus.value && { text: "", treebank: corpus.value };
  return /\S/.test(text.value)
    ? { text: text.value, notation: notation.value, treebank: null }
    : null;
});

export const setup = computed((): ChunkSetup | null => {
  const byRules = chunker.value === "rules";
  return (
    sourceData.value && {
      source: sourceData.value,
      chunker: chunker.value,
      rules: byRules ? rules.value : "",
      loop: loop.value,
      training: byRules || !/\S/.test(training.value) ? "" : training.value,
      training_notation: trainingNotation.value,
      types: types.value,
    }
  );
});

export const overview = query("chunk.inputs.overview", () => sourceData.value, { priority: -3 });
export const reading = query(
  "chunk.inputs.rules",
  () => ({ rules: rules.value, tags: overview.reply.value?.tags ?? [] }),
  { priority: -2 },
);
export const steps = query(
  "chunk.results.steps",
  () => setup.value && { ...setup.value, sentence: sentence.value },
  { priority: -1 },
);
export const scores = query("chunk.results.scores", () => setup.value);
