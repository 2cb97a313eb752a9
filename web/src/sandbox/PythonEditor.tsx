import { indentWithTab } from "@codemirror/commands";
import { indentService, indentUnit } from "@codemirror/language";
import { type Extension, type Range, StateField, type Text } from "@codemirror/state";
import { Decoration, EditorView, keymap } from "@codemirror/view";
import type { ComponentProps } from "preact";
import { CodeEditor } from "../editor/CodeEditor";
import { coloured } from "../editor/python";

const INDENT = 4;
const MOST_COLOURED = 100_000;

/** A line that is too long hangs under its own start, so that the blocks can still be read. */
function decorate(doc: Text) {
  if (doc.length > MOST_COLOURED) return Decoration.none;
  const ranges: Range<Decoration>[] = [];
  coloured([...doc.iterLines()]).forEach((pieces, at) => {
    let { from, text } = doc.line(at + 1);
    const depth = Math.min(6, Math.floor(text.search(/\S|$/) / INDENT));
    ranges.push(Decoration.line({ class: `depth-${depth}` }).range(from));
    for (const { text, kind } of pieces) {
      if (kind && text)
        ranges.push(Decoration.mark({ class: kind }).range(from, from + text.length));
      from += text.length;
    }
  });
  return Decoration.set(ranges, true);
}

const python: Extension = [
  StateField.define({
    create: ({ doc }) => decorate(doc),
    update: (marks, { docChanged, newDoc }) => (docChanged ? decorate(newDoc) : marks),
    provide: (field) => EditorView.decorations.from(field),
  }),
  indentUnit.of(" ".repeat(INDENT)),
  indentService.of((context, position) => {
    const { text } = context.lineAt(position, -1);
    const opens = /^[^#]*:\s*(#.*)?$/.test(text);
    return context.countColumn(text, text.search(/\S|$/)) + INDENT * Number(opens);
  }),
  keymap.of([indentWithTab]),
  EditorView.editorAttributes.of({ class: "python" }),
  EditorView.contentAttributes.of({
    "aria-description": "Tab indents. Escape and then Tab leaves.",
  }),
];

interface Props
  extends Pick<ComponentProps<typeof CodeEditor>, "diagnostics" | "extensions" | "onView"> {
  label: string;
  value: string;
  onChange(code: string): void;
}

/** It fills a flex parent, and runs nothing. */
export function PythonEditor({ value, onChange, extensions = [], ...rest }: Props) {
  const bind = {
    get value() {
      return value;
    },
    set value(code) {
      onChange(code);
    },
  };
  return <CodeEditor {...rest} bind={bind} extensions={[extensions, python]} />;
}
