/** Context-free grammars: everything that the Parse workspace offers for one, in order. */
import { computed } from "@preact/signals";
import { type AlgorithmData, CFG } from "../engine/protocol";
import { lazyView } from "../stage/lazyView";
import type { View } from "../stage/Stage";
import { lazy } from "../ui/lazy";
import { searchPresentation } from "./backtracking";
import { chartPresentation } from "./chart";
import { WhyButton, whyView } from "./explain";
import { TestsPanel, testsBadge } from "./explain/TestsPanel";
import { forest } from "./forest/state";
import type { Formalism, Presentation } from "./formalism";
import { OWN, ownPresentation } from "./own";
import { Arrival, asReadView } from "./reading";
import { chosenOf, verdict } from "./state";
import { scoresView, tablePresentation } from "./tables";
import { GrammarPane } from "./workbench/GrammarPane";
import { Problems, problemCount, summaryOf } from "./workbench/Problems";
import { report } from "./workbench/state";

const BY_TRACE: Record<string, Presentation> = {
  chart: chartPresentation,
  table: tablePresentation,
  search: searchPresentation,
  own: ownPresentation,
};
const ALGORITHMS = [...CFG, OWN];

const presentationOf = ({ trace }: AlgorithmData): Presentation =>
  trace ? BY_TRACE[trace] : { options: [], views: [] };

const PARSES: View[] = [
  lazyView("trees", "Trees", async () => (await import("./trees/TreesView")).treesView),
  {
    id: "forest",
    title: "Forest",
    Picture: lazy(async () => (await import("./forest/ForestView")).ForestView),
    source: forest,
  },
  whyView,
  scoresView,
];

const cnfView = lazyView("cnf", "Normal form", async () => (await import("./cnf/CnfView")).cnfView);
const compareView = lazyView(
  "compare",
  "Compare",
  async () => (await import("./compare/CompareView")).compareView,
);
const Analysis = lazy(async () => (await import("./workbench/Analysis")).Analysis);
const GeneratePanel = lazy(async () => (await import("./explain/GeneratePanel")).GeneratePanel);

export const cfg: Formalism = {
  noun: "Grammar",
  Editor: GrammarPane,
  editorShare: 62,
  panels: [
    { id: "problems", title: "Problems", badge: problemCount, Content: Problems },
    { id: "analysis", title: "Analysis", Content: Analysis },
    { id: "tests", title: "Tests", badge: testsBadge, Content: TestsPanel },
    { id: "generate", title: "Generate", Content: GeneratePanel },
  ],
  summary() {
    const said = summaryOf(report.reply.value?.diagnostics ?? []);
    return { ...said, calm: said.calm && !testsBadge() };
  },
  algorithms: ALGORITHMS,
  chosen: computed(() => chosenOf(ALGORITHMS, "earley")),
  verdict: () => ({
    reply: verdict.reply.value,
    refusal: verdict.refusal.value,
    fresh: verdict.fresh.value,
  }),
  BesideCount: WhyButton,
  Advice: Arrival,
  tabsOf(algorithm) {
    const { views, practice } = presentationOf(algorithm);
    return {
      Run: views,
      Parses: PARSES,
      Grammar: [asReadView, cnfView],
      Compare: [compareView],
      Practice: practice ? [practice] : [],
    };
  },
  optionsOf: (algorithm, view) =>
    (view === scoresView.id ? tablePresentation : presentationOf(algorithm)).options,
};
