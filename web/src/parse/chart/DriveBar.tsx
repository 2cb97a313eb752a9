import { useEffect, useRef } from "preact/hooks";
import { RuleChip } from "../../stage/rules";
import { Button, IconButton, Switch } from "../../ui/controls";
import { ruleText } from "../../ui/quoting";
import { apply, automatic, handBack, objection, undo } from "./drive";
import type { ChartModel } from "./model";
import { cardRules, moves, now, run, selected } from "./state";

function advice(): string {
  const { choices = [], ending } = run.reply.value ?? {};
  if (ending !== "unfinished") return "There is nothing left to do.";
  return `Pick an edge from the agenda${choices.length ? ", or a marked one" : ""}.`;
}

/** Every rule of the strategy, whether it applies or not. A filter is no rule to choose. */
function Rules({ model, edge }: { model: ChartModel; edge: number }) {
  return (
    <fieldset class="cluster" tabIndex={-1} aria-label={`Apply a rule to ${model.text(edge)}`}>
      {cardRules()
        .filter(({ kind }) => kind !== "reject")
        .map((rule) => (
          <Button
            key={rule.id}
            quiet
            small
            class={rule.id === objection.value?.rule ? "wrong" : undefined}
            onClick={() => apply(edge, rule.id)}
          >
            <RuleChip {...rule} />
          </Button>
        ))}
    </fieldset>
  );
}

/** The controls of a drive: the rules to try on the selected edge, undo, and handing back. */
export function DriveBar({ model }: { model: ChartModel }) {
  const over = run.reply.value?.ending !== "unfinished" && now.value === model.steps;
  const edge = over ? null : selected.value;
  const bar = useRef<HTMLElement>(null);
  // Taking an edge removes the row that was pressed, so the keyboard is put where the next move is.
  useEffect(() => {
    const rules = bar.current?.querySelector<HTMLElement>("fieldset");
    const agenda = bar.current
      ?.closest(".scene")
      ?.querySelector<HTMLElement>(".chart-agenda .scroller");
    const focused = document.activeElement;
    if (focused === document.body || focused === agenda)
      (rules ?? agenda)?.focus({ preventScroll: true });
  }, [model, now.value]);
  return (
    <section ref={bar} class="chart-drive cluster" aria-label="Driving">
      {edge === null ? advice() : <Rules model={model} edge={edge} />}
      <div class="toolbar-end">
        <Switch label="Apply rules for me" bind={automatic} />
        <IconButton icon="undo" label="Undo" disabled={moves.value.length < 2} onClick={undo} />
        <Button small onClick={handBack}>
          Hand back
        </Button>
      </div>
      <p class="objection" role="status">
        {objection.value && ruleText(objection.value.reason)}
      </p>
    </section>
  );
}
