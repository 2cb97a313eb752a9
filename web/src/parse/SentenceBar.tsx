import { present } from "../state/present";
import { IconButton } from "../ui/controls";
import { plural } from "../ui/format";
import { Notices } from "../ui/notices";
import { AlgorithmMenu } from "./AlgorithmMenu";
import type { Formalism } from "./formalism";
import { OptionsMenu, SetOptions } from "./Options";
import { SentenceBox } from "./SentenceBox";
import { view } from "./state";

export function SentenceBar(kind: Formalism) {
  const { reply, refusal, fresh, waiting } = kind.verdict();
  const count = reply?.count ?? null;
  // Beside a visitor's own parser, the count must not pass for its result.
  const isTarget = kind.chosen.value.trace === "own";
  const options = kind.optionsOf(kind.chosen.value, view.value);
  return (
    <>
      <div class="sentence-bar cluster">
        <SentenceBox />
        <SetOptions options={options} />
        <div class="run-controls">
          <AlgorithmMenu {...kind} />
          <OptionsMenu options={options} />
          <output
            class={`verdict ${isTarget ? "" : count === "0" ? "none" : count ? "some" : ""}`}
            data-testid="parse-count"
            data-stale={!fresh || waiting === true}
            title={count && count.length > 21 ? count : undefined}
          >
            {count === null ? "…" : plural(count, "parse")}
            {isTarget && count !== null && " expected"}
          </output>
          {kind.BesideCount && <kind.BesideCount />}
          <IconButton icon="screen" label="Present" shortcut="P" onClick={present} />
        </div>
      </div>
      <Notices diagnostics={refusal.length ? refusal.slice(0, 1) : (reply?.notes ?? [])} />
    </>
  );
}
