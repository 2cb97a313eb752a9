import { Stage } from "../stage/Stage";
import { textField } from "../state/fields";
import { useDrop } from "../ui/files";
import { Workspace } from "../ui/Workspace";
import { collinsTab } from "./collins/CollinsTab";
import { headsTab } from "./collins/HeadsTab";
import { EvaluateInputs, EvaluateTab } from "./EvaluateTab";
import { GrammarTab, rules } from "./GrammarTab";
import { modelTab } from "./ModelTab";
import { history, iteration, ReestimateInputs, ReestimateTab, timeline } from "./ReestimateTab";
import { SaveCollins, SavePcfg } from "./SaveModel";
import { ScoreInputs, ScoreTab, scores } from "./ScoreTab";
import { parsed, SentenceTab } from "./SentenceTab";
import { TransformTab, transformed } from "./TransformTab";
import { addFiles, TreebankInputs } from "./TreebankInputs";
import { facts, TreesTab } from "./TreesTab";
import type { TreebankTab } from "./tab";

const TABS: Record<string, readonly TreebankTab[]> = {
  Trees: [
    { id: "trees", title: "Browse", Picture: TreesTab, source: facts },
    { id: "transform", title: "Transform", Picture: TransformTab, source: transformed },
    headsTab,
  ],
  Grammar: [
    { id: "grammar", title: "Read off", Picture: GrammarTab, source: rules },
    {
      id: "reestimate",
      title: "Re-estimate",
      Picture: ReestimateTab,
      source: history,
      Inputs: ReestimateInputs,
      timeline,
    },
  ],
  "New sentence": [
    { id: "sentence", title: "PCFG", Picture: SentenceTab, source: parsed, Modes: SavePcfg },
    { ...collinsTab, Modes: SaveCollins },
    modelTab,
  ],
  Evaluate: [{ id: "evaluate", title: "Evaluate", Picture: EvaluateTab, Inputs: EvaluateInputs }],
  Score: [{ id: "score", title: "Score", Picture: ScoreTab, source: scores, Inputs: ScoreInputs }],
};

const tab = textField("treebank.tab");

export function TreebankWorkspace() {
  const { Inputs = TreebankInputs } =
    Object.values(TABS)
      .flat()
      .find(({ id }) => id === tab.value) ?? {};
  return (
    <div class="fill treebank" {...useDrop(addFiles)}>
      <Workspace noun="Inputs">
        <div class="fill tb-inputs">
          <Inputs />
        </div>
        <Stage tabs={TABS} chosen={tab} position={iteration} />
      </Workspace>
    </div>
  );
}
