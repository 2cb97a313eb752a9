/** The kinds of question. Python's `homework/kinds` poses and marks them. */
import type { Question } from "../engine/protocol";

export interface Kind {
  /** What the teacher chooses. */
  title: string;
  /** What the student's list of questions calls it. */
  brief: string;
  /** What it takes from the task. */
  needs: "sentence" | "grammar" | "nothing";
  /** The settings that a new question has. */
  usual?: Partial<Question>;
}

// biome-ignore format: a table
export const KINDS: Record<Question["kind"], Kind> = {
  cky: { title: "Fill a CKY table", brief: "CKY table", needs: "sentence" },
  viterbi: { title: "Fill a Viterbi table", brief: "Viterbi table", needs: "sentence" },
  edges: { title: "Give the next edges", brief: "Next edges", needs: "sentence", usual: { algorithm: "earley", given: 3, wanted: 5 } },
  chart: { title: "Give the whole chart", brief: "Chart", needs: "sentence", usual: { algorithm: "earley" } },
  "shift-reduce": { title: "Drive a shift-reduce parse", brief: "Shift-reduce", needs: "sentence" },
  trees: { title: "Build the trees", brief: "Trees", needs: "sentence" },
  count: { title: "Count the parses", brief: "Count", needs: "sentence" },
  probability: { title: "Give the sentence’s probability", brief: "Probability", needs: "sentence" },
  best: { title: "Give the likeliest tree’s probability", brief: "Likeliest tree", needs: "sentence" },
  cnf: { title: "Convert to Chomsky normal form", brief: "Normal form", needs: "grammar", usual: { length: 8 } },
  grammar: { title: "Write a grammar", brief: "Grammar", needs: "nothing" },
  parser: { title: "Write a parser in Python", brief: "Parser", needs: "nothing", usual: { algorithm: "cky" } },
};
