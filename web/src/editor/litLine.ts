/** Lighting the line of the rule at work. */
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";

const light = StateEffect.define<readonly number[]>();
const lit = Decoration.line({ class: "lit-line" });
const leading = Decoration.line({ class: "leading-line" });

/** The extension that `lightLine` needs. */
export const litLine = StateField.define({
  create: () => Decoration.none,
  update(marks, { effects, changes, newDoc }) {
    const lines = effects.find((effect) => effect.is(light))?.value;
    if (!lines) return marks.map(changes);
    const ranges = [...new Set(lines)].flatMap((line, at) =>
      line >= 1 && line <= newDoc.lines ? (at ? leading : lit).range(newDoc.line(line).from) : [],
    );
    return Decoration.set(ranges, true);
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** Lines count from 1. Null lights none. Those that led to it, its `callers`, are fainter. */
export function lightLine(
  view: EditorView | null,
  line: number | null,
  callers: readonly number[] = [],
): void {
  view?.dispatch({ effects: light.of([line ?? 0, ...callers]) });
}
