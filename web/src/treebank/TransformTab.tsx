/** One tree before and after the transforms, and with them undone. */
import { query } from "../engine/query";
import { TreeFigure } from "../figures/TreeFigure";
import { flagField } from "../state/fields";
import { Switch } from "../ui/controls";
import { plural } from "../ui/format";
import { Key } from "../ui/readouts";
import { treeNumber, withCorpus } from "./corpus";
import { marking, Panel, TreePicker } from "./parts";
import { recipe } from "./recipe";

/** Longer sentences make wide trees, which fit better one over the other. */
const SIDE_BY_SIDE_WORDS = 20;

const undo = flagField("treebank.undo");

export const transformed = query("treebank.trees.transform", () =>
  withCorpus({ recipe: recipe.value, index: treeNumber.value - 1 }),
);

export function TransformTab() {
  const shown = transformed.reply.value;
  if (!shown) return null;
  const { before, after, undone, doomed, helpers, renamed, reversible } = shown;
  const reshaped = helpers.length + renamed.length > 0;
  return (
    <>
      <div class="toolbar">
        <TreePicker />
        <span class="toolbar-end">
          <Switch label="Undo the transforms" bind={undo} />
        </span>
      </div>
      <div class={`tb-ruled ${before.words.length > SIDE_BY_SIDE_WORDS ? "fill" : "side-by-side"}`}>
        <Panel
          title="Before"
          tools={doomed.length > 0 && <Key mark="bad">{doomed.length} stripped or shortened</Key>}
        >
          <TreeFigure name="Tree before" tree={before} mark={marking({ bad: doomed })} />
        </Panel>
        {undo.value ? (
          <Panel title="Transformed, then undone" class="tb-taller">
            <TreeFigure name="Tree undone" tree={undone} />
          </Panel>
        ) : (
          <Panel
            title="After"
            class="tb-taller"
            tools={
              <>
                {renamed.length > 0 && (
                  <Key mark="active">{plural(renamed.length, "new label")}</Key>
                )}
                {helpers.length > 0 && (
                  <Key mark="open">{plural(helpers.length, "added node")}</Key>
                )}
              </>
            }
          >
            <TreeFigure
              name="Tree after"
              tree={after}
              mark={marking({ open: helpers, active: renamed })}
            />
          </Panel>
        )}
      </div>
      <p class="footnote" role="status">
        {!reshaped && "No transform reshapes this tree. Choose one under Transforms. "}
        {reshaped &&
          (reversible
            ? "Undoing the transforms gives back the stripped tree exactly. "
            : "Undoing the transforms does not give back the stripped tree. ")}
        Only stripping loses anything.
      </p>
    </>
  );
}
