import { useMemo } from "preact/hooks";
import { drawingPlain } from "../../export/picture";
import type { Sight } from "../../figures/fitting";
import { SMALLEST_TYPE } from "../../figures/fitting";
import { useRoom, Zoomable } from "../../figures/Zoomable";
import type { RuleKind } from "../../stage/rules";
import { isPointed, type Pointed, pointing } from "../../state/pointer";
import { formatCount } from "../../ui/format";
import { textWidth } from "../../ui/measure";
import {
  frameOf,
  layOutScene,
  type SceneLayout,
  type Spacing,
  type Spot,
  steadyExtent,
  timesText,
} from "./layout";
import type { SearchModel } from "./model";
import type { Scene, SceneNode } from "./scene";

const at = (x: number, y: number) => ({ translate: `${x}px ${y}px` });
const rebuilt = ({ node }: Spot) => (node.times ?? 0) > 1;

/** A picture of more nodes than this does not glide, and shares elements between its nodes. */
const MOST_ANIMATED = 60;

function branchPath({ x, y, parent }: Spot, spacing: Spacing): string {
  if (!parent) return "";
  const { half } = frameOf(spacing);
  const bend = Math.min(y, parent.y + spacing.row) - half;
  return `M${parent.x} ${parent.y + half}L${x} ${bend}L${x} ${y - half}`;
}

function branchClass({ node, parent }: Spot): string {
  const above = parent?.node;
  const marks = [
    above?.state !== "done" && node.state === "frontier" && "unfinished",
    parent && rebuilt(parent) && "rebuilt",
    !drawingPlain.value && above?.active && above.state !== "frontier" && "active",
    (node.refused || above?.refused) && "refused",
  ];
  return `bt-branch ${marks.filter(Boolean).join(" ")}`;
}

function meaning({ kind, start, end, rule, label }: SceneNode): Pointed {
  return kind === "category" ? { start, end, rule, label } : { start, end };
}

function Node({ spot, active, spacing }: { spot: Spot; active: boolean; spacing: Spacing }) {
  const { side, half } = frameOf(spacing);
  const { node, text, width } = spot;
  const what = meaning(node);
  const marks = [
    node.kind,
    node.state,
    spot.unread && "unread",
    rebuilt(spot) && "rebuilt",
    active && "active",
    node.refused && "refused",
    isPointed(what) && "pointed",
  ];
  const count = timesText(node);
  return (
    <g
      class={`bt-node ${marks.filter(Boolean).join(" ")}`}
      style={at(spot.x, spot.y)}
      {...pointing(what)}
    >
      {rebuilt(spot) && <title>{`Built ${formatCount(node.times ?? 0)} times`}</title>}
      <rect x={-width / 2 - side} y={-half} width={width + 2 * side} height={2 * half} rx={side} />
      <text y={5}>{text}</text>
      {rebuilt(spot) && !spacing.tight && (
        <g class="bt-times" font-size={spacing.small} transform={`translate(${width / 2 + 1} -23)`}>
          <rect width={textWidth(count, spacing.small, 700) + 8} height={15} rx={7} />
          <text x={4} y={11.5}>
            {count}
          </text>
        </g>
      )}
    </g>
  );
}

interface Drawing {
  layout: SceneLayout;
  sight: Sight;
  isActive(spot: Spot): boolean;
}

function Gliding({ layout, isActive }: Drawing) {
  // A node that keeps its place in the document keeps its transition.
  const ordered = layout.spots.toSorted((a, b) => (a.node.key < b.node.key ? -1 : 1));
  return (
    <g class="bt-gliding">
      <g>
        {ordered.map(
          (spot) =>
            spot.parent && (
              <path
                key={`${spot.parent.node.key} ${spot.node.key}`}
                class={branchClass(spot)}
                d={branchPath(spot, layout)}
              />
            ),
        )}
      </g>
      {ordered.map((spot) => (
        <Node key={spot.node.key} spot={spot} active={isActive(spot)} spacing={layout} />
      ))}
    </g>
  );
}

