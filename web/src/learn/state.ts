import { numberField, textField } from "../state/fields";

export const lesson = textField("lesson");
/** Where the reader is in it, from 1. */
export const passage = numberField("passage", 1, { min: 1, resetBy: [lesson] });
