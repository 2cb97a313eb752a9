/** The link keys of the table views. */
import { choiceField, textField } from "../../state/fields";
import { algorithm, inputs, restartOn } from "../state";

export const fill = choiceField("fill", ["width", "columns"]);
export const shape = choiceField("shape", ["pyramid", "matrix"]);
export const score = choiceField("score", ["posterior", "inside", "outside"]);
/** The cell to fill in Practice, as "0-2", or "done". By default it is the first. */
export const cell = textField("cell", "", { resetBy: [...inputs, algorithm, fill] });
restartOn(fill, score);
