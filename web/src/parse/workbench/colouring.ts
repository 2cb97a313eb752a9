/**
 * Colours for the grammar, from Python's reading of the lines in sight, and the links between its
 * productions and the pictures. While an answer is on its way, the old colours move with the text.
 */
import {
  type Extension,
  type Range,
  StateEffect,
  type StateEffectType,
  StateField,
  type Text,
} from "@codemirror/state";
import { Decoration, type DecorationSet, Direction, EditorView, keymap } from "@codemirror/view";
import { signal } from "@preact/signals";
import { rangeOf } from "../../editor/CodeEditor";
import { call } from "../../engine/client";
import type { Marks, Place } from "../../engine/protocol";
import { query } from "../../engine/query";
import { type Pointed, pointed } from "../../state/pointer";
import { toast } from "../../state/toast";
import { source } from "../state";
import { atCursor, goToRules, renaming } from "./state";

/** Lines are asked for in blocks, so that a little scrolling asks for nothing. */
const BLOCK = 100;
const inSight = signal({ first: 1, last: BLOCK });

export const marks = query("editor.marks", () => ({ ...source.value, ...inSight.value }), {
  priority: -1,
});

/** The production that the step on show uses, and the kind of inference rule that uses it. */
export interface InUse {
  production: string;
  kind: string;
}

export const showMarks = StateEffect.define<Marks>();
export const showPointed = StateEffect.define<Pointed | null>();
export const showInUse = StateEffect.define<InUse | null>();

function decorate(doc: Text, items: Array<[Place, Decoration]>): DecorationSet {
  const ranges: Range<Decoration>[] = [];
  for (const [place, decoration] of items) {
    const { from, to } = rangeOf(doc, place);
    if (to > from) ranges.push(decoration.range(from, to));
  }
  return Decoration.set(ranges, true);
}

function marksField(items: (marks: Marks) => Array<[Place, Decoration]>) {
  return StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update(old, { effects, changes, newDoc }) {
      const fresh = effects.find((effect) => effect.is(showMarks));
      return fresh ? decorate(newDoc, items(fresh.value)) : old.map(changes);
    },
  });
}

function tokenMarks(found: Marks): Array<[Place, Decoration]> {
  return found.tokens.map(({ role, place, category }) => [
    place,
    Decoration.mark({ class: `gram-${role}`, category, bidiIsolate: Direction.LTR }),
  ]);
}

const tokens = marksField(tokenMarks);

/** Not drawn: it only keeps track of where each production is. */
const productions = marksField((found) =>
  found.rules.map(({ rule, category, place }) => [place, Decoration.mark({ rule, category })]),
);

function latest<T>(type: StateEffectType<T | null>) {
  return StateField.define<T | null>({
    create: () => null,
    update(old, { effects }) {
      const fresh = effects.find((effect) => effect.is(type));
      return fresh ? fresh.value : old;
    },
  });
}

const pointer = latest(showPointed);
const inUse = latest(showInUse);

const used = EditorView.outerDecorations.compute([inUse, productions], (state) => {
  const { production, kind = "" } = state.field(inUse) ?? {};
  if (!production) return Decoration.none;
  const mark = Decoration.mark({ class: "gram-in-use", attributes: { "data-rule": kind } });
  const ranges: Range<Decoration>[] = [];
  state.field(productions).between(0, state.doc.length, (from, to, { spec }) => {
    if (spec.rule === production) ranges.push(mark.range(from, to));
  });
  return Decoration.set(ranges, true);
});

/** What the editor itself has pointed at. Lighting that would redraw the text under the mouse. */
let own: Pointed | null = null;

const LIT = Decoration.mark({ class: "gram-pointed" });

/** A production if one is pointed at, and otherwise the left sides of the category's rules. */
const lit = EditorView.outerDecorations.compute([pointer, tokens, productions], (state) => {
  const at = state.field(pointer);
  if (at === own || !(at?.rule || at?.label)) return Decoration.none;
  const ranges: Range<Decoration>[] = [];
  state.field(at.rule ? productions : tokens).between(0, state.doc.length, (from, to, { spec }) => {
    const head = spec.class === "gram-head" && spec.category === at.label;
    if (at.rule ? spec.rule === at.rule : head) ranges.push(LIT.range(from, to));
  });
  return Decoration.set(ranges, true);
});

function specAt(set: DecorationSet, position: number): { category?: string; rule?: string } {
  let found = {};
  set.between(position, position, (_from, _to, { spec }) => {
    if (!spec.category) return;
    found = spec;
    return false;
  });
  return found;
}

function pointAt(view: EditorView, position: number | null): void {
  const { rule, category } =
    position === null ? {} : specAt(view.state.field(productions), position);
  if (rule === own?.rule && pointed.peek() === own) return;
  const next = rule ? { rule, label: category } : null;
  if (next || pointed.peek() === own) pointed.value = next;
  own = next;
}

function underMouse(view: EditorView, event: MouseEvent): number | null {
  const position = view.posAtCoords({ x: event.clientX, y: event.clientY });
  const box = position === null ? null : view.coordsAtPos(position);
  // Past the end of a line, the nearest position is not under the mouse.
  return box && Math.abs(box.left - event.clientX) < 16 && event.clientY < box.bottom + 4
    ? position
    : null;
}

/** The colours may lag behind the last keys, so the cursor's line is read afresh. */
async function categoryAtCursor({ state: { doc, selection } }: EditorView): Promise<string> {
  const { head } = selection.main;
  const { number } = doc.lineAt(head);
  const request = { ...source.value, first: number, last: number };
  const found = await call("editor.marks", request, { priority: -4 }).catch(() => null);
  return (found && specAt(decorate(doc, tokenMarks(found)), head).category) ?? "";
}

function onCategory(act: (category: string) => void) {
  return (view: EditorView) => {
    categoryAtCursor(view).then((category) =>
      category ? act(category) : toast("The cursor is not in a category."),
    );
    return true;
  };
}

export const colouring: Extension = [
  tokens,
  productions,
  pointer,
  inUse,
  lit,
  used,
  EditorView.decorations.from(tokens),
  EditorView.bidiIsolatedRanges.from(tokens),
  keymap.of([
    { key: "F12", run: onCategory(goToRules) },
    { key: "Mod-Enter", run: onCategory(goToRules) },
    {
      key: "F2",
      run: onCategory((category) => {
        renaming.value = category;
      }),
    },
  ]),
  EditorView.domEventHandlers({
    mousemove: (event, view) => pointAt(view, underMouse(view, event)),
    mouseleave: (_event, view) => pointAt(view, null),
    blur: (_event, view) => pointAt(view, null),
    keyup: ({ key }, view) =>
      pointAt(view, key.startsWith("Arrow") ? view.state.selection.main.head : null),
    mousedown(event, view) {
      const position = event.ctrlKey || event.metaKey ? underMouse(view, event) : null;
      const { category } = position === null ? {} : specAt(view.state.field(tokens), position);
      if (category) goToRules(category);
      return Boolean(category);
    },
  }),
  EditorView.updateListener.of(({ view: { viewport }, state }) => {
    atCursor.value = specAt(state.field(tokens), state.selection.main.head).category ?? "";
    const block = (position: number) => Math.floor((state.doc.lineAt(position).number - 1) / BLOCK);
    const [first, last] = [block(viewport.from) * BLOCK + 1, (block(viewport.to) + 1) * BLOCK];
    const shown = inSight.peek();
    if (first !== shown.first || last !== shown.last) inSight.value = { first, last };
  }),
];
