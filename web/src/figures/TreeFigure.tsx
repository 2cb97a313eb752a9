import { useMemo, useState } from "preact/hooks";
import type { TreeData } from "../engine/protocol";
import { useExports } from "../export/offers";
import { treeOffers } from "../export/tree";
import { isPointed, pointing } from "../state/pointer";
import { typeScale } from "../state/preferences";
import { LARGEST_FIT } from "./fitting";
import { fitTree } from "./treeFit";
import { HALF, NOTE_GAP, type PlacedNode, ruleAt, type TreeLayout, treeShape } from "./treeLayout";
import { Words } from "./Words";
import { useRoom, Zoomable } from "./Zoomable";

/** Marks that figures.css styles. Any other word becomes the class `mark-WORD` too. */
export type Mark = "active" | "differs" | "good" | "bad" | "faint" | "open" | (string & {});

interface Props {
  tree: TreeData;
  /** Names the figure in the Export menu and for screen readers. */
  name?: string;
  /** Nodes are indexes into `tree.labels`. */
  mark?: (node: number) => Mark | undefined;
  /** Small print by a node's label, where there is room: a head word, a probability. */
  note?: (node: number) => string | undefined;
  /** With this, a click selects a node. Without it, a click collapses the node. */
  onSelect?: (node: number) => void;
  selected?: number | null;
  /** The position of the tree's first word in the sentence. */
  offset?: number;
  /** A node to keep in sight, where the whole tree would be too small to read. */
  follow?: number;
  /** Hang the tree from the top of its frame, so that it holds still as it grows. */
  top?: boolean;
  /** Draws more over the tree, in its coordinates. */
  overlay?: (layout: TreeLayout) => preact.ComponentChildren;
}

/** In a taller tree the lines to the words are solid: painting millions of dots takes seconds. */
const TALLEST_DOTTED = 2500;
const NO_FOLDS: ReadonlyMap<number, boolean> = new Map();

