import type { Diagnostic } from "../../engine/protocol";
import { Button, LinkButton } from "../../ui/controls";
import { isolate, plural } from "../../ui/format";
import { Icon } from "../../ui/Icon";
import { Empty } from "../../ui/notices";
import { Scroller } from "../../ui/Scroller";
import type { Summary } from "../formalism";
import { fixGrammar, report, reveal } from "./state";

/** Every second stretch of a message is an arrow, which must not break at its hyphen. */
function stretch(text: string, index: number) {
  const shown = text.split(" ").map(isolate).join(" ");
  return index % 2 ? <span class="problem-arrow">{shown}</span> : shown;
}

function Problem({ found, fresh }: { found: Diagnostic; fresh: boolean }) {
  const { severity, message, place, fixes } = found;
  return (
    <li class={`problem ${severity}`}>
      <Icon name={severity} />
      <div>
        <span class="visually-hidden">{severity}: </span>
        {place && <LinkButton onClick={() => reveal(place)}>Line {place.line}</LinkButton>}
        {place && ": "}
        {message.split(/(-+>)/).map(stretch)}
        {fixes.length > 0 && (
          <div class="problem-fixes cluster">
            {fixes.map((fix) => (
              <Button
                key={fix.title}
                small
                // A fix names places in the text that Python saw, and fits no other.
                onClick={() => fresh && fixGrammar(fix)}
              >
                {fix.title}
              </Button>
            ))}
          </div>
        )}
      </div>
    </li>
  );
}

/** The diagnostics of the text in the editor. `fresh` says that they are for its present text. */
export function ProblemList(props: { diagnostics?: readonly Diagnostic[]; fresh: boolean }) {
  const { diagnostics: found, fresh } = props;
  if (!found) return <Empty>The grammar is checked as you type.</Empty>;
  return (
    <Scroller label="Problems">
      <ul>
        {found.map((one, index) => (
          <Problem key={index} found={one} fresh={fresh} />
        ))}
        {found.length === 0 && (
          <li class="problem good">
            <Icon name="check" />
            <div>No problems found.</div>
          </li>
        )}
      </ul>
    </Scroller>
  );
}

export function Problems() {
  return <ProblemList diagnostics={report.reply.value?.diagnostics} fresh={report.fresh.value} />;
}

const countOf = (found: readonly Diagnostic[]) =>
  found.filter(({ severity }) => severity !== "info").length;

export const problemCount = () => countOf(report.reply.value?.diagnostics ?? []);

export function summaryOf(found: readonly Diagnostic[]): Summary {
  const count = countOf(found);
  const text = count ? plural(count, "problem") : "No problems";
  return { text, icon: count ? "warning" : "check", calm: found.length === 0 };
}
