/** Colours and completion for a lexicon. The colours only follow the look of the text. */
import type { CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { Decoration, type EditorView, MatchDecorator, ViewPlugin } from "@codemirror/view";
import { reading } from "./state";

const ROLES = ["comment", "directive", "head", "word", "sign", "weight", "comment", "category"];
const ARROW = "::?=|::|[-=]{1,3}>|[→⇒⊢]";
const PARTS = [
  "#.*",
  String.raw`^\s*(?::-|%[a-z]+)`,
  String.raw`^\s*\w{1,80}(?=\s*::(?!=))`,
  String.raw`^\s*[^\s#][^#]{0,200}?(?=${ARROW}|:|\t)`,
  String.raw`${ARROW}|:(?=\s)|\|`,
  String.raw`\[[\d.,e-]+\]|(?<=\s)[\d.][\d.,e-]*`,
  String.raw`\{[^}]*\}?`,
  String.raw`\p{L}[\p{L}\p{N}]*`,
];

const marks = ROLES.map((role) => Decoration.mark({ class: `gram-${role}` }));
const matcher = new MatchDecorator({
  regexp: new RegExp(PARTS.map((part) => `(${part})`).join("|"), "gu"),
  decoration: (match) => marks[match.slice(1).findIndex((part) => part !== undefined)],
});

export const colours = ViewPlugin.define(
  (view: EditorView) => ({
    marked: matcher.createDeco(view),
    update(change) {
      if (change.docChanged || change.viewportChanged)
        this.marked = matcher.createDeco(change.view);
    },
  }),
  { decorations: (plugin) => plugin.marked },
);

/** After an arrow, the primitives and families of the last lexicon that could be read. */
export function categoryNames(context: CompletionContext): CompletionResult | null {
  const typed = context.matchBefore(/\p{L}[\p{L}\p{N}]*/u);
  const known = reading.reply.peek();
  if (!known || !(typed || context.explicit) || !context.matchBefore(/^[^#]*[>:→⇒⊢][^#{]*/))
    return null;
  const primitives = known.primitives.map((label) => ({ label, detail: "primitive" }));
  const families = Object.entries(known.families).map(([label, detail]) => ({ label, detail }));
  return { from: typed?.from ?? context.pos, options: [...primitives, ...families] };
}
