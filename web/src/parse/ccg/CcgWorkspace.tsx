/** The Parse workspace when its text is a CCG lexicon. */

import type { InferenceRule } from "../../stage/rules";
import { Stage } from "../../stage/Stage";
import { Switch } from "../../ui/controls";
import { formatCount, plural } from "../../ui/format";
import { Notices } from "../../ui/notices";
import { Scroller } from "../../ui/Scroller";
import { Split } from "../../ui/Split";
import { Tabs } from "../../ui/Tabs";
import { CardButton } from "../CardButton";
import { SentenceBar } from "../SentenceBar";
import { algorithm, card, panel, step, view } from "../state";
import { ProblemList } from "../workbench/Problems";
import { derivationView, WhyNot } from "./DerivationView";
import { POP } from "./narration";
import { RuleSwitches } from "./RuleSwitches";
import { RULES } from "./rules";
import { LexiconPane, lexiconProblems, SourceChoice, TrainingPane } from "./Sources";
import { CutOff, supertagViews } from "./SupertagViews";
import {
  ALGORITHMS,
  chosenAlgorithm,
  derivationStep,
  normalForm,
  otherCount,
  problem,
  refusal,
  rulesOn,
  supertagger,
  training,
  verdict,
} from "./state";
import { tableView } from "./TableView";

const VIEWS = [tableView, derivationView, ...supertagViews];

/** The card holds the rules that are switched on. */
function cardRules(): InferenceRule[] {
  const implied = supertagger.value ? ["type-change", "punctuation"] : [];
  const rules = ["lexicon", ...rulesOn.value, ...implied].map((id) => RULES[id]);
  const pop = { ...POP, premises: ["highest inside × outside"], conclusion: "enters the table" };
  return chosenAlgorithm.value === "astar" ? [...rules, pop] : rules;
}

function Panels() {
  const found = supertagger.value ? training.refusal.value : lexiconProblems();
  const tabs = [
    { id: "rules", title: "Rules" },
    { id: "problems", title: "Problems", badge: found?.length },
  ];
  const selected = panel.value === "problems" ? "problems" : "rules";
  return (
    <Tabs
      label="Lexicon tools"
      tabs={tabs}
      selected={selected}
      onSelect={(id) => (panel.value = id)}
    >
      {selected === "rules" ? (
        <RuleSwitches />
      ) : supertagger.value && found?.length ? (
        <Scroller label="Problems">
          <Notices diagnostics={found} />
        </Scroller>
      ) : (
        <ProblemList diagnostics={found ?? undefined} fresh={found !== null} />
      )}
    </Tabs>
  );
}

/** The counts with and without the normal form, whichever is on. */
function BothCounts() {
  const [own, other] = [verdict.reply.value?.count, otherCount.reply.value?.count];
  if (!own || own === "0" || !other || !verdict.fresh.value || !otherCount.fresh.value) return null;
  const [all, normal] = normalForm.value ? [other, own] : [own, other];
  return (
    <span class="muted" data-testid="ccg-counts">
      {plural(all, "derivation")} in all, {formatCount(normal)} in normal form
    </span>
  );
}

function Run() {
  const reply = verdict.reply.value;
  const broken = refusal.value.length > 0;
  const fresh = verdict.fresh.value && problem.value !== null;
  return (
    <div class="run ccg-run">
      <SentenceBar
        count={reply?.count ?? null}
        stale={!fresh}
        notes={broken ? refusal.value.slice(0, 1) : (reply?.notes ?? [])}
      >
        <select
          class="algorithm"
          aria-label="Algorithm"
          value={chosenAlgorithm.value}
          onChange={({ currentTarget }) => {
            algorithm.value = currentTarget.value;
            view.value = "";
          }}
        >
          {ALGORITHMS.map(([name, title]) => (
            <option key={name} value={name}>
              {title}
            </option>
          ))}
        </select>
      </SentenceBar>
      <div class="toolbar">
        <SourceChoice />
        {supertagger.value && <CutOff />}
        <Switch
          label="Normal form"
          bind={normalForm}
          hint="Skip derivations that only repeat the meaning of a simpler one"
        />
        <BothCounts />
      </div>
      {reply?.count === "0" && !broken && <WhyNot />}
      <Stage
        views={VIEWS}
        chosen={view}
        position={view.value === derivationView.id ? derivationStep : step}
        rules={() => (card.value ? cardRules() : undefined)}
        tools={
          !(supertagger.value && supertagViews.some(({ id }) => id === view.value)) && (
            <CardButton />
          )
        }
        broken={broken || problem.value === null}
      />
    </div>
  );
}

export function CcgWorkspace() {
  return (
    <Split class="workspace" direction="row" share={27} label="Width of the lexicon">
      <Split direction="column" share={58} label="Height of the lexicon">
        {supertagger.value ? <TrainingPane /> : <LexiconPane />}
        <Panels />
      </Split>
      <Run />
    </Split>
  );
}
