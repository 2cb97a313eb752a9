/** Each test's result, beside its line in the editor. */
import { type Range, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, WidgetType } from "@codemirror/view";
import type { TestResult } from "../../engine/protocol";
import { formatCount, plural } from "../../ui/format";
import { sentence } from "../state";

function describe({ passed, found, wanted, note }: TestResult): string {
  const parses = found === "0" ? "no parse" : plural(found ?? "0", "parse");
  if (note || passed) return note || parses;
  if (wanted === "0") return "parses, but should not";
  return wanted === null ? parses : `${parses}, not ${formatCount(wanted)}`;
}

class Verdict extends WidgetType {
  constructor(readonly result: TestResult) {
    super();
  }

  override eq({ result }: Verdict): boolean {
    const { passed, sentence } = this.result;
    return (
      result.passed === passed &&
      result.sentence === sentence &&
      describe(result) === describe(this.result)
    );
  }

  toDOM(): HTMLElement {
    const { result } = this;
    return Object.assign(document.createElement("span"), {
      className: `tests-verdict ${result.passed ? "passed" : "failed"}`,
      textContent: `${result.passed ? "✓" : "✗"} ${describe(result)}`,
      title: "Parse this sentence",
      onclick() {
        sentence.value = result.sentence;
      },
    });
  }
}

export const showResults = StateEffect.define<readonly TestResult[]>();

export const testMarks = StateField.define({
  create: () => Decoration.none,
  update(marks, { changes, effects, newDoc }) {
    const results = effects.find((effect) => effect.is(showResults))?.value;
    if (!results) return marks.map(changes);
    const ranges: Range<Decoration>[] = [];
    for (const result of results as TestResult[]) {
      if (result.line > newDoc.lines) break;
      const widget = Decoration.widget({ widget: new Verdict(result), side: 1 });
      ranges.push(widget.range(newDoc.line(result.line).to));
    }
    return Decoration.set(ranges);
  },
  provide: (field) => EditorView.decorations.from(field),
});
