/** Chomsky normal form, stage by stage, as a diff with a reason for each change. */
import { call } from "../../engine/client";
import { Refusal } from "../../engine/errors";
import type { CnfChange, CnfConversion, CnfRule, CnfStage } from "../../engine/protocol";
import { query } from "../../engine/query";
import { useExports } from "../../export/offers";
import type { ViewParts } from "../../stage/lazyView";
import { choiceField, numberField, work, workspaceOf } from "../../state/fields";
import { openInParse } from "../../state/open";
import { pointing } from "../../state/pointer";
import { toast } from "../../state/toast";
import { Button, IconButton } from "../../ui/controls";
import { formatCount, formatProbability, plural } from "../../ui/format";
import { ruleText } from "../../ui/quoting";
import { Scroller } from "../../ui/Scroller";
import { broken, grammar, notation, shownSource, start } from "../state";

const STAGES: Record<CnfStage["name"], { title: string; aim: string; idle: string }> = {
  start: {
    title: "Start symbol",
    aim: "The start symbol may stand on no right side, since it alone may be empty in the end.",
    idle: "The start symbol stands on no right side already.",
  },
  words: {
    title: "Words in long rules",
    aim: "A word may only stand alone on a right side. Elsewhere, a new category takes its place.",
    idle: "Every word stands alone already.",
  },
  binarise: {
    title: "Binarising",
    aim: "No right side may have more than two symbols. Helpers pair them up from the left.",
    idle: "No right side has more than two symbols.",
  },
  empty: {
    title: "Empty rules",
    aim: "Only the start symbol may be empty. A rule gets a copy without each part that could vanish.",
    idle: "There are no empty rules to remove.",
  },
  unit: {
    title: "Unit rules",
    aim: "No right side may be a single category. Such a rule gives way to the rules that it leads to.",
    idle: "There are no unit rules.",
  },
  useless: {
    title: "Useless symbols",
    aim: "A category that never ends in words, or that the start symbol no longer reaches, can go.",
    idle: "Every category takes part in some sentence.",
  },
};

const NAMES = Object.keys(STAGES) as Array<CnfStage["name"]>;
/** By default, the first stage that changes anything. */
const stage = choiceField("stage", ["", ...NAMES]);
const page = numberField("stage-page", 1, { min: 1, resetBy: [grammar, notation, start, stage] });
const conversion = query("cnf.stages", () => ({ ...shownSource.value, page: page.value - 1 }));

function chosenIn({ stages }: CnfConversion): CnfStage {
  return (
    stages.find(({ name }) => name === stage.value) ??
    stages.find(({ changed }) => changed) ??
    stages[0]
  );
}

const converted = async () => (await call("cnf.text", shownSource.peek())).text;

async function takeIntoEditor(): Promise<void> {
  try {
    const text = await converted();
    const mine = Object.entries(work.peek()).filter(([key]) => workspaceOf(key) === "parse");
    const { notation, start, step, cell, ...kept } = Object.fromEntries(mine);
    openInParse({ ...kept, grammar: text }, "Opened a copy in Chomsky normal form.");
  } catch (error) {
    if (error instanceof Refusal) toast(error.diagnostics[0].message);
  }
}

const weightText = (weight: number | null) =>
  weight === null ? "∞" : formatProbability(weight, 4);

function Line({
  rule,
  sign,
  weighted,
}: {
  rule: CnfRule;
  sign: "−" | "+" | "";
  weighted: boolean;
}) {
  return (
    <li
      class={sign === "+" ? "added" : sign === "−" ? "removed" : undefined}
      {...pointing({ rule: rule.text })}
    >
      <span class="sign">{sign}</span>
      <span>{ruleText(rule.text)}</span>
      {weighted && (
        <span class="weight">
          {weightText(rule.weight)}
          {sign === "+" && rule.merged !== null && (
            <small> of {weightText(rule.merged)} in all</small>
          )}
        </span>
      )}
    </li>
  );
}

