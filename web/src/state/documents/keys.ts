/** A link's keys are texts, which have versions, or settings, of which the last one counts. */
import type { Work } from "../fields";

/**
 * What the user types or loads, and how it is to be read. This is one list, not a mark on each
 * field, as a workspace's fields do not exist until its code is downloaded.
 */
export const TEXTS: Readonly<Record<string, string>> = {
  grammar: "Grammar",
  sentence: "Sentence",
  notation: "Notation",
  start: "Start symbol",
  tests: "Test sentences",
  "python-recognise": "Your recogniser",
  "python-count": "Your parse counter",
  "python-cky": "Your CKY",
  "python-viterbi": "Your Viterbi",
  "python-inside": "Your inside algorithm",
  "python-earley": "Your Earley parser",
  "python-rule": "Your inference rule",
  "python-order": "Your agenda order",
  tagged: "Supertagger’s training text",
  "tagged-test": "Supertagger’s test text",
  "tagged-notation": "Supertagger’s notation",
  "treebank.trees": "Pasted trees",
  "treebank.files": "Treebank files",
  "treebank.notation": "Treebank notation",
  "treebank.pattern": "Tree search",
  "treebank.sentence": "Treebank sentence",
  "treebank.saved-model": "Saved model",
  "treebank.saved-model-name": "Saved model’s name",
  "treebank.gold": "Gold trees",
  "treebank.guess": "Guessed trees",
  "treebank.score-notation": "Notation of the scored trees",
  "treebank.params": "Scoring parameters",
  "treebank.grammar": "Grammar to re-estimate",
  "treebank.text": "Sentences to learn from",
  "treebank.head-rules": "Head rules",
  "treebank.collins-sentence": "Collins sentence",
  "treebank.collins-second": "Second Collins sentence",
  "chunk.rules": "Chunk rules",
  "chunk.text": "Text to chunk",
  "chunk.training": "Chunker’s training text",
  "chunk.notation": "Notation of the text to chunk",
  "chunk.training-notation": "Notation of the chunker’s training text",
  "homework.task": "Task",
  "homework.answers": "Answers",
  "homework.hand-ins": "Hand-ins",
};

export const isText = (key: string): boolean => Object.hasOwn(TEXTS, key);

export function only(work: Work, wanted: (key: string) => boolean): Work {
  return Object.fromEntries(Object.entries(work).filter(([key]) => wanted(key)));
}

export const settingsOf = (work: Work): Work => only(work, (key) => !isText(key));

export function changedKeys(before: Work, after: Work): string[] {
  return Object.keys({ ...before, ...after }).filter((key) => before[key] !== after[key]);
}

/** `work`, with `keys` as they are in `source`. */
export function withKeysFrom(work: Work, keys: readonly string[], source: Work): Work {
  return {
    ...only(work, (key) => !keys.includes(key)),
    ...only(source, (key) => keys.includes(key)),
  };
}
