/** The induced grammar: each rule with its fraction, and the trees that it was counted in. */

import { batch, computed, signal } from "@preact/signals";
import type { CountedRule } from "../engine/protocol";
import { query } from "../engine/query";
import { TreeFigure } from "../figures/TreeFigure";
import { textField } from "../state/fields";
import { watching } from "../ui/bound";
import { TextBox } from "../ui/controls";
import { formatCount, formatProbability, isolate, plural } from "../ui/format";
import { Empty } from "../ui/notices";
import { Row } from "../ui/Row";
import { Bar } from "../ui/readouts";
import { Scroller } from "../ui/Scroller";
import { Split } from "../ui/Split";
import { GrammarTools } from "./GrammarTools";
import { marking, Pages, Panel, Sentences, withChildren } from "./parts";
import { training } from "./training";

const filter = textField("treebank.rules");
const page = signal(0);
const picked = signal<string | null>(null);
const sourcePage = signal(0);
const sourceTree = signal<number | null>(null);

export const rules = query(
  "treebank.pcfg.rules",
  () => training.value && { ...training.value, filter: filter.value, page: page.value },
);

const textOf = (rule: CountedRule) => `${rule.lhs} → ${isolate(rule.rhs)}`;

const chosen = computed(() => {
  const rows = rules.reply.value?.rows ?? [];
  return rows.find((row) => textOf(row) === picked.value) ?? rows.at(0);
});

const sources = query("treebank.pcfg.sources", () =>
  training.value && chosen.value && rules.fresh.value
    ? {
        ...training.value,
        rule: chosen.value.index,
        page: sourcePage.value,
        index: sourceTree.value,
      }
    : null,
);

function amount(count: number): string {
  return Number.isInteger(count) ? formatCount(count) : count.toFixed(2);
}

function explain(rule: CountedRule): string {
  const share = `${amount(rule.count)} of the ${amount(rule.total)} counts of ${rule.lhs}`;
  const weight = formatProbability(rule.weight);
  const added = rule.added ? ` That total includes ${amount(rule.added)} for unseen words.` : "";
  return {
    counted: `${textOf(rule)} has ${share}, so its weight is ${weight}.${added}`,
    shape: `This shape stands for unknown words. The rarest words are counted once more as their shapes, which gives it ${share}.`,
    shared: `No tree has this word under ${rule.lhs}. It has a share of a count from the same tag’s other splits.`,
    fallback:
      "No tree has this rule. It helps to string pieces together when a sentence has no real parse.",
  }[rule.kind];
}

function Rules() {
  const reply = rules.reply.value;
  if (!reply) return null;
  const pick = (rule: CountedRule) => () =>
    batch(() => {
      [picked.value, sourcePage.value, sourceTree.value] = [textOf(rule), 0, null];
    });
  const all = `${plural(reply.rules, "rule")}, ${plural(reply.categories, "category", "categories")}`;
  return (
    <Panel
      title={
        <span data-testid="rule-count">
          {reply.found < reply.rules ? `${formatCount(reply.found)} of ${all}` : all}
        </span>
      }
      tools={<Pages of="rules" total={reply.found} page={page} />}
    >
      {reply.found === 0 && <Empty>No rule has these symbols.</Empty>}
      <Scroller label="Rules" key={reply.rows[0]?.index}>
        {reply.rows.map((rule) => (
          <Row
            key={rule.index}
            class="tb-fraction"
            selected={rule === chosen.value}
            onSelect={pick(rule)}
          >
            <span>{textOf(rule)}</span>
            <span class="muted">
              {rule.kind === "fallback"
                ? "fallback"
                : `${amount(rule.count)}/${amount(rule.total)}`}
            </span>
            <span>{formatProbability(rule.weight)}</span>
            <Bar share={rule.weight} />
          </Row>
        ))}
      </Scroller>
    </Panel>
  );
}

function Sources() {
  const reply = chosen.value && sources.reply.value;
  const select = (index: number) => {
    sourceTree.value = index;
  };
  return (
    <Panel
      title={`Counted in ${plural(reply?.trees ?? 0, "tree")}`}
      tools={<Pages of="source trees" total={reply?.trees ?? 0} page={sourcePage} />}
    >
      <Sentences
        label="Trees with this rule"
        rows={reply?.rows ?? []}
        selected={reply?.index ?? null}
        onSelect={select}
      />
    </Panel>
  );
}

function SourceTree() {
  const reply = chosen.value && sources.reply.value;
  if (!reply) return null;
  const { tree, nodes, rule } = reply;
  if (!tree) return <Empty>{explain(rule)}</Empty>;
  return (
    <>
      <p class="tb-caption" role="status">
        {explain(rule)}
      </p>
      <TreeFigure
        tree={tree}
        follow={nodes[0]}
        mark={marking({ active: withChildren(tree, nodes) })}
      />
    </>
  );
}

export function GrammarTab() {
  const typed = watching(filter, () => {
    page.value = 0;
  });
  return (
    <>
      <div class="toolbar">
        <TextBox
          label="Find rules"
          bind={typed}
          placeholder="Find rules: NP, VP -> VBD NP, or a word"
        />
        <GrammarTools />
      </div>
      <Split direction="column" share={45} label="Height of the rules">
        <div class="side-by-side tb-ruled">
          <Rules />
          <Sources />
        </div>
        <div class="fill">
          <SourceTree />
        </div>
      </Split>
    </>
  );
}
