import { useMemo } from "preact/hooks";
import type { Parse } from "../../engine/protocol";
import { ruleAt, treeShape } from "../../figures/treeLayout";
import { isPointed, pointing } from "../../state/pointer";
import { formatLogprob } from "../../ui/format";
import { Scroller } from "../../ui/Scroller";
import { RuleText } from "../forest/WayCard";

/** With more factors than this, their rules are left to tooltips. */
const NAMED = 9;

/** A tree's probability, as the product of those of its rules. */
export function Product({ parse: { number, tree, factors, differs } }: { parse: Parse }) {
  const shape = useMemo(() => treeShape(tree), [tree]);
  const marked = new Set(differs);
  return (
    <Scroller label={`The probability of parse ${number} as a product`} class="tree-product">
      {factors.map(({ node, logweight }, at) => {
        const rule = ruleAt(tree, shape, node);
        const [start, end] = [shape.starts[node], shape.ends[node]];
        const what = { start, end, label: tree.labels[node], rule };
        return (
          <>
            {at > 0 && "\u2009×\u202f"}
            <span
              class={isPointed(what) ? "pointed" : marked.has(node) ? "differs" : undefined}
              title={rule}
              {...pointing(what)}
            >
              {formatLogprob(logweight)}
              {factors.length <= NAMED && (
                <small>
                  <RuleText text={rule} />
                </small>
              )}
            </span>
          </>
        );
      })}
      {" =\u00a0"}
      <b>{formatLogprob(tree.logprob)}</b>
    </Scroller>
  );
}
