import { textField } from "../state/fields";

/** An EVALB parameter file, for both scoring and evaluation. Blank is the standard one. */
export const parameters = textField("treebank.params");
