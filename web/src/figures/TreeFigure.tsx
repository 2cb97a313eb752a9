import { useMemo, useState } from "preact/hooks";
import type { TreeData } from "../engine/protocol";
import { useExports } from "../export/offers";
import { treeOffers } from "../export/tree";
import { isPointed, pointing } from "../state/pointer";
import { textWidth } from "../ui/measure";
import {
  LABEL_SIZE,
  layOutTree,
  NOTE_SIZE,
  type PlacedNode,
  ruleAt,
  type TreeLayout,
  treeShape,
} from "./treeLayout";
import { Zoomable } from "./Zoomable";

/** Marks that figures.css styles. Any other word becomes the class `mark-WORD` too. */
export type Mark = "active" | "differs" | "good" | "bad" | "faint" | "open" | (string & {});

interface Props {
  tree: TreeData;
  /** Names the figure in the Export menu and for screen readers. */
  name?: string;
  /** Nodes are indexes into `tree.labels`. */
  mark?: (node: number) => Mark | undefined;
  /** A small second line under a node's label: a head word, a probability. */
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
const NONE: ReadonlySet<number> = new Set();

/** A tree that fills its parent, with zoom, collapsible nodes, exports and arrow-key movement. */
export function TreeFigure({ tree, name = "Tree", mark, note, onSelect, ...props }: Props) {
  const [folds, setFolds] = useState({ tree, nodes: NONE });
  const [cursor, setCursor] = useState(0);
  const collapsed = folds.tree === tree ? folds.nodes : NONE;
  const shape = useMemo(() => treeShape(tree, props.offset), [tree, props.offset]);
  const layout = useMemo(
    () => layOutTree(tree, shape, collapsed, note),
    [tree, shape, collapsed, note],
  );
  useExports(treeOffers(tree, name));

  const shown = layout.placed.filter((spot) => spot !== null);
  const activate = (node: number) => {
    if (onSelect) return onSelect(node);
    const nodes = new Set(collapsed);
    if (!nodes.delete(node) && shape.children[node].length > 0) nodes.add(node);
    setFolds({ tree, nodes });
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

  const foot = (spot: PlacedNode) => spot.y + (spot.note ? 26 : 12);
  const markOf = (node: number) => (mark?.(node) ? `mark-${mark(node)}` : "");
  const branch = (spot: PlacedNode) => {
    const parent = layout.placed[tree.parents[spot.node]];
    if (!parent) return null;
    const word = shape.isWord[spot.node];
    // A word may stand far below its parent: go to its column first, then straight down.
    const bend = word && spot.y - parent.y > 70 ? `L${spot.x} ${foot(parent) + 24}` : "";
    const d = `M${parent.x} ${foot(parent)}${bend}L${spot.x} ${spot.y - 12}`;
    // A verdict on a constituent says nothing of its branch, unless the parent shares it.
    const judged = /^mark-(differs|good|bad)$/.test(markOf(spot.node));
    const look = judged && markOf(parent.node) !== markOf(spot.node) ? "" : markOf(spot.node);
    return (
      <path
        key={spot.node}
        class={`branch ${word && layout.height < TALLEST_DOTTED ? "to-word" : ""} ${look}`}
        d={d}
      />
    );
  };

  const drawNode = (spot: PlacedNode) => {
    const { node, x, y, width, folded } = spot;
    const word = shape.isWord[node];
    const span = { start: shape.starts[node], end: shape.ends[node] };
    const what = word
      ? span
      : { ...span, label: tree.labels[node], rule: ruleAt(tree, shape, node) };
    const state = `${isPointed(what) ? "pointed" : ""} ${props.selected === node ? "selected" : ""}`;
    const half = Math.max(14, textWidth(folded ?? "", LABEL_SIZE) / 2);
    return (
      // biome-ignore lint/a11y/useSemanticElements: SVG has no button element
      <g
        key={node}
        class={`tree-node ${word ? "word" : ""} ${markOf(node)} ${state}`}
        transform={`translate(${x} ${y})`}
        data-node={node}
        role="button"
        tabindex={node === (layout.placed[cursor] ? cursor : 0) ? 0 : -1}
        aria-label={`${tree.labels[node]}${spot.note ? ` ${spot.note}` : ""}, ${span.start} to ${span.end}`}
        aria-expanded={onSelect || word ? undefined : folded === undefined}
        onClick={() => activate(node)}
        onKeyDown={onKey(node)}
        {...pointing(what)}
      >
        <rect x={-width / 2 - 5} y={-11} width={width + 10} height={spot.note ? 37 : 22} rx={6} />
        <text y={5}>{tree.labels[node]}</text>
        {spot.note && (
          <text class="note" y={21}>
            {` ${spot.note}`}
          </text>
        )}
        {folded !== undefined && (
          <g class="folded">
            <path d={`M0 ${foot(spot) - y}L${half} ${layout.baseline - y - 12}H${-half}Z`} />
            <text y={layout.baseline - y + 5}>{folded || "ε"}</text>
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
      focus={layout.placed[props.follow ?? -1] ?? undefined}
      smallest={note ? NOTE_SIZE : LABEL_SIZE}
      top={props.top}
    >
      {shown.map(branch)}
      {shown.map(drawNode)}
      {props.overlay?.(layout)}
    </Zoomable>
  );
}
