import { ruleText } from "../../ui/quoting";

/** Variables with their values, under some code. */
export function Values({ values }: { values: readonly string[][] }) {
  return (
    <dl class="code-values">
      {values.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{ruleText(value)}</dd>
        </div>
      ))}
    </dl>
  );
}
