/** Heads rising through a tree, one phrase a step, and the dependencies that they leave behind. */
import { computed } from "@preact/signals";
import { useEffect } from "preact/hooks";
import type { HeadStep } from "../../engine/protocol";
import { query } from "../../engine/query";
import { drawingPlain } from "../../export/picture";
import { TreeFigure } from "../../figures/TreeFigure";
import { NOTE_GAP, type TreeLayout } from "../../figures/treeLayout";
import { type Narration, stepIn, type Timeline } from "../../stage/timeline";
import { numberField } from "../../state/fields";
import { plural } from "../../ui/format";
import { textWidth } from "../../ui/measure";
import { corpusFields, treeNumber } from "../corpus";
import { TreePicker } from "../parts";
import type { TreebankTab } from "../tab";
import { DependencyFigure } from "./DependencyFigure";
import { activeLine, HeadRulesInputs } from "./HeadRulesInputs";
import { HeadedTree } from "./headed";
import { source } from "./state";

const position = numberField("treebank.heads-step", null, {
  resetBy: [treeNumber, ...corpusFields],
});

const finding = query(
  "collins.heads.find",
  () => source.value && { ...source.value, index: treeNumber.value - 1 },
);

const found = computed(() => {
  const reply = finding.reply.value;
  if (!reply) return null;
  const stepOf = new Map(reply.steps.map(({ node }, at) => [node, at + 1]));
  return {
    tree: new HeadedTree(reply),
    steps: reply.steps,
    dependencies: reply.dependencies,
    stepOf,
  };
});

const LIST = new Intl.ListFormat("en-GB");

function narrate(tree: HeadedTree, { node, child, line, side, matched }: HeadStep): Narration {
  const [parent, head, word] = [tree.label(node), tree.label(child), `“${tree.word(node)}”`];
  const others = tree.shape.children[node].filter((other) => other !== child);
  if (others.length === 0) {
    const text = `${head} is the only child of ${parent}, so ${word} rises.`;
    return { rule: { name: "Only child", kind: "unary" }, text };
  }
  const why = matched
    ? `Line ${line} searches ${parent} from the ${side} and finds ${head}`
    : `No rule names a child of this ${parent}, so the ${side}most that is not punctuation, ${head}, is its head`;
  const rest =
    others.length > 5
      ? plural(others.length, "word")
      : LIST.format(others.map((other) => `“${tree.word(other)}”`));
  const text = `${why}: ${word} rises, and ${rest} ${others.length > 1 ? "depend" : "depends"} on it.`;
  return { rule: { name: matched ? "Head rule" : "Default", kind: "combine" }, text };
}

const timeline = computed((): Timeline | null => {
  if (!found.value) return null;
  const { tree, steps } = found.value;
  const describe = (step: number): Narration => {
    if (step === 0) return { text: "Each word is the head of its own tag. No phrase has one yet." };
    if (step <= steps.length) return narrate(tree, steps[step - 1]);
    const text = `“${tree.word(0)}” rose to the top and is the root; every other word depends on the head that overtook it.`;
    return { rule: { name: "Root", kind: "done" }, text };
  };
  return { length: steps.length + 1, describe };
});

/** The head's word and tag, on their way from the child to its parent. */
function Rising({ layout, step, text }: { layout: TreeLayout; step: HeadStep; text: string }) {
  const [from, to] = [layout.placed[step.child], layout.placed[step.node]];
  if (!from || !to) return null;
  const { noteSize, beside } = layout.style;
  const half = textWidth(text, noteSize) / 2 + NOTE_GAP;
  const [x, y] = beside ? [to.width / 2 + half, 1] : [0, noteSize + 5];
  return (
    <g transform={`translate(${to.x + x} ${to.y + y})`} font-size={noteSize}>
      <g
        class={`collins-rising ${to.note ? "" : "passing"}`}
        style={{ "--from": `translate(${from.x - to.x}px, ${from.y - to.y}px)` }}
      >
        <rect x={-half} y={-9} width={2 * half} height={19} rx={9.5} />
        <text y={4.5}>{text}</text>
      </g>
    </g>
  );
}

function Heads() {
  const step = stepIn(timeline.value, position);
  const current: HeadStep | undefined = found.value?.steps[step - 1];
  useEffect(() => {
    activeLine.value = current?.line ?? null;
    return () => {
      activeLine.value = null;
    };
  }, [current]);
  if (!found.value) return null;

  const { tree, dependencies, stepOf } = found.value;
  const plain = drawingPlain.value;
  const stateOf = (node: number) => {
    const at = stepOf.get(node) ?? 0;
    return at > step ? "waiting" : at === step && at > 0 && !plain ? "new" : "known";
  };
  const mark = (node: number) => {
    const risen = tree.isHeadChild(node) && stateOf(tree.data.tree.parents[node]) !== "waiting";
    return `${risen ? "head" : "plain"} collins-${stateOf(node)}`;
  };
  // A short sentence's tree is taller than it is wide, which leaves room beside it.
  const wide = tree.words.length > 9;
  const rising = (layout: TreeLayout) =>
    current &&
    !plain && (
      <Rising key={step} layout={layout} step={current} text={tree.note(current.node) ?? ""} />
    );
  return (
    <>
      <div class="toolbar">
        <TreePicker />
        <span class="toolbar-end collins-key">the path of a head</span>
      </div>
      <div class={wide ? "fill" : "side-by-side"}>
        <div class="collins-tree fill" data-rule={timeline.value?.describe(step).rule?.kind}>
          <TreeFigure
            tree={tree.data.tree}
            name="Tree with heads"
            note={tree.note}
            mark={mark}
            follow={current?.node}
            overlay={rising}
          />
        </div>
        <div class={`fill collins-dependencies ${wide ? "tb-ruled" : ""}`}>
          <DependencyFigure tree={tree} dependencies={dependencies} stateOf={stateOf} />
        </div>
      </div>
    </>
  );
}

export const headsTab: TreebankTab = {
  id: "heads",
  title: "Heads",
  Picture: Heads,
  Inputs: HeadRulesInputs,
  source: finding,
  timeline,
  position,
};
