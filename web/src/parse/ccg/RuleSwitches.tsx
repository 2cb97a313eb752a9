import { Scroller } from "../../ui/Scroller";
import { GROUPS, RULES } from "./rules";
import { rulesOn, switchRules } from "./state";

function RuleSwitch({ id }: { id: string }) {
  const { title, kind, symbol, premises, conclusion } = RULES[id];
  return (
    <label class="ccg-switch" data-rule={kind} title={title}>
      <input
        type="checkbox"
        aria-label={title}
        checked={rulesOn.value.includes(id)}
        onChange={({ currentTarget }) => switchRules([id], currentTarget.checked)}
      />
      <b>{symbol}</b>
      <span>{`${premises.join("\u2002")} ⇒ ${conclusion}`}</span>
    </label>
  );
}

/** A switch for each rule, with its schema. */
export function RuleSwitches() {
  return (
    <Scroller label="Combinatory rules" class="ccg-switches">
      {GROUPS.map(([group, title, rules]) => (
        <fieldset key={group}>
          <legend>{title}</legend>
          {rules.map((id) => (
            <RuleSwitch key={id} id={id} />
          ))}
        </fieldset>
      ))}
    </Scroller>
  );
}
