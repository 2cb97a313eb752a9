/** The trees that the Treebank workspace works on. The Chunk workspace reads them too. */
import { computed } from "@preact/signals";
import type { CorpusData, FileData } from "../engine/protocol";
import { query } from "../engine/query";
import { numberField, textField } from "../state/fields";
import { asset } from "../ui/asset";

export const PASTED_NAME = "Pasted trees";
export const SAMPLE_NAME = "Sample treebank";

export const pasted = textField("treebank.trees");
/** A JSON list of objects with a `name` and a `text`. */
const storedFiles = textField("treebank.files");
/** The keywords that overrule how the trees are read. */
export const notation = textField("treebank.notation");
/** The fields that a link needs in order to carry the treebank. */
export const corpusFields = [pasted, storedFiles, notation];

/** The tree on show, counted from 1. */
export const treeNumber = numberField("treebank.tree", 1, { min: 1, resetBy: [storedFiles] });

function isFile(file: Partial<FileData> | null): file is FileData {
  return typeof file?.name === "string" && typeof file.text === "string";
}

export const files = computed((): FileData[] => {
  try {
    const stored: Array<Partial<FileData> | null> = JSON.parse(storedFiles.value || "[]");
    return stored.filter(isFile).map(({ name, text }) => ({ name, text }));
  } catch {
    return []; // A link may hold anything.
  }
});

export function setFiles(next: readonly FileData[]): void {
  const plain = next.map(({ name, text }) => ({ name, text }));
  storedFiles.value = plain.length ? JSON.stringify(plain) : "";
}

const sample = asset("samples/treebank.txt", String);
export const { failed: sampleFailed, load: loadSample } = sample;

/** With no file and nothing pasted, the sample stands in. */
export const usingSample = computed(() => files.value.length === 0 && !pasted.value.trim());

/** What bridge methods take as `corpus`. Null while the sample is on its way. */
export const corpus = computed((): CorpusData | null => {
  if (usingSample.value) {
    const text = sample.content.value;
    return text === null ? null : { files: [{ name: SAMPLE_NAME, text }] };
  }
  const typed = pasted.value.trim() ? [{ name: PASTED_NAME, text: pasted.value }] : [];
  return { files: [...files.value, ...typed], notation: notation.value };
});

/** For a query's request: the corpus with `more`, or null while there is no corpus. */
export function withCorpus<const More>(more: More): (More & { corpus: CorpusData }) | null {
  return corpus.value && { ...more, corpus: corpus.value };
}

export const overview = query("treebank.corpus.overview", () => corpus.value, { priority: -1 });

export const treeCount = computed(() => overview.reply.value?.trees ?? 0);
