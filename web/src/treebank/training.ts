/** The grammar that is read off the whole treebank. */
import { computed } from "@preact/signals";
import type { TreebankTraining } from "../engine/protocol";
import { flagField, textField } from "../state/fields";
import { withCorpus } from "./corpus";
import { recipe } from "./recipe";

export const robust = flagField("treebank.robust", true);
export const newSentence = textField(
  "treebank.sentence",
  "The zoologist photographed a wombat with a camera.",
);

export const training = computed((): TreebankTraining | null =>
  withCorpus({ recipe: recipe.value, robust: robust.value }),
);
