/** The options of a chart parser, and the strategy composer. */

import { RuleChip } from "../../stage/rules";
import { Button, NumberInput, Segmented, Switch } from "../../ui/controls";
import { Menu } from "../../ui/Menu";
import type { Option } from "../formalism";
import { view } from "../state";
import { forgetDrive, takeOver } from "./drive";
import { COMPOSABLE, ownRules, RULES } from "./rules";
import {
  beam,
  chartAlgorithm,
  driving,
  hasPace,
  moves,
  offers,
  order,
  pace,
  packing,
  parseOnly,
  ruleNames,
  seed,
  stop,
  strategy,
} from "./state";

const ORDERS = [
  ["queue", "Queue"],
  ["stack", "Stack"],
] as const;

function tick(rule: string, on: boolean): void {
  const own = ownRules(chartAlgorithm.value);
  const names = [...COMPOSABLE.values()]
    .flat()
    .filter((name) => (name === rule ? on : ruleNames.value.includes(name)));
  const isOwn = names.length === own.length && own.every((name) => names.includes(name));
  strategy.value = isOwn ? "" : names.join(",") || "none";
}

function Composer() {
  return (
    <Menu label={strategy.value ? "Your strategy" : "Compose"} class="chart-composer">
      <p class="muted">
        Tick inference rules to make a strategy. You are told if it misses parses.
      </p>
      {[...COMPOSABLE].map(([title, rules]) => (
        <fieldset key={title}>
          <legend class="eyebrow">{title}</legend>
          {rules.map((rule) => (
            <label key={rule}>
              <input
                type="checkbox"
                checked={ruleNames.value.includes(rule)}
                onChange={(event) => tick(rule, event.currentTarget.checked)}
              />
              <RuleChip {...RULES[rule]} />
            </label>
          ))}
        </fieldset>
      ))}
      <Button
        small
        aria-disabled={!strategy.value}
        onClick={() => {
          strategy.value = "";
        }}
      >
        Back to the algorithm's own rules
      </Button>
    </Menu>
  );
}

function DriveButtons() {
  const start = () => {
    takeOver();
    if (view.value !== "states") view.value = "";
  };
  return (
    <>
      <Button
        quiet
        small
        aria-pressed={driving.value}
        data-closes
        title="Pick the edges and the rules yourself, from the step on show"
        onClick={driving.value ? forgetDrive : start}
      >
        Drive it yourself
      </Button>
      {moves.value.length > 0 && !driving.value && (
        <Button quiet small onClick={forgetDrive}>
          Forget my moves
        </Button>
      )}
    </>
  );
}

const PACES = [
  ["edge", "Each edge"],
  ["event", "Each event"],
] as const;

export const chartOptions: Option[] = [
  {
    Control: () => (
      <Segmented
        label="Step at"
        bind={pace}
        choices={PACES}
        hint="Whether joining the agenda is a step of its own"
      />
    ),
    isSet: () => pace.value !== "edge",
    when: () => hasPace.value,
  },
  {
    Control: () => (
      <Segmented
        label="Agenda"
        bind={order}
        choices={ORDERS}
        hint="Whether the oldest or the newest edge goes next"
      />
    ),
    isSet: () => order.value !== "queue",
    when: () => offers("order"),
  },
  {
    Control: () => (
      <Switch label="Packing" bind={packing} hint="Keep one edge for all the ways of building it" />
    ),
    isSet: () => !packing.value,
    when: () => offers("packing"),
  },
  {
    Control: () => (
      <NumberInput
        label="Beam"
        bind={beam}
        min={1}
        max={1_000_000}
        placeholder="none"
        hint="How many edges the agenda keeps"
      />
    ),
    isSet: () => beam.value !== null,
    when: () => offers("beam"),
  },
  {
    Control: () => (
      <NumberInput
        label="Parses to find"
        bind={stop}
        min={1}
        max={1000}
        placeholder={chartAlgorithm.value.best_only ? "1" : "all"}
        hint="Stop at this many parses"
      />
    ),
    isSet: () => stop.value !== null,
    when: () => offers("stop_after"),
  },
  {
    Control: () => <NumberInput label="Seed" bind={seed} min={0} max={1_000_000} />,
    isSet: () => seed.value !== 0,
    when: () => offers("seed"),
  },
  { Control: Composer, isSet: () => strategy.value !== "" },
  { Control: DriveButtons, isSet: () => moves.value.length > 0 },
  {
    Control: () => (
      <Switch
        label="Only parse edges"
        bind={parseOnly}
        hint="Leave out the edges that no parse uses"
      />
    ),
    isSet: () => parseOnly.value,
  },
];
