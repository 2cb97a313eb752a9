/** Colours, pointing and completion for a lexicon. The colours only follow the text's look. */
import type { CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  MatchDecorator,
  ViewPlugin,
} from "@codemirror/view";
import { rangeOf } from "../../editor/CodeEditor";
import type { EntryPlace } from "../../engine/protocol";
import { isPointed, type Pointed, pointed } from "../../state/pointer";
import { reading, verdict } from "./state";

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

const colours = ViewPlugin.define(
  (view: EditorView) => ({
    marked: matcher.createDeco(view),
    update(change) {
      if (change.docChanged || change.viewportChanged)
        this.marked = matcher.createDeco(change.view);
    },
  }),
  { decorations: (plugin) => plugin.marked },
);

const LIT = Decoration.mark({ class: "gram-pointed" });
const light = StateEffect.define<readonly EntryPlace[]>();
const lit = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(old, { effects, changes, newDoc }) {
    const entries = effects.find((effect) => effect.is(light))?.value;
    const ranges = entries?.map(({ place }) => rangeOf(newDoc, place)).filter((r) => r.to > r.from);
    return ranges
      ? Decoration.set(
          ranges.map(({ from, to }) => LIT.range(from, to)),
          true,
        )
      : old.map(changes);
  },
  provide: (field) => EditorView.outerDecorations.from(field),
});

/** The lexicon's entries for the words of the sentence. */
const entriesInUse = () => (verdict.fresh.value && verdict.reply.value?.entries) || [];

function whatIs({ position, category }: EntryPlace): Pointed {
  return { start: position, end: position + 1, label: category };
}

/** Light the entries behind whatever is pointed at. It reads signals, so call it in an effect. */
export function lightPointedEntries(view: EditorView | null): void {
  const entries = pointed.value ? entriesInUse().filter((entry) => isPointed(whatIs(entry))) : [];
  // The pointer can change while the editor is in the middle of an update of its own.
  queueMicrotask(() => view?.dispatch({ effects: light.of(entries) }));
}

const pointing = EditorView.domEventHandlers({
  mousemove(event, view) {
    const at = view.posAtCoords({ x: event.clientX, y: event.clientY }) ?? -1;
    const entry = entriesInUse().find(({ place }) => {
      const { from, to } = rangeOf(view.state.doc, place);
      return from <= at && at < to;
    });
    pointed.value = entry ? whatIs(entry) : null;
  },
  mouseleave() {
    pointed.value = null;
  },
});

export const lexiconLook = [colours, lit, pointing];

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
