/** Opening a saved model (docs/models.md), from wherever in the page its file was dropped. */
import { call } from "../engine/client";
import { Refusal, Stopped } from "../engine/errors";
import { decode } from "./decoding";
import { textField, workspace } from "./fields";
import { overLimit } from "./limits";
import { editWork } from "./open";
import { toast } from "./toast";

const MODEL_BYTES = 50_000_000;

export const savedModel = textField("treebank.saved-model");
export const savedModelName = textField("treebank.saved-model-name");

/** A model is plain ASCII, unless an editor has saved it in another encoding. */
async function textOf(file: File): Promise<string> {
  const text = await file.text();
  return /[\0\ufffd]/.test(text) ? (await decode(file)).text : text;
}

/** Python reads it first, so that a damaged file takes the place of nothing. */
export async function openModelFile(file: File): Promise<void> {
  const refuse = (cause: string) => toast(`${file.name} was not opened. ${cause}`);
  if (file.size > MODEL_BYTES) return refuse(`It is ${overLimit(file.size, MODEL_BYTES)}.`);
  try {
    const model = await textOf(file);
    await call("treebank.models.facts", { model });
    const state = {
      [savedModel.key]: model,
      [savedModelName.key]: file.name,
      [workspace.key]: "treebank",
      "treebank.tab": "model",
    };
    editWork(Object.keys(state), state, `Opened the model ${file.name}.`);
  } catch (error) {
    if (error instanceof Stopped) return;
    const place = error instanceof Refusal && error.diagnostics[0].place;
    refuse(`${place ? `Line ${place.line}: ` : ""}${(error as Error).message}`);
  }
}
