/** The text that is chunked, and the text that a learned chunker learns from. */
import { CodeEditor } from "../editor/CodeEditor";
import { query } from "../engine/query";
import { workspace } from "../state/fields";
import { loadSample, sampleFailed, usingSample } from "../treebank/corpus";
import { watching } from "../ui/bound";
import { type Bound, Button, LinkButton, Segmented } from "../ui/controls";
import { CORPUS_BYTES, useDrop } from "../ui/files";
import { plural } from "../ui/format";
import { Notice, Notices } from "../ui/notices";
import { OpenButton, openInto } from "../ui/opening";
import { PaneHead } from "../ui/PaneHead";
import { ReadAsLine, unpinning } from "../ui/ReadAs";
import { Scroller } from "../ui/Scroller";
import {
  chunker,
  notation,
  overview,
  scores,
  source,
  sourceData,
  text,
  training,
  trainingNotation,
} from "./state";

const FORMS = `One sentence a line:
[NP The/DT owl/NN ] hoots/VBZ

or one word a line:
The DT B-NP
owl NN I-NP
hoots VBZ B-VP`;

const METHODS = {
  rules: "",
  baseline:
    "The baseline gives each word the IOB tag that its part of speech most often has in training.",
  perceptron:
    "The averaged perceptron tags from left to right. It weighs the words and tags around each word, and the two IOB tags before it.",
};

const typed = watching(text, () => {
  source.value = "text";
});
export const openText = openInto(unpinning(typed, notation), CORPUS_BYTES);
const openTraining = openInto(unpinning(training, trainingNotation), CORPUS_BYTES);

function layoutOf(typedText: Bound<string>, pinned: Bound<string>) {
  return query("chunk.inputs.layout", () =>
    /\S/.test(typedText.value) ? { text: typedText.value, notation: pinned.value } : null,
  );
}

const layout = layoutOf(text, notation);
const trainingLayout = layoutOf(training, trainingNotation);

function Size() {
  const reply = overview.fresh.value && overview.reply.value;
  const size = reply && `${plural(reply.sentences, "sentence")}, ${plural(reply.words, "word")}`;
  if (source.value !== "text" || !sourceData.value) return size && <p class="footnote">{size}</p>;
  return (
    <ReadAsLine read={layout.reply.value} notation={notation}>
      {size && `${size}.`}
    </ReadAsLine>
  );
}

function FromTreebank() {
  const go = () => {
    workspace.value = "treebank";
  };
  return (
    <Scroller label="About the text" class="padded">
      <p>
        The sentences and their gold chunks are derived from{" "}
        {usingSample.value ? "the sample treebank, which is model-labelled" : "your trees"}.{" "}
        <LinkButton onClick={go}>See the trees</LinkButton>
      </p>
      <p class="muted">Or type, open or drop tagged text: word/TAG, or CoNLL columns.</p>
      {sampleFailed.value && usingSample.value && (
        <Notice kind="error">
          The sample could not be downloaded.
          <Button small onClick={loadSample}>
            Try again
          </Button>
        </Notice>
      )}
    </Scroller>
  );
}

export function TextPane() {
  const read = overview.fresh.value
    ? (overview.reply.value?.diagnostics ?? [])
    : overview.refusal.value;
  const found = sourceData.value ? read : [];
  return (
    <section class="pane" aria-label="Text to chunk">
      <PaneHead title="Text">
        <Segmented
          label="Source"
          hideLabel
          bind={source}
          choices={[
            ["treebank", "Treebank"],
            ["text", "Tagged"],
          ]}
        />
        <OpenButton label="Open tagged text" multiple onFiles={openText} />
      </PaneHead>
      {source.value === "text" ? (
        <CodeEditor
          label="Tagged text"
          bind={typed}
          placeholder={FORMS}
          diagnostics={overview.pending.value ? null : found}
        />
      ) : (
        <FromTreebank />
      )}
      <Notices diagnostics={found.slice(0, 1)} />
      <Size />
    </section>
  );
}

export function TrainingPane() {
  // Once the text itself is read, only the training text can be refused with a place.
  const found = overview.fresh.value ? scores.refusal.value : [];
  return (
    <section class="pane" aria-label="Training" {...useDrop(openTraining)}>
      <PaneHead title="Training">
        <OpenButton label="Open training text" multiple onFiles={openTraining} />
      </PaneHead>
      <p class="footnote">{METHODS[chunker.value]}</p>
      <CodeEditor
        label="Training text"
        bind={training}
        diagnostics={found}
        placeholder="With nothing here, it is tested on every fifth sentence of the text, and learns from the others."
      />
      {/\S/.test(training.value) && (
        <ReadAsLine read={trainingLayout.reply.value} notation={trainingNotation} />
      )}
    </section>
  );
}
