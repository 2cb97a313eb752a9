/** Browsing the trees, and searching them by pattern. */

import { batch, signal, useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import type { FoundTrees } from "../engine/protocol";
import { type Query, query } from "../engine/query";
import { TreeFigure } from "../figures/TreeFigure";
import { choiceField, type Field, textField } from "../state/fields";
import { watching } from "../ui/bound";
import { TextBox } from "../ui/controls";
import { plural } from "../ui/format";
import { Empty } from "../ui/notices";
import { Row } from "../ui/Row";
import { Bar } from "../ui/readouts";
import { Scroller } from "../ui/Scroller";
import { Split } from "../ui/Split";
import { treeNumber, withCorpus } from "./corpus";
import { PatternHelp } from "./PatternHelp";
import { marking, Pages, Panel, Sentences, TreePicker, withChildren } from "./parts";
import { stripping } from "./recipe";

const pattern = textField("treebank.pattern");
const against = textField("treebank.against");
const listed = choiceField("treebank.listed", ["pattern", "against"]);
const page = signal(0);

function searchFor(field: Field<string>, key: typeof listed.value) {
  return query("treebank.trees.search", () =>
    key === "against" && !field.value.trim()
      ? null
      : withCorpus({ strip: stripping.value, pattern: field.value, page: page.value }),
  );
}

const searches = { pattern: searchFor(pattern, "pattern"), against: searchFor(against, "against") };
const active = () => (listed.value === "against" && against.value.trim() ? "against" : "pattern");

export const facts = query("treebank.trees.facts", () =>
  withCorpus({
    strip: stripping.value,
    index: treeNumber.value - 1,
    pattern: (active() === "against" ? against : pattern).value,
  }),
);

function matchesOf(search: Query<unknown, FoundTrees>, field: Field<string>): number | null {
  const usable = field.value.trim() && search.refusal.value.length === 0;
  return usable ? (search.reply.value?.matches ?? null) : null;
}

function PatternLine({ which, label }: { which: keyof typeof searches; label: string }) {
  const [field, search] = [which === "pattern" ? pattern : against, searches[which]];
  const matches = matchesOf(search, field);
  const most = Math.max(
    matchesOf(searches.pattern, pattern) ?? 1,
    matchesOf(searches.against, against) ?? 1,
  );
  const list = () => {
    listed.value = which;
    page.value = 0;
  };
  const problem = search.refusal.value.find((found) => found.file === null && found.place);
  return (
    <div class="tb-pattern cluster" data-testid={`search-${which}`}>
      <span aria-hidden="true">{label}</span>
      <TextBox
        label={label}
        bind={watching(field, list)}
        placeholder={which === "pattern" ? "A pattern, such as VP < PP" : "Another, to compare"}
      />
      {matches !== null && (
        <Row selected={active() === which} onSelect={list}>
          <Bar share={matches / (most || 1)} />
          <span>
            <b>{plural(matches, "match", "matches")}</b> in{" "}
            {plural(search.reply.value?.trees ?? 0, "tree")}
          </span>
        </Row>
      )}
      {problem && (
        <p class="tb-problem" role="status">
          {problem.message}
        </p>
      )}
    </div>
  );
}

function Matches() {
  const search = searches[active()];
  const found = search.reply.value;
  const searched = search.request.value?.pattern.trim();
  const select = (index: number) => {
    treeNumber.value = index + 1;
  };
  // A new search shows its first match, unless the tree on show is one.
  useEffect(() => {
    const shown = found?.rows.some((row) => row.index === treeNumber.value - 1);
    if (searched && found?.rows.length && !shown && page.value === 0) select(found.rows[0].index);
  }, [searched]);
  if (!found) return null;
  const tryPatterns = (first: string, second: string) =>
    batch(() => {
      [pattern.value, against.value, listed.value, page.value] = [first, second, "pattern", 0];
    });
  return (
    <Panel
      title={plural(found.trees, searched ? "matching tree" : "tree")}
      tools={
        <>
          <Pages of="trees" total={found.trees} page={page} />
          <PatternHelp onTry={tryPatterns} />
        </>
      }
    >
      {found.trees === 0 ? (
        <Empty>No node matches this pattern.</Empty>
      ) : (
        <Sentences
          label="Trees"
          rows={found.rows}
          selected={treeNumber.value - 1}
          onSelect={select}
        />
      )}
    </Panel>
  );
}

function ChosenTree() {
  const rule = useSignal<string | null>(null);
  const shown = facts.reply.value;
  if (!shown) return null;
  const { tree, productions } = shown;
  const used = productions.find((production) => production.rule === rule.value)?.nodes ?? [];
  return (
    <div class="side-by-side">
      <Panel
        title={
          <span data-testid="tree-facts">
            <bdi>{shown.file}</bdi>, line {shown.line} ·{" "}
            {plural(tree.words.length, "leaf", "leaves")} · height {shown.height}
          </span>
        }
        tools={<TreePicker />}
      >
        <TreeFigure
          tree={tree}
          follow={used[0] ?? shown.matches[0]}
          mark={marking({ active: withChildren(tree, used), differs: shown.matches })}
        />
      </Panel>
      <Panel title={plural(productions.length, "production")} class="tb-narrow">
        <Scroller label="Productions">
          {productions.map(({ rule: text, nodes }) => (
            <Row
              key={text}
              selected={text === rule.value}
              onSelect={() => {
                rule.value = text === rule.value ? null : text;
              }}
            >
              <span>{text}</span>
              {nodes.length > 1 && <span class="muted">×{nodes.length}</span>}
            </Row>
          ))}
        </Scroller>
      </Panel>
    </div>
  );
}

export function TreesTab() {
  return (
    <Split class="tb-browser" direction="column" share={40} label="Height of the list of trees">
      <div class="fill">
        <div class="tb-patterns">
          <PatternLine which="pattern" label="Search" />
          <PatternLine which="against" label="Against" />
        </div>
        <Matches />
      </div>
      <ChosenTree />
    </Split>
  );
}
