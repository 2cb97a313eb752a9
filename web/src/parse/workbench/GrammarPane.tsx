import { useSignalEffect } from "@preact/signals";
import { useLayoutEffect } from "preact/hooks";
import { call } from "../../engine/client";
import { useExports } from "../../export/offers";
import { pointed } from "../../state/pointer";
import { source } from "../state";
import { watchForPastes } from "./arrival";
import { CategoriesMenu, RenameDialog } from "./Categories";
import { colouring, marks, showMarks, showPointed } from "./colouring";
import { EditorPane } from "./EditorPane";
import { useProductionInUse } from "./inUse";
import { ReadingLine } from "./ReadingLine";
import { editorView, renaming, report } from "./state";

const PLACEHOLDER = `Type or paste rules, or drop files here.

S -> NP VP
NP -> owls | bats
VP -> hoot`;

export function GrammarPane() {
  const reply = report.reply.value;
  const nltk = {
    group: "Grammar",
    title: "NLTK notation",
    file: reply?.weighted ? "grammar.pcfg" : "grammar.cfg",
    make: async () => (await call("editor.nltk", source.value)).text,
  };
  useExports(reply?.ok ? [nltk] : []);

  const view = editorView.value;
  const found = marks.fresh.value ? marks.reply.value : null;
  useLayoutEffect(() => {
    if (found) view?.dispatch({ effects: showMarks.of(found) });
  }, [view, found]);
  useSignalEffect(() => {
    const [target, at] = [editorView.value, pointed.value];
    // The pointer can change while the editor is in the middle of an update of its own.
    queueMicrotask(() => target?.dispatch({ effects: showPointed.of(at) }));
  });
  useProductionInUse();

  return (
    <EditorPane
      title="Grammar"
      diagnostics={report.fresh.value ? reply?.diagnostics : null}
      extensions={[colouring, watchForPastes]}
      later={async () => (await import("./typingAids")).typingAids}
      placeholder={PLACEHOLDER}
      tools={<CategoriesMenu />}
    >
      <ReadingLine />
      {renaming.value && <RenameDialog />}
    </EditorPane>
  );
}