/** A tree that fills its parent, with zoom, collapsible nodes, exports and arrow-key movement. */
export function TreeFigure({ tree, name = "Tree", mark, note, onSelect, ...props }: Props) {
  const [chosen, setChosen] = useState({ tree, folds: NO_FOLDS });
  const [cursor, setCursor] = useState(0);
  const { frame, room } = useRoom();
  const folds = chosen.tree === tree ? chosen.folds : NO_FOLDS;
  const shape = useMemo(() => treeShape(tree, props.offset), [tree, props.offset]);
  const notes = tree.labels.map((_, node) => note?.(node));
  const marks = tree.labels.map((_, node) => mark?.(node));
  const marked = marks.map(Boolean);
  // Only a click can undo a fold, and an overlay may point at any node.
  const foldable = !onSelect && !props.overlay;
  const largest = LARGEST_FIT * typeScale();
  const layout = useMemo(
    () => fitTree({ tree, shape, notes, marked, foldable, folds }, room, largest),
    [tree, shape, notes.join("\n"), marked.join(), foldable, folds, room, largest],
  );
  const { noteSize, beside, gap } = layout.style;
  useExports(treeOffers(tree, name));

  const shown = layout.placed.filter((spot) => spot !== null);
  const activate = (node: number) => {
    if (onSelect) onSelect(node);
    else if (shape.children[node].length > 0)
      setChosen({ tree, folds: new Map(folds).set(node, !layout.placed[node]?.folded) });
  };
  const onKey = (node: number) => (event: KeyboardEvent) => {
    const siblings = shape.children[tree.parents[node]] ?? [];
    const moves: Record<string, number | undefined> = {
      ArrowUp: tree.parents[node],
      ArrowDown: shape.children[node][0],
      ArrowLeft: siblings[siblings.indexOf(node) - 1],
      ArrowRight: siblings[siblings.indexOf(node) + 1],
    };
    if (event.key === "Enter" || event.key === " ") activate(node);
    else if (event.key in moves) {
      const figure = (event.currentTarget as SVGElement).ownerSVGElement;
      figure?.querySelector<SVGElement>(`[data-node="${moves[event.key]}"]`)?.focus();
      setCursor(moves[event.key] ?? node);
    } else return;
    event.preventDefault();
  };

  const markOf = (node: number) => (marks[node] ? `mark-${marks[node]}` : "");
  /** A roof has the first mark that it hides. What it hides follows it in preorder. */
  const markUnder = (node: number) => {
    let hidden = node + 1;
    while (layout.placed[hidden] === null && !marks[hidden]) hidden++;
    return layout.placed[hidden] === null ? markOf(hidden) : "";
  };
  const pathTo = ({ node, x, y, branch: [from, to] }: PlacedNode) => {
    const parent = layout.placed[tree.parents[node]];
    return parent ? `M${parent.x} ${parent.y + parent.foot}V${from}L${x} ${to}V${y - HALF}` : "";
  };
  const outline = useMemo(() => shown.map(pathTo).join(""), [layout]);
  const branch = (spot: PlacedNode) => {
    const parent = layout.placed[tree.parents[spot.node]];
    if (!parent) return null;
    const word = shape.isWord[spot.node];
    // A verdict on a constituent says nothing of its branch, unless the parent shares it.
    const judged = /^mark-(differs|good|bad)$/.test(markOf(spot.node));
    const look = judged && markOf(parent.node) !== markOf(spot.node) ? "" : markOf(spot.node);
    return (
      <path
        key={spot.node}
        class={`branch ${word && layout.height < TALLEST_DOTTED ? "to-word" : ""} ${look}`}
        d={pathTo(spot)}
      />
    );
  };

  const drawNode = (spot: PlacedNode) => {
    const { node, x, y, width, left, right, foot, folded } = spot;
    const word = shape.isWord[node];
    const span = { start: shape.starts[node], end: shape.ends[node] };
    const what = word
      ? span
      : { ...span, label: tree.labels[node], rule: ruleAt(tree, shape, node) };
    const state = `${isPointed(what) ? "pointed" : ""} ${props.selected === node ? "selected" : ""}`;
    const pad = Math.min(5, gap / 2 - 0.5);
    const title = `${tree.labels[node]}${notes[node] ? ` ${notes[node]}` : ""}`;
    return (
      // biome-ignore lint/a11y/useSemanticElements: SVG has no button element
      <g
        key={node}
        class={`tree-node ${word ? "word" : ""} ${markOf(node)} ${state}`}
        transform={`translate(${x} ${y})`}
        data-node={node}
        role="button"
        tabindex={node === (layout.placed[cursor] ? cursor : 0) ? 0 : -1}
        aria-label={`${title}, ${span.start} to ${span.end}`}
        aria-expanded={onSelect || word ? undefined : folded === undefined}
        onClick={() => activate(node)}
        onKeyDown={onKey(node)}
        {...pointing(what)}
      >
        {notes[node] && !spot.note && <title>{title}</title>}
        <rect
          x={-left - pad}
          y={-HALF}
          width={left + right + 2 * pad}
          height={HALF + foot}
          rx={5}
        />
        <text y={5}>{tree.labels[node]}</text>
        {spot.note && (
          <text
            class="note"
            style={{ fontSize: noteSize, textAnchor: beside ? "start" : undefined }}
            x={beside ? width / 2 + NOTE_GAP : 0}
            y={beside ? 6 : foot - 4}
          >
            {` ${spot.note}`}
          </text>
        )}
        {folded && (
          <g class={`folded ${markUnder(node)}`}>
            <path
              d={`M0 ${foot}L${folded.width / 2} ${layout.baseline - y - HALF}H${-folded.width / 2}Z`}
            />
            <Words paragraph={folded} y={layout.baseline - y + 5} />
          </g>
        )}
      </g>
    );
  };

  return (
    <Zoomable
      name={name}
      label={`${name}: ${tree.labels[0]} over ${tree.words.length} words`}
      width={layout.width}
      height={layout.height}
      focus={layout.placed[props.follow ?? 0] ?? shown[0]}
      smallest={noteSize}
      frame={frame}
      outline={outline}
      top={props.top}
    >
      {shown.map(branch)}
      {shown.map(drawNode)}
      {props.overlay?.(layout)}
    </Zoomable>
  );
}
