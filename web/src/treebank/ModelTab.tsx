/** A sentence of the user's own, parsed with a saved model. No treebank is needed. */
import type { ModelParse } from "../engine/protocol";
import { query } from "../engine/query";
import { useExports } from "../export/offers";
import { TreeFigure } from "../figures/TreeFigure";
import { openModelFile, savedModel, savedModelName } from "../state/modelFile";
import { editWork } from "../state/open";
import { Button, IconButton, TextBox } from "../ui/controls";
import { pickFiles, useDrop } from "../ui/files";
import { formatCount } from "../ui/format";
import { HelpLink } from "../ui/HelpLink";
import { Empty, Notices } from "../ui/notices";
import { OpenButton } from "../ui/opening";
import { PaneHead } from "../ui/PaneHead";
import { Key } from "../ui/readouts";
import { Likeliest, marking, Panel } from "./parts";
import { describeRecipe } from "./recipe";
import type { TreebankTab } from "./tab";
import { newSentence } from "./training";

const facts = query("treebank.models.facts", () =>
  savedModel.value ? { model: savedModel.value } : null,
);
const parsed = query("treebank.models.parse", () =>
  savedModel.value && newSentence.value.trim()
    ? { model: savedModel.value, sentence: newSentence.value }
    : null,
);

const fileName = () => savedModelName.value || "model.json";
const open = ([file]: File[]) => file && openModelFile(file);
const close = () => editWork([savedModel.key, savedModelName.key], {}, `Closed ${fileName()}.`);

function Facts() {
  const found = facts.fresh.value ? facts.reply.value : null;
  if (!found) return null;
  const rows = [
    ["Model", found.title],
    ...(found.recipe ? [["Transforms", describeRecipe(found.recipe)]] : []),
    ["Training trees", formatCount(found.trees)],
    ["Rules", formatCount(found.rules)],
    ["Known words", formatCount(found.words)],
  ];
  return (
    <dl class="tb-facts" data-testid="model-facts">
      {rows.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

function ModelInputs() {
  return (
    <section class="fill tb-input" aria-label="Saved model" {...useDrop(open)}>
      <PaneHead title="Saved model">
        <HelpLink to="models" about="saved models" />
        <OpenButton label="Open a model file" onFiles={open} />
      </PaneHead>
      {savedModel.value ? (
        <>
          <ul class="tb-files">
            <li>
              <bdi class="clipped" title={fileName()}>
                {fileName()}
              </bdi>
              <IconButton icon="close" label={`Close ${fileName()}`} onClick={close} />
            </li>
          </ul>
          <Facts />
        </>
      ) : (
        <p class="tb-sample">No model is open. Drop its file anywhere on the page.</p>
      )}
    </section>
  );
}

function BestParse({ reply: { tree, unknown, notes } }: { reply: ModelParse }) {
  if (!tree) return <Notices diagnostics={notes} />;
  const said = notes.filter(({ severity }) => severity === "info");
  return (
    <Panel
      class="tb-ruled"
      title={<Likeliest tree={tree} />}
      tools={unknown.length > 0 && <Key mark="differs">unknown, read by its shape</Key>}
    >
      <Notices diagnostics={notes.filter((note) => !said.includes(note))} />
      <TreeFigure tree={tree} mark={marking({ differs: unknown.map((at) => tree.words[at]) })} />
      {said.length > 0 && <p class="footnote">{said.map((note) => note.message).join(" ")}</p>}
    </Panel>
  );
}

function ModelTab() {
  const [model, reply] = [savedModel.value, parsed.reply.value];
  useExports(
    model ? [{ group: "Saved model", title: "JSON", file: fileName(), make: () => model }] : [],
  );
  if (!model)
    return (
      <Empty>
        <p>
          A saved model parses sentences without its treebank. Make one with <b>Save model</b> under
          PCFG or Collins, or with <code>edgewise train</code>.
        </p>
        <Button primary onClick={async () => open(await pickFiles(false))}>
          Open a model
        </Button>
      </Empty>
    );
  return (
    <>
      <div class="toolbar tb-sentence">
        <TextBox label="Sentence" bind={newSentence} placeholder="Type any sentence" />
      </div>
      {newSentence.value.trim() ? (
        // The last reply may be another model's.
        reply && parsed.request.value?.model === model && <BestParse reply={reply} />
      ) : (
        <Empty>Type a sentence, and the saved model will parse it.</Empty>
      )}
    </>
  );
}

export const modelTab: TreebankTab = {
  id: "model",
  title: "From a file",
  Picture: ModelTab,
  Inputs: ModelInputs,
  source: parsed,
};