/** What is in sight: a path for each kind of branch, and bare text for the unmarked nodes. */
function Crowd({ layout, sight, isActive }: Drawing) {
  const { spots: all, row } = layout;
  const { side, half } = frameOf(layout);
  const pill = ({ x, y, width }: Spot) =>
    `M${x - width / 2 - side} ${y - half}h${width + 2 * side}v${2 * half}h${-width - 2 * side}Z`;
  const between = (a: Spot, b: Spot) =>
    Math.max(a.x, b.x) + a.width + row > sight.left &&
    Math.min(a.x, b.x) - a.width - row < sight.right &&
    Math.max(a.y, b.y) + row > sight.top &&
    Math.min(a.y, b.y) - row < sight.bottom;
  const spots = all.filter((spot) => between(spot, spot));
  const branches = all.filter((spot) => spot.parent && between(spot, spot.parent));
  const marked = (spot: Spot) =>
    isActive(spot) ||
    rebuilt(spot) ||
    spot.node.refused ||
    spot.node.state === "frontier" ||
    isPointed(meaning(spot.node));
  const plain = spots.filter((spot) => !marked(spot));
  const finished = plain.filter(({ node }) => node.kind === "category" && node.state === "done");
  return (
    <>
      <g>
        {[...Map.groupBy(branches, branchClass)].map(([kind, alike]) => (
          <path
            key={kind}
            class={kind}
            d={alike.map((spot) => branchPath(spot, layout)).join("")}
          />
        ))}
      </g>
      <path class="bt-finished" d={finished.map(pill).join("")} />
      <g>
        {plain.map(({ node, text, x, y, unread }, at) => (
          <text
            key={at}
            class={`bt-node ${node.kind} ${unread ? "unread" : ""}`}
            x={x}
            y={y + 5}
            {...pointing(meaning(node))}
          >
            {text}
          </text>
        ))}
      </g>
      <g>
        {spots.filter(marked).map((spot, at) => (
          <Node key={at} spot={spot} active={isActive(spot)} spacing={layout} />
        ))}
      </g>
    </>
  );
}

interface Props {
  model: SearchModel;
  scene: Scene;
  /** The colour of the step. */
  kind: RuleKind;
}

/** The growing tree over its sentence, or the stack beside the remaining input. */
export function SearchFigure({ model, scene, kind }: Props) {
  const { frame, room } = useRoom();
  const extent = useMemo(() => steadyExtent(model), [model]);
  const layout = layOutScene(model, scene, extent, room);
  const { spots, trays, width, height, small } = layout;
  const { half } = frameOf(layout);
  const plain = drawingPlain.value;
  const active = spots.findLast((spot) => spot.node.active);
  const mismatched = kind === "reject" && active?.node.kind === "wanted" ? scene.position : -1;
  const isActive = ({ node, unread }: Spot) =>
    !plain && !!(node.active || (unread && node.start === mismatched));
  const Nodes = spots.length > MOST_ANIMATED ? Crowd : Gliding;
  const name = model.topDown ? "Growing tree" : "Stack";
  const listed = (model.topDown ? scene.frontier : scene.roots).slice(0, 30).map((n) => n.label);
  const label = `${name}. ${model.topDown ? "Frontier" : "It holds"}: ${listed.join(" ") || "nothing"}`;
  const overflows =
    width * SMALLEST_TYPE > room.width * small || height * SMALLEST_TYPE > room.height * small;
  const outline = overflows ? spots.map((spot) => branchPath(spot, layout)).join("") : undefined;
  return (
    <Zoomable
      {...{ name, label, width, height, frame }}
      smallest={small}
      focus={active ?? spots[0]}
      outline={outline}
    >
      {(sight) => (
        <g data-rule={kind} font-size={small}>
          {trays.map(({ title, x, y, width, drop }) => (
            <g key={title} class="bt-tray" style={at(x, y)}>
              <rect y={-half - 4} width={width} height={2 * half + 8 + drop} rx={10} />
              <text x={4} y={model.topDown ? half + 7 + small + drop : -half - 14}>
                {title}
              </text>
            </g>
          ))}
          <Nodes layout={layout} sight={sight} isActive={isActive} />
        </g>
      )}
    </Zoomable>
  );
}
