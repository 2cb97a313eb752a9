/** The Parse workspace's fields, and the answers that all its views share. */
import { computed } from "@preact/signals";
import { type AlgorithmData, CFG, type Problem, type Source } from "../engine/protocol";
import { query } from "../engine/query";
import { numberField, resetWhen, textField } from "../state/fields";

export const grammar = textField("grammar");
export const notation = textField("notation");
export const start = textField("start");
export const sentence = textField("sentence");
export const algorithm = textField("algorithm", "earley");

/** The chosen one of `algorithms`, or the one named `usual` if the choice is none of them. */
export function chosenOf(algorithms: readonly AlgorithmData[], usual: string): AlgorithmData {
  const named = (wanted: string) => algorithms.find(({ name }) => name === wanted);
  return named(algorithm.value) ?? named(usual) ?? algorithms[0];
}
export const chosenAlgorithm = computed(() => chosenOf(CFG, "earley"));

/** What a parse depends on. A field about one particular run should be `resetBy` these. */
export const inputs = [grammar, notation, start, sentence];

export const view = textField("view");
export const panel = textField("panel");
export const step = numberField("step", null, { resetBy: [...inputs, algorithm] });

export const treeNumber = textField("tree", "1", { resetBy: inputs });

/** Make a change to any of `options` send the player to the end, as an edit does. */
export function restartOn(...options: Array<{ key: string }>): void {
  resetWhen(step, options);
}

export const source = computed<Source>(() => ({
  grammar: grammar.value,
  notation: notation.value,
  start: start.value,
}));
const typed = computed<Problem>(() => ({ ...source.value, sentence: sentence.value }));

const recognised = query("parse.formalism", () => ({ grammar: grammar.value }), { priority: -4 });
export const formalism = computed(() => recognised.reply.value?.name ?? "cfg");

/** The tokens and the number of parses, from the fast engine, whatever the algorithm. */
export const verdict = query("parse.verdict", () => typed.value, { priority: -2 });

/** The grammar or the sentence is refused. The workspace says why, so a view need not. */
export const broken = computed(() => verdict.refusal.value.length > 0);

/** What the pictures show. While the input is broken, it is what the greyed count is of. */
export const problem = computed(() => verdict.standing.value ?? typed.value);
export const shownSource = computed<Source>(() => {
  const { sentence: _sentence, ...shown } = problem.value;
  return shown;
});
