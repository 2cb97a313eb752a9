import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { lintKeymap, type Diagnostic as Mark, setDiagnostics } from "@codemirror/lint";
import {
  Annotation,
  Compartment,
  EditorState,
  type Extension,
  type Text,
  Transaction,
} from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Diagnostic, Fix, Place } from "../engine/protocol";
import { followed } from "../state/current";
import { spliceBetween } from "../state/documents/versions";
import { loads } from "../state/fields";
import type { Bound } from "../ui/controls";
import "./adoptStyles";

interface Props {
  label: string;
  bind: Bound<string>;
  /** Marked in place, with their fixes. Pass null while they are stale: the marks then stay put. */
  diagnostics?: readonly Diagnostic[] | null;
  /** Read once, when the editor is made. */
  extensions?: Extension;
  placeholder?: string;
  /** Gets the CodeMirror view, and null when it is gone. */
  onView?: (view: EditorView | null) => void;
}

const fromOutside = Annotation.define<boolean>();
const undoing = new Compartment();

/** Python counts code points, from after any byte-order mark; CodeMirror counts UTF-16 units. */
function offsetOf(doc: Text, line: number, column: number): number {
  if (line > doc.lines) return doc.length;
  const { from, text } = doc.line(Math.max(1, line));
  const before = column - 1 + Number(text.startsWith("\ufeff"));
  return from + [...text.slice(0, 2 * before)].slice(0, before).join("").length;
}

export function rangeOf(doc: Text, place: Place): { from: number; to: number } {
  const from = offsetOf(doc, place.line, place.column);
  return { from, to: Math.max(from, offsetOf(doc, place.end_line, place.end_column)) };
}

export function applyFix(view: EditorView, fix: Fix): void {
  const { doc } = view.state;
  const changes = fix.edits.map(({ place, text }) => ({ ...rangeOf(doc, place), insert: text }));
  // A fix that only begins a new line leaves the cursor there, for the user to finish it.
  const begun = changes.find(({ insert }) => /^\n.+ $/.test(insert));
  const selection = begun && { anchor: begun.from + begun.insert.length };
  view.dispatch({ changes, selection, scrollIntoView: Boolean(begun), userEvent: "fix" });
  if (begun) view.focus();
}

function marksFor(doc: Text, diagnostics: readonly Diagnostic[]): Mark[] {
  return diagnostics.flatMap(({ severity, message, place, fixes }) => {
    const actions = fixes.map((fix) => ({
      name: fix.title,
      // A fix names places in the text that Python saw, and fits no other.
      apply: (view: EditorView) => view.state.doc === doc && applyFix(view, fix),
    }));
    return place ? [{ ...rangeOf(doc, place), severity, message, actions }] : [];
  });
}

/**
 * Left to itself, the browser would keep the look of the replaced text by an inline style, which
 * the Content-Security-Policy forbids.
 */
function typeOverSelection(event: InputEvent, view: EditorView): boolean {
  const { inputType, data, cancelable } = event;
  if (inputType !== "insertText" || !data || !cancelable) return false;
  if (view.state.selection.main.empty) {
    // CodeMirror learns of a selection a moment after it is made, so ask the browser too.
    const selection = getSelection();
    const range = selection?.rangeCount ? selection.getRangeAt(0) : null;
    if (!range || range.collapsed || !view.contentDOM.contains(range.commonAncestorContainer))
      return false;
    const anchor = view.posAtDOM(range.startContainer, range.startOffset);
    view.dispatch({
      selection: { anchor, head: view.posAtDOM(range.endContainer, range.endOffset) },
    });
  }
  view.dispatch(view.state.replaceSelection(data), {
    userEvent: "input.type",
    scrollIntoView: true,
  });
  return true;
}

/** A CodeMirror editor bound to a field or signal. It fills a flex parent. */
export function CodeEditor(props: Props) {
  const box = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView | null>(null);
  const shown = useRef("");
  const latest = useRef(props);
  latest.current = props;

  useLayoutEffect(() => {
    const { label, bind, extensions = [], onView } = latest.current;
    shown.current = bind.value;
    const view = new EditorView({
      parent: box.current ?? undefined,
      state: EditorState.create({
        doc: bind.value,
        extensions: [
          extensions,
          lineNumbers(),
          undoing.of(history()),
          placeholder(latest.current.placeholder ?? ""),
          keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
          EditorView.lineWrapping,
          EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
          EditorView.domEventHandlers({
            // Dropped files are for the pane around the editor.
            drop: (event) => Boolean(event.dataTransfer?.files.length),
            beforeinput: typeOverSelection,
          }),
          EditorView.updateListener.of(({ docChanged, state, transactions }) => {
            if (!docChanged || transactions.some((one) => one.annotation(fromOutside))) return;
            shown.current = state.doc.toString();
            latest.current.bind.value = shown.current;
          }),
        ],
      }),
    });
    editor.current = view;
    onView?.(view);
    return () => {
      onView?.(null);
      view.destroy();
    };
  }, []);

  const text = props.bind.value;
  const follows = useRef(followed.value);
  const fromOtherTab = follows.current !== followed.value;
  follows.current = followed.value;
  useLayoutEffect(() => {
    const view = editor.current;
    if (!view || text === shown.current) return;
    shown.current = text;
    // Only what differs is replaced, so that the cursor stays put when another tab types.
    const lines = view.state.toText(text).toString();
    const [from, remove, insert] = spliceBetween(view.state.doc.toString(), lines) ?? [0, 0, ""];
    const changes = { from, to: from + remove, insert };
    const annotations = [fromOutside.of(true), Transaction.addToHistory.of(!fromOtherTab)];
    view.dispatch({ changes, annotations }, setDiagnostics(view.state, []));
  }, [text]);

  // Undo never crosses documents.
  const load = loads.value;
  const loaded = useRef(load);
  useLayoutEffect(() => {
    if (loaded.current === load) return;
    loaded.current = load;
    for (const fresh of [[], history()])
      editor.current?.dispatch({ effects: undoing.reconfigure(fresh) });
    editor.current?.dispatch({ selection: { anchor: 0 } });
    editor.current?.scrollDOM.scrollTo(0, 0); // `scrollIntoView` would move a phone's whole page.
  }, [load]);

  const { diagnostics } = props;
  useLayoutEffect(() => {
    const view = editor.current;
    if (view && diagnostics)
      view.dispatch(setDiagnostics(view.state, marksFor(view.state.doc, diagnostics)));
  }, [diagnostics]);

  return <div ref={box} class="code-editor" />;
}
