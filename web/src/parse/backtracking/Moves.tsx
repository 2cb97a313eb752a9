/** The driver's seat: every move and every production, with no sign of which apply. */
import { computed, signal } from "@preact/signals";
import type { SearchTrace } from "../../engine/protocol";
import { query } from "../../engine/query";
import { RuleChip } from "../../stage/rules";
import { pointing } from "../../state/pointer";
import { Button, IconButton, TextBox } from "../../ui/controls";
import { formatCount } from "../../ui/format";
import { PaneHead } from "../../ui/PaneHead";
import { ruleText } from "../../ui/quoting";
import { Scroller } from "../../ui/Scroller";
import { shownSource } from "../state";
import type { SearchModel } from "./model";
import { NAMES } from "./narration";
import { handBack, makeMove, model, now, script, search, takeOver, undo } from "./state";

/** A grammar of more productions than this gets a box to search them. */
const FEW = 20;

const typed = signal("");
const listing = query("backtracking.rules", () => ({
  ...shownSource.value,
  containing: typed.value,
}));

const lastWrong = signal<{ command: string; trace: SearchTrace } | null>(null);
/** The command that was picked at the present state, if it does not apply. */
const wrong = computed(() =>
  lastWrong.value?.trace === search.reply.value ? lastWrong.value.command : null,
);
const objection = query("backtracking.try_move", () => {
  const [request, picked] = [search.request.value, wrong.value];
  return request && picked ? { ...request, picked } : null;
});

function pick(command: string): void {
  const trace = search.reply.value;
  if (!trace || !search.fresh.value) return;
  if (trace.offers.includes(command)) makeMove(command);
  else lastWrong.value = { command, trace };
}

const choice = (command: string) => ({
  small: true,
  class: command === wrong.value ? "wrong" : undefined,
  onClick: () => pick(command),
});

function Productions({ action }: { action: string }) {
  const { rules = [], found = 0, total = 0 } = listing.reply.value ?? {};
  return (
    <>
      <div class="bt-by">
        <RuleChip {...NAMES[action]} /> by
        {(total > FEW || typed.value) && (
          <TextBox search label="Find a production" placeholder="A -> B" bind={typed} />
        )}
      </div>
      <div class="cluster">
        {rules.map(([command, rule]) => (
          <Button key={command} {...choice(command)} {...pointing({ rule })}>
            {ruleText(rule)}
          </Button>
        ))}
      </div>
      {found === 0 && typed.value && <small>No production has that in it.</small>}
      {found > rules.length && (
        <small>And {formatCount(found - rules.length)} more: type part of one to find it.</small>
      )}
    </>
  );
}

function Choices({ model: { topDown, greedy } }: { model: SearchModel }) {
  const actions = [topDown ? "match" : "shift", "accept", "fail", ...(greedy ? [] : ["backtrack"])];
  const reason = objection.fresh.value && objection.reply.value?.reason;
  return (
    <>
      <Scroller label="Moves">
        <div class="cluster">
          {actions.map((action) => (
            <Button key={action} quiet {...choice(action[0])}>
              <RuleChip {...NAMES[action]} />
            </Button>
          ))}
        </div>
        <Productions action={topDown ? "expand" : "reduce"} />
      </Scroller>
      <p class="objection" role="status">
        {reason && ruleText(reason)}
      </p>
    </>
  );
}

export function Moves() {
  const shown = model.value;
  if (!shown) return null;
  return (
    <section class="bt-moves fill" aria-label="Your move">
      <PaneHead title="Your move">
        <div class="cluster">
          <IconButton icon="undo" label="Undo" disabled={!script.value} onClick={undo} />
          <Button small onClick={handBack}>
            Hand back
          </Button>
        </div>
      </PaneHead>
      {now.value < shown.length ? (
        <Button onClick={() => takeOver(now.value)}>Drive on from this step</Button>
      ) : shown.trace.offers.length === 0 ? (
        <small>The search is over. Undo to try another way.</small>
      ) : (
        <Choices model={shown} />
      )}
    </section>
  );
}
