/** A sentence of the user's own, parsed with the induced grammar. */
import type { InducedParse } from "../engine/protocol";
import { query } from "../engine/query";
import { TreeFigure } from "../figures/TreeFigure";
import { flagField } from "../state/fields";
import { Switch, TextBox } from "../ui/controls";
import { Empty, Notice } from "../ui/notices";
import { Key } from "../ui/readouts";
import { GrammarTools } from "./GrammarTools";
import { Likeliest, marking, Panel } from "./parts";
import { newSentence, training } from "./training";

const asDerived = flagField("treebank.derivation");

export const parsed = query("treebank.pcfg.parse", () =>
  training.value && newSentence.value.trim()
    ? { ...training.value, sentence: newSentence.value }
    : null,
);

function BestParse({ reply }: { reply: InducedParse }) {
  const tree = asDerived.value ? reply.derivation : reply.tree;
  const shapes = new Map(reply.unknown.map(({ word, shape }) => [word, shape]));
  if (!tree) {
    const lacking = [...shapes.keys()].map((word) => `“${word}”`).join(", ");
    return (
      <Empty>
        No parse:{" "}
        {lacking ? `the treebank never has ${lacking}` : "no tree is made of counted rules"}. Turn
        on “Parse any sentence”.
      </Empty>
    );
  }
  const unknown = new Set(tree.words.filter((node) => shapes.has(tree.labels[node])));
  return (
    <Panel
      class="tb-ruled"
      title={<Likeliest tree={tree} />}
      tools={
        <>
          {unknown.size > 0 && <Key mark="differs">unknown, read by its shape</Key>}
          <Switch label="Show the transforms" bind={asDerived} />
        </>
      }
    >
      {reply.fallback && (
        <Notice kind="warning">
          The counted rules give this sentence no parse, so the fallback rules string its likeliest
          pieces together.
        </Notice>
      )}
      <TreeFigure
        tree={tree}
        mark={marking({ differs: [...unknown] })}
        note={(node) => (unknown.has(node) ? shapes.get(tree.labels[node]) : undefined)}
      />
      {reply.notes.length > 0 && (
        <p class="footnote">{reply.notes.map((note) => note.message).join(" ")}</p>
      )}
    </Panel>
  );
}

export function SentenceTab() {
  const reply = parsed.reply.value;
  return (
    <>
      <div class="toolbar tb-sentence">
        <TextBox label="Sentence" bind={newSentence} placeholder="Type any sentence" />
        <GrammarTools />
      </div>
      {newSentence.value.trim() ? (
        reply && <BestParse reply={reply} />
      ) : (
        <Empty>Type a sentence, and the grammar read off the treebank will parse it.</Empty>
      )}
    </>
  );
}
