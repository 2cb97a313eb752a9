import type { Assessment } from "../../engine/protocol";
import { plural } from "../../ui/format";
import { Notice } from "../../ui/notices";
import { Scroller } from "../../ui/Scroller";
import { assessment, hints, outdated, revealing, runningCode } from "./checking";
import { drawing, replyOf, text } from "./state";

function Checked({ score, faults, summary }: Assessment) {
  const named = faults.filter(({ missing }) => revealing.value || !missing);
  const lacking = faults.length > named.length;
  const said = summary || (score === 1 ? "Right." : named.length ? "" : "Not yet.");
  return (
    <div class={outdated.value ? "outdated" : undefined}>
      {said && (
        <Notice kind={score === 1 ? "good" : "info"}>
          <b>{said}</b> {lacking && "Something is missing."}{" "}
          {named.length > 2 && `${plural(named.length, "fault")}:`}{" "}
          {outdated.value && "That was before your last change."}
        </Notice>
      )}
      {named.map((fault, at) => (
        <Notice key={at} kind="warning">
          <span class="own-words">{fault.text}</span>
        </Notice>
      ))}
    </div>
  );
}

/** What could not be read is said at once. Whether it is right waits for a check. */
export function Feedback() {
  const checked = assessment.value;
  const problem = drawing.refusal.value[0]?.message ?? replyOf(drawing)?.problem;
  const repeated = !outdated.value && checked?.faults.some((fault) => fault.text === problem);
  return (
    <div class="feedback" role="status" aria-busy={runningCode.value}>
      {(hints.value.length > 0 || problem || checked || runningCode.value) && (
        <Scroller label="Feedback">
          {runningCode.value && <Notice>Running the code…</Notice>}
          {problem && !repeated && (
            <div key={text.value} class="after-a-pause">
              <Notice kind="warning">{problem}</Notice>
            </div>
          )}
          {hints.value.length > 0 && <Notice>Hint: {hints.value.join(" ")}</Notice>}
          {checked && <Checked {...checked} />}
        </Scroller>
      )}
    </div>
  );
}
