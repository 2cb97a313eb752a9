import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, MatchDecorator, ViewPlugin } from "@codemirror/view";
import { useSignal, useSignalEffect } from "@preact/signals";
import { applyFix, CodeEditor } from "../editor/CodeEditor";
import { RuleCard } from "../stage/rules";
import { OpenButton } from "../treebank/parts";
import { NumberInput } from "../ui/controls";
import { Dialog } from "../ui/Dialog";
import { GRAMMAR_BYTES, useDrop } from "../ui/files";
import { Notice } from "../ui/notices";
import { KINDS } from "./narration";
import { openInto } from "./opening";
import { activeLine } from "./StepsView";
import { loop, reading, rules, view } from "./state";

const TOKENS = ["label", "tag", "comment", "brace"];
const tokens = new MatchDecorator({
  regexp: /(^[^:<{}(#]*:)|(<[^<>]*>)|(#.*)|\{[\d,]+\}|\\.|([{}])/g,
  decorate(add, from, to, match) {
    const token = TOKENS[match.slice(1).findIndex(Boolean)];
    if (token) add(from, to, Decoration.mark({ class: `chunk-token-${token}` }));
  },
});
const colours = ViewPlugin.define(
  (editor) => ({
    marks: tokens.createDeco(editor),
    update(update) {
      this.marks = tokens.updateDeco(update, this.marks);
    },
  }),
  { decorations: (plugin) => plugin.marks },
);

/** Lights one line, by its number; 0 lights none. */
const light = StateEffect.define<number>();
const litLine = StateField.define({
  create: () => Decoration.none,
  update(marks, { effects, changes, newDoc }) {
    const line = effects.find((effect) => effect.is(light))?.value;
    if (line === undefined) return marks.map(changes);
    if (line < 1 || line > newDoc.lines) return Decoration.none;
    return Decoration.set(Decoration.line({ class: "chunk-lit" }).range(newDoc.line(line).from));
  },
  provide: (field) => EditorView.decorations.from(field),
});

const NOTATION = [
  ["NP: …", "A stage, which makes NP chunks. Later stages see each as the tag <NP>."],
  ["<NN.*>  <DT|PRP\\$>", "One tag, by a regular expression"],
  ["<A>?  <A>*  <A>+", "At most one, any number, at least one"],
  ["<A>{2}  <A>{1,3}", "Counted repeats"],
  ["(<A><B>|<C>)", "A group, and a choice"],
  ["<A>{<B>}<C>", "Chunk B, but only between A and C"],
  ["# …", "A comment"],
];

function Help({ onClose }: { onClose(): void }) {
  return (
    <Dialog title="Chunk rules" onClose={onClose}>
      <p>Rules apply one after another, each to the whole sentence, as in NLTK’s RegexpParser.</p>
      <RuleCard rules={Object.values(KINDS)} />
      <table class="data-table">
        <tbody>
          {NOTATION.map(([written, meaning]) => (
            <tr key={written}>
              <th scope="row">
                <code>{written}</code>
              </th>
              <td>{meaning}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </Dialog>
  );
}

const open = openInto(rules, GRAMMAR_BYTES);

export function RulesPane() {
  const editor = useSignal<EditorView | null>(null);
  const helping = useSignal(false);
  useSignalEffect(() => {
    const stepping = view.value === "" || view.value === "steps";
    editor.value?.dispatch({ effects: light.of((stepping && activeLine.value) || 0) });
  });
  const found = reading.fresh.value
    ? (reading.reply.value?.diagnostics ?? [])
    : reading.refusal.value;
  const help = (shown: boolean) => () => {
    helping.value = shown;
  };
  return (
    <section class="pane" aria-label="Rule editor" {...useDrop(open)}>
      <div class="pane-head">
        <h2>Rules</h2>
        <button type="button" class="button quiet" onClick={help(true)}>
          Notation
        </button>
        <OpenButton label="Open rules" onFiles={open} />
      </div>
      <CodeEditor
        label="Chunk rules"
        bind={rules}
        placeholder="NP: {<DT>?<JJ>*<NN>}"
        diagnostics={reading.pending.value ? null : found}
        extensions={[colours, litLine]}
        onView={(made) => {
          editor.value = made;
        }}
      />
      <div class="notices">
        {found.slice(0, 2).map(({ severity, message, place, fixes }, at) => (
          <Notice key={at} kind={severity}>
            {place && <b>Line {place.line}: </b>}
            {message}
            {fixes.map((fix) => (
              <button
                key={fix.title}
                type="button"
                class="button small"
                onClick={() => editor.value && applyFix(editor.value, fix)}
              >
                {fix.title}
              </button>
            ))}
          </Notice>
        ))}
      </div>
      <div class="toolbar">
        <NumberInput
          label="Rounds"
          hint="How many times all the stages run, so that an early one can see the chunks of a later one"
          bind={loop}
          min={1}
          max={10}
        />
      </div>
      {helping.value && <Help onClose={help(false)} />}
    </section>
  );
}
