/** What the student works from: the rules as they were read, or the tests. */
import type { ShownRule } from "../../engine/protocol";
import { formatCount } from "../../ui/format";
import { ruleText } from "../../ui/quoting";
import { Scroller } from "../../ui/Scroller";
import { posing, question, replyOf } from "./state";

const side = ({ rhs, weight }: ShownRule) =>
  ruleText(rhs) + (weight === null ? "" : ` [${weight}]`);

export function Rules() {
  const [posed, { kind, tests }] = [replyOf(posing), question.value];
  if (kind === "grammar" && tests.trim())
    return (
      <Scroller class="sheet-rules" label="Tests">
        <h2 class="eyebrow">Tests</h2>
        <p class="own-words mono">{tests}</p>
        <small>A sentence with * must have no parse. A number says how many it must have.</small>
      </Scroller>
    );
  if (!posed?.rules.length) return null;
  return (
    <Scroller class="sheet-rules" label="Rules">
      <h2 class="eyebrow">Grammar</h2>
      <dl class="mono">
        {[...Map.groupBy(posed.rules, ({ lhs }) => lhs)].map(([lhs, rules]) => (
          <div key={lhs}>
            <dt>{ruleText(lhs)} →</dt>
            <dd>
              {rules.map((rule, at) => (
                <span key={at}>
                  {at > 0 && "| "}
                  {side(rule)}
                </span>
              ))}
            </dd>
          </div>
        ))}
      </dl>
      <small>
        The start symbol is {posed.start}.{" "}
        {posed.more_rules > 0 && `${formatCount(posed.more_rules)} further rules are not listed.`}
      </small>
      {posed.given.length > 0 && (
        <>
          <h2 class="eyebrow">In the chart already</h2>
          <p class="own-words mono">{posed.given.map(ruleText).join("\n")}</p>
        </>
      )}
    </Scroller>
  );
}
