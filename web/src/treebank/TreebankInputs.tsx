/** The pane beside the tabs that work on the treebank: its files, and the transforms. */

import { useEffect } from "preact/hooks";
import { CodeEditor } from "../editor/CodeEditor";
import { query } from "../engine/query";
import { overLimit } from "../state/limits";
import { toast } from "../state/toast";
import { Button, IconButton, NumberInput, Segmented, Select, Switch } from "../ui/controls";
import { CORPUS_BYTES, readFiles, useDrop } from "../ui/files";
import { plural } from "../ui/format";
import { HelpLink } from "../ui/HelpLink";
import { Notice, Notices } from "../ui/notices";
import { OpenButton } from "../ui/opening";
import { PaneHead } from "../ui/PaneHead";
import { ReadAsLine } from "../ui/ReadAs";
import { Scroller } from "../ui/Scroller";
import {
  corpus,
  files,
  loadSample,
  notation,
  overview,
  PASTED_NAME,
  pasted,
  SAMPLE_NAME,
  sampleFailed,
  setFiles,
  usingSample,
} from "./corpus";
import { OpenElsewhere } from "./OpenElsewhere";
import * as recipe from "./recipe";

/** Some tabs have another pane, so a file that is dropped there needs a word. */
let filesInSight = false;

/** Files are added to those already open. Another file of the same name gets a number. */
export async function addFiles(chosen: File[]): Promise<void> {
  const read = await readFiles(chosen, CORPUS_BYTES);
  const next = [...files.peek()];
  for (const { name, text } of read) {
    if (next.some((file) => file.name === name && file.text === text)) continue;
    let free = name;
    for (let n = 2; next.some((file) => file.name === free); n++) free = `${name} (${n})`;
    next.push({ name: free, text });
  }
  const size = next.reduce((sum, file) => sum + file.text.length, 0);
  if (size > CORPUS_BYTES)
    toast(`With these files the treebank would be ${overLimit(size, CORPUS_BYTES)}.`);
  else if (read.length > 0) {
    setFiles(next);
    if (!filesInSight) toast(`Added ${plural(read.length, "file")} to the treebank.`);
  }
}

function remove(names: string[]): void {
  const before = files.peek();
  setFiles(before.filter((file) => !names.includes(file.name)));
  const what = names.length === 1 ? names[0] : plural(names.length, "file");
  toast(`Closed ${what}.`, { title: "Undo", run: () => setFiles(before) });
}

function Files() {
  const counts = overview.fresh.value ? overview.reply.value?.trees_by_file : undefined;
  if (usingSample.value)
    return sampleFailed.value ? (
      <Notice kind="error">
        The sample treebank could not be downloaded. <Button onClick={loadSample}>Try again</Button>
      </Notice>
    ) : (
      <p class="tb-sample">
        <b>{SAMPLE_NAME}</b> of model-labelled English. Drop your own files here, or paste trees
        below, to use those instead.
      </p>
    );
  return (
    <ul class="tb-files">
      {files.value.map(({ name }, at) => (
        <li key={name}>
          <bdi class="clipped" title={name}>
            {name}
          </bdi>
          <span class="muted">{counts ? plural(counts[at], "tree") : "…"}</span>
          <IconButton icon="close" label={`Close ${name}`} onClick={() => remove([name])} />
        </li>
      ))}
      {files.value.length > 2 && (
        <li>
          <Button quiet onClick={() => remove(files.value.map((file) => file.name))}>
            Close all
          </Button>
        </li>
      )}
    </ul>
  );
}

const PRESETS = [
  ["plain", "Rules as they stand"],
  ["parents", "Parent annotation"],
  ["markov", "Parents, horizontal order 2"],
  ["klein-manning", "Klein and Manning"],
] as const;

const splits = query("treebank.corpus.splits", () => (recipe.splits.value ? corpus.value : null));

function Transforms() {
  const custom = recipe.preset.value === "custom" ? ([["custom", "Custom"]] as const) : [];
  return (
    <section class="tb-transforms" aria-label="Transforms">
      <PaneHead title="Transforms">
        <Select label="Preset" hideLabel bind={recipe.preset} choices={[...PRESETS, ...custom]} />
      </PaneHead>
      {recipe.splits.value && <Notices diagnostics={splits.reply.value?.diagnostics ?? []} />}
      <div class="tb-options">
        <Switch label="Strip function tags" bind={recipe.stripTags} hint="NP-SBJ-1 becomes NP" />
        <Switch
          label="Strip empty elements"
          bind={recipe.stripEmpty}
          hint="Remove -NONE-, and the phrases that hold nothing else"
        />
        <Switch
          label="Collapse unary chains"
          bind={recipe.collapse}
          hint="S over VP becomes S+VP"
        />
        <Switch
          label="Klein and Manning’s splits"
          bind={recipe.splits}
          hint="Mark tags by their parents, verb phrases by their verbs, base and possessive noun phrases, and more"
        />
        <Segmented
          label="Binarise"
          bind={recipe.side}
          choices={[
            ["no", "No"],
            ["left", "Left"],
            ["right", "Right"],
          ]}
        />
        <NumberInput
          label="Vertical order (2 annotates parents)"
          bind={recipe.vertical}
          min={1}
          max={recipe.HIGHEST_ORDER}
          hint="How many generations each label names"
        />
        <NumberInput
          label="Horizontal Markov order"
          bind={recipe.horizontal}
          min={0}
          max={recipe.HIGHEST_ORDER}
          placeholder="all"
          hint="How many sisters a binarised label remembers"
        />
      </div>
    </section>
  );
}

/** The files alone, for tabs that the transforms do not affect. */
export function CorpusInputs() {
  useEffect(() => {
    filesInSight = true;
    return () => {
      filesInSight = false;
    };
  }, []);
  const found = overview.reply.value;
  const problems = [...overview.refusal.value, ...(found?.diagnostics ?? [])];
  const size = found && (
    <span data-testid="treebank-size">
      {plural(found.trees, "tree")}, {plural(found.words, "word")}
    </span>
  );
  const inPasted = problems.filter((problem) => problem.file === PASTED_NAME);
  return (
    <section class="fill tb-input" aria-label="Treebank" {...useDrop(addFiles)}>
      <PaneHead title="Treebank">
        <HelpLink to="treebanks#reading-trees" about="treebank files" />
        <OpenButton label="Open treebank files" multiple onFiles={addFiles} />
      </PaneHead>
      {(usingSample.value || files.value.length > 0) && (
        <Scroller label="Files" class="tb-file-list">
          <Files />
        </Scroller>
      )}
      <CodeEditor
        label={PASTED_NAME}
        bind={pasted}
        diagnostics={overview.fresh.value ? inPasted : null}
        placeholder={
          "Paste trees here, such as\n(S (NP (N owls)) (VP (V hoot)))\n[S [NP mice] [VP hide]]"
        }
      />
      {problems.length > 0 && (
        <Scroller label="Problems in the trees" class="tb-file-list">
          <Notices diagnostics={problems.filter(({ severity }) => severity !== "info")} />
          <OpenElsewhere />
          <Notices diagnostics={problems.filter(({ severity }) => severity === "info")} />
        </Scroller>
      )}
      {usingSample.value ? (
        <p class="footnote">{size}</p>
      ) : (
        <ReadAsLine read={found?.read_as} notation={notation}>
          {size}
          {size && "."}
        </ReadAsLine>
      )}
    </section>
  );
}

export function TreebankInputs() {
  return (
    <>
      <CorpusInputs />
      <Transforms />
    </>
  );
}
