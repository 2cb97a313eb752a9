/** Completion and search. They are downloaded after the first picture is drawn. */
import {
  acceptCompletion,
  autocompletion,
  type CompletionContext,
  type CompletionResult,
  type CompletionSource,
  completionStatus,
  moveCompletionSelection,
  selectedCompletionIndex,
} from "@codemirror/autocomplete";
import { search, searchKeymap } from "@codemirror/search";
import { type Extension, Prec } from "@codemirror/state";
import { type EditorView, keymap } from "@codemirror/view";
import { call } from "../../engine/client";
import { source } from "../state";

async function symbols(context: CompletionContext): Promise<CompletionResult | null> {
  const typed = context.matchBefore(/['"‘“<]?[\p{L}\p{M}][\p{L}\p{M}\p{N}_$-]*|(?<!\S)['"‘“<]/u);
  const inComment = context.matchBefore(/(?:^|\s)#.*/);
  if (inComment || !(typed || context.explicit)) return null;
  const control = new AbortController();
  context.addEventListener("abort", () => control.abort(), { onDocChange: true });
  const request = { ...source.value, text: typed?.text ?? "" };
  const reply = await call("editor.complete", request, { signal: control.signal }).catch(
    () => null,
  );
  if (!reply) return null;
  return {
    from: typed?.from ?? context.pos,
    filter: false,
    options: reply.options.map(({ text, role, about }) => ({
      label: text,
      type: role,
      detail: about,
    })),
  };
}

/** Nothing is selected at first, so Enter after a finished name still starts a new line. */
function acceptFirst(view: EditorView): boolean {
  if (completionStatus(view.state) !== "active") return false;
  if (selectedCompletionIndex(view.state) === null) moveCompletionSelection(true)(view);
  return acceptCompletion(view);
}

export const typingAidsFor = (completions: CompletionSource): Extension => [
  autocompletion({
    override: [completions],
    selectOnOpen: false,
    icons: false,
    interactionDelay: 0,
    optionClass: ({ type }) => `gram-option-${type}`,
  }),
  Prec.high(keymap.of([{ key: "Tab", run: acceptFirst }, ...searchKeymap])),
  search({ top: true }),
];

export const typingAids = typingAidsFor(symbols);
