import { present } from "../state/present";
import { IconButton, TextBox } from "../ui/controls";
import { plural } from "../ui/format";
import { Notices } from "../ui/notices";
import { AlgorithmMenu } from "./AlgorithmMenu";
import type { Formalism } from "./formalism";
import { OptionsMenu, SetOptions } from "./Options";
import { sentence, view } from "./state";

export function SentenceBar(kind: Formalism) {
  const { reply, refusal, fresh, waiting } = kind.verdict();
  const count = reply?.count ?? null;
  const options = kind.optionsOf(kind.chosen.value, view.value);
  return (
    <>
      <div class="sentence-bar cluster">
        <TextBox
          class="sentence"
          style={{ "--letters": sentence.value.length + 1 }}
          dir="auto"
          label="Sentence"
          placeholder="Type a sentence"
          bind={sentence}
        />
        <SetOptions options={options} />
        <AlgorithmMenu {...kind} />
        <OptionsMenu options={options} />
        <output
          class={`verdict ${count === "0" ? "none" : count ? "some" : ""}`}
          data-testid="parse-count"
          data-stale={!fresh || waiting === true}
          title={count && count.length > 21 ? count : undefined}
        >
          {count === null ? "…" : plural(count, "parse")}
        </output>
        {kind.BesideCount && <kind.BesideCount />}
        <IconButton icon="screen" label="Present" shortcut="P" onClick={present} />
      </div>
      <Notices diagnostics={refusal.length ? refusal.slice(0, 1) : (reply?.notes ?? [])} />
    </>
  );
}
