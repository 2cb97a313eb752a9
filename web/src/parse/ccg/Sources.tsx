/** Where the words get their categories: the lexicon, or a supertagger's training data. */

import { EditorState } from "@codemirror/state";
import { useSignalEffect } from "@preact/signals";
import { CodeEditor } from "../../editor/CodeEditor";
import { query } from "../../engine/query";
import { toast } from "../../state/toast";
import { IconButton, LinkButton, Segmented } from "../../ui/controls";
import { CORPUS_BYTES, useDrop } from "../../ui/files";
import { plural } from "../../ui/format";
import { HelpLink } from "../../ui/HelpLink";
import { Empty } from "../../ui/notices";
import { OpenButton, openInto } from "../../ui/opening";
import { PaneHead } from "../../ui/PaneHead";
import { ReadAsLine, unpinning } from "../../ui/ReadAs";
import { start } from "../state";
import { EditorPane } from "../workbench/EditorPane";
import { editorView } from "../workbench/state";
import { categoryNames, lexiconLook, lightPointedEntries } from "./editing";
import {
  loadSample,
  reading,
  sampleFailed,
  supertagger,
  tagged,
  taggedNotation,
  training,
  trainingText,
} from "./state";

const SOURCES = [
  ["lexicon", "Lexicon"],
  ["supertagger", "Supertagger"],
] as const;

const chosenSource = {
  get value() {
    return supertagger.value ? "supertagger" : "lexicon";
  },
  set value(name: "lexicon" | "supertagger") {
    supertagger.value = name === "supertagger";
  },
};

export function SourceChoice() {
  return <Segmented label="Categories from" bind={chosenSource} choices={SOURCES} />;
}

/** Errors, or else warnings and notes. Null while they are for an earlier text. */
export function lexiconProblems() {
  if (reading.pending.value) return null;
  return reading.fresh.value ? (reading.reply.value?.diagnostics ?? []) : reading.refusal.value;
}

export function LexiconPane() {
  const report = reading.reply.value;
  useSignalEffect(() => lightPointedEntries(editorView.value));
  return (
    <EditorPane
      title="Lexicon"
      tools={<HelpLink to="ccg#lexicons" about="CCG lexicons" />}
      diagnostics={lexiconProblems()}
      extensions={lexiconLook}
      later={async () => (await import("../workbench/typingAids")).typingAidsFor(categoryNames)}
    >
      <p class="footnote">
        CCG
        {report &&
          `: ${plural(report.entries, "entry", "entries")} for ${plural(report.words, "word")}. The goal is ${report.goal}`}
        .{" "}
        {start.value && (
          <LinkButton onClick={() => (start.value = "")}>Use the lexicon’s own goal</LinkButton>
        )}
      </p>
    </EditorPane>
  );
}

const editedTraining = {
  get value() {
    return trainingText.value ?? "";
  },
  /** An empty field stands for the sample, so an emptied editor keeps one blank line. */
  set value(text: string) {
    tagged.value = text || "\n";
  },
};

const openTraining = openInto(unpinning(tagged, taggedNotation), CORPUS_BYTES);

const layout = query("ccg.supertags.layout", () =>
  tagged.value ? { text: tagged.value, notation: taggedNotation.value } : null,
);

function restoreSample(): void {
  const old = tagged.value;
  tagged.value = taggedNotation.value = "";
  toast("The sample is back.", { title: "Undo", run: () => (tagged.value = old) });
}

function TrainingStatus() {
  const report = training.reply.value;
  if (!tagged.value && sampleFailed.value)
    return (
      <LinkButton onClick={loadSample}>The sample could not be downloaded. Try again</LinkButton>
    );
  const [refusal] = training.refusal.value;
  if (refusal)
    return <>{refusal.place ? "Give a word and its category on each line." : refusal.message}</>;
  if (!report || !training.fresh.value) return <>Training…</>;
  const categories = plural(report.categories, "category", "categories");
  return (
    <>
      Trained on {plural(report.sentences, "sentence")}: {plural(report.words, "word")},{" "}
      {categories}.
    </>
  );
}

/** Stands in for a view that has nothing to show until the supertagger is ready. */
export function Untrained() {
  const failed = training.refusal.value.length > 0 || (!tagged.value && sampleFailed.value);
  if (!supertagger.value || training.fresh.value || failed) return null;
  return (
    <Empty>
      <p aria-busy="true">Training the supertagger…</p>
    </Empty>
  );
}

export function TrainingPane() {
  return (
    <section class="pane" aria-label="Training data editor" {...useDrop(openTraining)}>
      <PaneHead title="Training data">
        {tagged.value && <IconButton icon="undo" label="Use the sample" onClick={restoreSample} />}
        <OpenButton label="Open training files" multiple onFiles={openTraining} />
      </PaneHead>
      <CodeEditor
        label="Training data"
        bind={editedTraining}
        extensions={EditorState.tabSize.of(12)}
        diagnostics={training.pending.value ? null : training.refusal.value}
      />
      <ReadAsLine read={tagged.value ? layout.reply.value : null} notation={taggedNotation}>
        <span data-testid="ccg-training">
          <TrainingStatus />
        </span>
      </ReadAsLine>
    </section>
  );
}
