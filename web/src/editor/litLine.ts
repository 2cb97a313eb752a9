/** Lighting the line of the rule at work. */
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";

const light = StateEffect.define<number | null>();
const lit = Decoration.line({ class: "lit-line" });

/** The extension that `lightLine` needs. */
export const litLine = StateField.define({
  create: () => Decoration.none,
  update(marks, { effects, changes, newDoc }) {
    const line = effects.find((effect) => effect.is(light))?.value;
    if (line === undefined) return marks.map(changes);
    return Decoration.set(line && line <= newDoc.lines ? lit.range(newDoc.line(line).from) : []);
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** Lines count from 1. Null lights none. */
export function lightLine(view: EditorView | null, line: number | null): void {
  view?.dispatch({ effects: light.of(line) });
}
