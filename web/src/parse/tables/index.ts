/** CKY and Viterbi, and the views that go with any algorithm: scores, normal form and Compare. */
import { cnfView } from "../cnf/CnfView";
import { compareView } from "../compare/CompareView";
import type { Part } from "../part";
import { scoresView, tableAlgorithms } from "./views";

export const tablesPart: Part = {
  algorithms: tableAlgorithms,
  views: [scoresView, cnfView, compareView],
};
