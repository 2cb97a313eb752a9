/** Saving what is trained on the whole treebank, as `edgewise train` does. */
import { useSignal } from "@preact/signals";
import { call } from "../engine/client";
import { Refusal, Stopped } from "../engine/errors";
import type { PlainText } from "../engine/protocol";
import { download } from "../export/download";
import { useExports } from "../export/offers";
import { toast } from "../state/toast";
import { Button } from "../ui/controls";
import { source } from "./collins/state";
import { training } from "./training";

function SaveModel({ kind, train }: { kind: string; train: (() => Promise<PlainText>) | null }) {
  const busy = useSignal(false);
  const file = `${kind}.model.json`;
  const make = async () => (await train?.())?.text ?? "";
  useExports(train ? [{ group: "Trained model", title: "JSON", file, make }] : []);
  const save = async () => {
    if (!train || busy.value) return;
    busy.value = true;
    try {
      download(file, await make());
    } catch (error) {
      if (error instanceof Refusal) toast(`The model was not saved. ${error.message}`);
      else if (!(error instanceof Stopped)) throw error;
    } finally {
      busy.value = false;
    }
  };
  return (
    <Button
      small
      aria-disabled={!train || busy.value}
      title="A file that parses without the treebank: here, on the command line or in Python"
      onClick={save}
    >
      Save model
    </Button>
  );
}

export function SavePcfg() {
  const from = training.value;
  return <SaveModel kind="pcfg" train={from && (() => call("treebank.models.pcfg", from))} />;
}

export function SaveCollins() {
  const from = source.value;
  return <SaveModel kind="collins" train={from && (() => call("treebank.models.collins", from))} />;
}
