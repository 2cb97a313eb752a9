/** The decoder's table as it fills. */

import { computed } from "@preact/signals";
import { query } from "../../engine/query";
import { Ledger } from "../../figures/table/Ledger";
import { TablePicture } from "../../figures/table/TablePicture";
import { choiceField, flagField, numberField, resetWhen } from "../../state/fields";
import { type Choices, Select, Switch } from "../../ui/controls";
import { formatProbability, plural } from "../../ui/format";
import { Decoding } from "./decoding";
import { ownRules, preset, request, sentence } from "./state";

const SHARES = ["0.01", "0.001", "0.0001", "0.000001", "0"] as const;
const SHARE_CHOICES: Choices<(typeof SHARES)[number]> = SHARES.map((share) => [
  share,
  share === "0" ? "off" : formatProbability(Number(share)),
]);

// The defaults are those with which the other views parse.
const beam = choiceField("treebank.beam", ["0.0001", ...SHARES]);
const posterior = choiceField("treebank.posterior", ["0.001", ...SHARES]);
export const card = flagField("treebank.card");
const bestOnly = flagField("treebank.best-only");
export const position = numberField("treebank.collins-step", null);
resetWhen(position, [sentence, ownRules, preset, beam, posterior, bestOnly]);

export const traced = query(
  "collins.table.trace",
  () =>
    request.value && {
      ...request.value,
      beam: Number(beam.value),
      posterior: Number(posterior.value),
      best_only: bestOnly.value,
    },
);

export const decoding = computed(() => traced.reply.value && new Decoding(traced.reply.value));

export function DecoderTable() {
  const table = decoding.value;
  return (
    <>
      <div class="toolbar">
        <Select
          label="Beam"
          hint="Drop an item whose probability, times its prior, is below this share of its cell’s best"
          bind={beam}
          choices={SHARE_CHOICES}
        />
        <Select
          label="PCFG posterior"
          hint="Build no item that a first pass, without head words, finds less likely than this"
          bind={posterior}
          choices={SHARE_CHOICES}
        />
        <Switch label="Best parse only" bind={bestOnly} />
      </div>
      {table && <TablePicture model={table} position={position} />}
    </>
  );
}

export function DecoderCell({ table }: { table: Decoding }) {
  return (
    <Ledger model={table} position={position}>
      <p class="ledger-note">
        The whole table has <span data-testid="item-count">{plural(table.trace.size, "item")}</span>
        .
      </p>
    </Ledger>
  );
}
