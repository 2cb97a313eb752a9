/** Small pieces that several tabs of the Treebank workspace use. */
import type { ComponentChildren } from "preact";
import { CodeEditor } from "../editor/CodeEditor";
import type { Diagnostic, SentenceRow, TreeData } from "../engine/protocol";
import { asText } from "../ui/bound";
import { type Bound, IconButton } from "../ui/controls";
import { CORPUS_BYTES, useDrop } from "../ui/files";
import { formatCount, formatLogprob } from "../ui/format";
import { OpenButton, openInto } from "../ui/opening";
import { Pager } from "../ui/Pager";
import { PaneHead } from "../ui/PaneHead";
import { Row } from "../ui/Row";
import { Scroller } from "../ui/Scroller";
import { treeCount, treeNumber } from "./corpus";

/** The rows that a list shows, and that Python sends, at a time. */
export const PAGE = 50;

/** A titled editor whose text a file can replace. */
export function TextInput(props: {
  title: string;
  bind: Bound<string>;
  diagnostics?: readonly Diagnostic[] | null;
  placeholder?: string;
  tools?: ComponentChildren;
}) {
  const { title, bind } = props;
  const open = openInto(bind, CORPUS_BYTES, "");
  return (
    <section class="fill tb-input" aria-label={title} {...useDrop(open)}>
      <PaneHead title={title}>
        {props.tools}
        <OpenButton label={`Open ${title.toLowerCase()}`} multiple onFiles={open} />
      </PaneHead>
      <CodeEditor
        label={title}
        bind={bind}
        diagnostics={props.diagnostics}
        placeholder={props.placeholder}
      />
    </section>
  );
}

/** A part of a tab, with a small heading and perhaps some controls beside it. */
export function Panel(props: {
  title: ComponentChildren;
  tools?: ComponentChildren;
  class?: string;
  children: ComponentChildren;
}) {
  return (
    <div class={`fill tb-panel ${props.class ?? ""}`}>
      <div class="tb-panel-head cluster">
        <h2>{props.title}</h2>
        {props.tools}
      </div>
      {props.children}
    </div>
  );
}

export function Likeliest({ tree }: { tree: TreeData }) {
  return (
    <span data-testid="best-parse">
      Likeliest parse, with probability {formatLogprob(tree.logprob)}
    </span>
  );
}

export function Pages({ of, total, page }: { of: string; total: number; page: Bound<number> }) {
  const last = Math.ceil(total / PAGE) - 1;
  if (last < 1) return null;
  const at = Math.min(page.value, last);
  const turn = (by: number) => () => {
    page.value = at + by;
  };
  return (
    <span class="pager muted">
      {formatCount(at * PAGE + 1)}–{formatCount(Math.min(total, (at + 1) * PAGE))}
      <IconButton icon="back" label={`Earlier ${of}`} disabled={at === 0} onClick={turn(-1)} />
      <IconButton icon="forward" label={`Later ${of}`} disabled={at === last} onClick={turn(1)} />
    </span>
  );
}

export function TreePicker() {
  return <Pager noun="Tree" bind={asText(treeNumber)} count={String(treeCount.value)} />;
}

function runsOf({ words, marked }: SentenceRow): Array<{ text: string; marked: boolean }> {
  const runs: Array<{ text: string; marked: boolean }> = [];
  words.forEach((word, at) => {
    const last = runs.at(-1);
    if (last?.marked === marked[at]) last.text += ` ${word}`;
    else runs.push({ text: word, marked: marked[at] });
  });
  return runs;
}

export function Sentences(props: {
  label: string;
  rows: readonly SentenceRow[];
  selected: number | null;
  onSelect(index: number): void;
}) {
  return (
    // The key sends a new page back to its top.
    <Scroller label={props.label} key={props.rows[0]?.index}>
      {props.rows.map((row) => (
        <Row
          key={row.index}
          selected={row.index === props.selected}
          onSelect={() => props.onSelect(row.index)}
        >
          <span class="tb-number">{row.index + 1}</span>
          <span dir="auto">
            {runsOf(row).map(({ text, marked }) => (
              <>{marked ? <mark>{text}</mark> : text} </>
            ))}
          </span>
        </Row>
      ))}
    </Scroller>
  );
}

/** For TreeFigure's `mark`: each group of nodes gets its mark, and earlier groups win. */
export function marking(groups: Record<string, readonly number[] | undefined>) {
  const marks = new Map<number, string>();
  for (const [mark, nodes] of Object.entries(groups).reverse())
    for (const node of nodes ?? []) marks.set(node, mark);
  return (node: number) => marks.get(node);
}

/** The nodes of the productions that have these left sides. */
export function withChildren(tree: TreeData, nodes: readonly number[]): number[] {
  const parents = new Set(nodes);
  return [...nodes, ...tree.parents.flatMap((parent, node) => (parents.has(parent) ? [node] : []))];
}