function Change({ change, weighted }: { change: CnfChange; weighted: boolean }) {
  const { old, unshown, reason } = change;
  const stays = (rule: CnfRule) => rule.text === old?.text && rule.weight === old.weight;
  return (
    <li class="change">
      <ul class="diff">
        {old && <Line rule={old} sign={change.new.some(stays) ? "" : "−"} weighted={weighted} />}
        {change.new.map(
          (rule, at) => !stays(rule) && <Line key={at} rule={rule} sign="+" weighted={weighted} />,
        )}
        {unshown > 0 && (
          <li class="added">
            <span class="sign">+</span> {plural(unshown, "more rule")}
          </li>
        )}
      </ul>
      <p>{ruleText(reason)}</p>
    </li>
  );
}

function Pager({ reply }: { reply: CnfConversion }) {
  const { changed, size } = chosenIn(reply);
  const pages = Math.ceil(Math.max(changed, size) / reply.page_size);
  const turn = (by: number) => () => {
    page.value = Math.min(pages, page.value + by);
  };
  if (pages < 2 && page.value === 1) return null;
  return (
    <span class="pager cnf-foot">
      <IconButton
        icon="back"
        label="Previous page"
        disabled={page.value === 1}
        onClick={turn(-1)}
      />
      Page {formatCount(page.value)} of {formatCount(pages)}
      <IconButton
        icon="forward"
        label="Next page"
        disabled={page.value >= pages}
        onClick={turn(1)}
      />
    </span>
  );
}

function Picture() {
  useExports([
    { group: "Chomsky normal form", title: "Grammar", file: "cnf.txt", make: converted },
  ]);
  const reply = conversion.reply.value;
  if (!reply) return null;
  const { stages, weighted } = reply;
  const chosen = chosenIn(reply);
  return (
    <>
      <ol class="cnf-stages auto-height" aria-label="Stages">
        {stages.map(({ name, changed }, at) => (
          <li key={name}>
            <button
              type="button"
              class={changed ? undefined : "idle"}
              aria-current={name === chosen.name ? "step" : undefined}
              onClick={() => {
                stage.value = name;
              }}
            >
              <b>
                {at + 1}. {STAGES[name].title}
              </b>
              <small>{changed ? plural(changed, "change") : "no change"}</small>
            </button>
          </li>
        ))}
      </ol>
      <Scroller key={`${chosen.name} ${reply.page}`} label="Changes" class="cnf-changes">
        <p class="cnf-aim">
          {STAGES[chosen.name].aim} {!chosen.changed && <b>{STAGES[chosen.name].idle}</b>}
        </p>
        <ul>
          {chosen.changes.map((change, at) => (
            <Change key={at} change={change} weighted={weighted} />
          ))}
        </ul>
      </Scroller>
      <Pager reply={reply} />
    </>
  );
}

function Outcome() {
  const reply = conversion.reply.value;
  const changes = reply?.stages.some(({ changed }) => changed);
  const kept = reply?.weighted ? "keeps its total probability" : "is kept";
  return (
    <>
      <Button
        primary
        small
        disabled={!changes || !conversion.fresh.value || broken.value}
        onClick={takeIntoEditor}
      >
        Put the result in the editor
      </Button>
      <span class="muted">
        {reply &&
          (changes
            ? `${plural(reply.size, "rule")} before, ${formatCount(reply.stages[reply.stages.length - 1].size)} after. Every sentence ${kept}.`
            : "The grammar is in Chomsky normal form already.")}
      </span>
    </>
  );
}

function Aside() {
  const reply = conversion.reply.value;
  if (!reply) return null;
  const { name, rules, size } = chosenIn(reply);
  return (
    <>
      <h3 class="aside-head">
        After stage {NAMES.indexOf(name) + 1} <span class="muted">{plural(size, "rule")}</span>
      </h3>
      <Scroller label="The grammar after this stage">
        <ul class="diff plain">
          {rules.map((rule) => (
            <Line
              key={rule.text}
              rule={rule}
              sign={rule.new ? "+" : ""}
              weighted={reply.weighted}
            />
          ))}
        </ul>
      </Scroller>
    </>
  );
}

export const cnfView: ViewParts = {
  Options: Outcome,
  Picture,
  Aside,
  source: conversion,
};
