/** Combinatory categorial grammar: what the Parse workspace shows when its text is a lexicon. */
import { CCG } from "../../engine/protocol";
import { Switch } from "../../ui/controls";
import { formatCount, plural } from "../../ui/format";
import { Notices } from "../../ui/notices";
import { Scroller } from "../../ui/Scroller";
import type { Formalism, Option } from "../formalism";
import { ProblemList, summaryOf } from "../workbench/Problems";
import { derivationView, WhyNot } from "./DerivationView";
import { RuleSwitches } from "./RuleSwitches";
import { LexiconPane, lexiconProblems, SourceChoice, TrainingPane } from "./Sources";
import { CutOff, supertagViews } from "./SupertagViews";
import {
  chosenAlgorithm,
  normalForm,
  otherCount,
  problem,
  refusal,
  supertagger,
  training,
  verdict,
} from "./state";
import { tableView } from "./TableView";

const problems = () => (supertagger.value ? training.refusal.value : lexiconProblems());

function Problems() {
  const found = problems();
  if (!supertagger.value || !found?.length)
    return <ProblemList diagnostics={found ?? undefined} fresh={found !== null} />;
  return (
    <Scroller label="Problems">
      <Notices diagnostics={found} />
    </Scroller>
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

const hasSpuriousDerivations = () =>
  verdict.fresh.value &&
  otherCount.fresh.value &&
  verdict.reply.value?.count !== otherCount.reply.value?.count;

function NormalForm() {
  return (
    <>
      <Switch
        label="Normal form"
        bind={normalForm}
        hint="Skip derivations that only repeat the meaning of a simpler one"
      />
      <BothCounts />
    </>
  );
}

const OPTIONS: Option[] = [
  { Control: SourceChoice, isSet: () => supertagger.value },
  { Control: CutOff, isSet: () => true, when: () => supertagger.value },
  // It comes forward by itself where it would change the count.
  { Control: NormalForm, isSet: () => normalForm.value || hasSpuriousDerivations() },
];

export const ccg: Formalism = {
  noun: "Lexicon",
  Editor: () => (supertagger.value ? <TrainingPane /> : <LexiconPane />),
  editorShare: 56,
  panels: [
    { id: "rules", title: "Rules", Content: RuleSwitches },
    { id: "problems", title: "Problems", badge: () => problems()?.length, Content: Problems },
  ],
  // The rules are half of a categorial grammar, so they start in sight.
  summary: () => ({ ...summaryOf(problems() ?? []), calm: false }),
  algorithms: CCG,
  chosen: chosenAlgorithm,
  verdict: () => ({
    reply: verdict.reply.value,
    refusal: refusal.value,
    fresh: verdict.fresh.value,
    waiting: problem.value === null,
  }),
  Advice: () => (verdict.reply.value?.count === "0" && !refusal.value.length ? <WhyNot /> : null),
  tabsOf: () => ({ Run: [tableView], Parses: [derivationView], Supertagger: supertagViews }),
  optionsOf: () => OPTIONS,
};
