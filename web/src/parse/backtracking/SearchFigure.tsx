import { useMemo } from "preact/hooks";
import { type Sight, Zoomable } from "../../figures/Zoomable";
import type { RuleKind } from "../../stage/rules";
import { isPointed, type Pointed, pointing } from "../../state/pointer";
import { textWidth } from "../../ui/measure";
import { layOutScene, ROW, type Spot, steadyRoom, timesText } from "./layout";
import type { SearchModel } from "./model";
import type { Scene, SceneNode } from "./scene";

const at = (x: number, y: number) => ({ translate: `${x}px ${y}px` });
const rebuilt = ({ node }: Spot) => (node.times ?? 0) > 1;

/** A picture of more nodes than this does not glide, and shares elements between its nodes. */
const MOST_ANIMATED = 60;

function branchPath({ node, x, y, parent }: Spot): string {
  if (!parent) return "";
  const bend = node.kind === "word" ? Math.min(y - 13, parent.y + 37) : y - 13;
  return `M${parent.x} ${parent.y + 13}L${x} ${bend}L${x} ${y - 13}`;
}

function branchClass({ node, parent }: Spot): string {
  const above = parent?.node;
  const marks = [
    above?.state !== "done" && node.state === "frontier" && "unfinished",
    parent && rebuilt(parent) && "rebuilt",
    above?.active && above.state !== "frontier" && "active",
    (node.refused || above?.refused) && "refused",
  ];
  return `bt-branch ${marks.filter(Boolean).join(" ")}`;
}

function meaning({ kind, start, end, rule, label }: SceneNode): Pointed {
  return kind === "category" ? { start, end, rule, label } : { start, end };
}

function Node({ spot, active }: { spot: Spot; active?: boolean }) {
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
      <rect x={-width / 2 - 7} y={-13} width={width + 14} height={26} rx={7} />
      <text y={5}>{text}</text>
      {rebuilt(spot) && (
        <g class="bt-times" transform={`translate(${width / 2 + 1} -22)`}>
          <rect width={textWidth(count, 10, 700) + 8} height={14} rx={7} />
          <text x={4} y={10.5}>
            {count}
          </text>
        </g>
      )}
    </g>
  );
}

interface Drawing {
  spots: Spot[];
  sight: Sight;
  isActive(spot: Spot): boolean;
}

function Gliding({ spots, isActive }: Drawing) {
  // A node that keeps its place in the document keeps its transition.
  const ordered = spots.toSorted((a, b) => (a.node.key < b.node.key ? -1 : 1));
  return (
    <g class="bt-gliding">
      <g>
        {ordered.map(
          (spot) =>
            spot.parent && (
              <path
                key={`${spot.parent.node.key} ${spot.node.key}`}
                class={branchClass(spot)}
                d={branchPath(spot)}
              />
            ),
        )}
      </g>
      {ordered.map((spot) => (
        <Node key={spot.node.key} spot={spot} active={isActive(spot)} />
      ))}
    </g>
  );
}

/** What is in sight: a path for each kind of branch, and bare text for the unmarked nodes. */
function Crowd({ spots: all, sight, isActive }: Drawing) {
  const between = (a: Spot, b: Spot) =>
    Math.max(a.x, b.x) + a.width + ROW > sight.left &&
    Math.min(a.x, b.x) - a.width - ROW < sight.right &&
    Math.max(a.y, b.y) + ROW > sight.top &&
    Math.min(a.y, b.y) - ROW < sight.bottom;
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
          <path key={kind} class={kind} d={alike.map(branchPath).join("")} />
        ))}
      </g>
      <path
        class="bt-finished"
        d={finished.map(({ x, y, width }) => `M${x - width / 2} ${y}h${width}`).join("")}
      />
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
          <Node key={at} spot={spot} active={isActive(spot)} />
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
  const room = useMemo(() => steadyRoom(model), [model]);
  const { spots, trays, width, height } = layOutScene(model, scene, room);
  const active = spots.findLast((spot) => spot.node.active);
  const mismatched = kind === "reject" && active?.node.kind === "wanted" ? scene.position : -1;
  const isActive = ({ node, unread }: Spot) =>
    !!(node.active || (unread && node.start === mismatched));
  const Nodes = spots.length > MOST_ANIMATED ? Crowd : Gliding;
  const name = model.topDown ? "Growing tree" : "Stack";
  const listed = (model.topDown ? scene.frontier : scene.roots).slice(0, 30).map((n) => n.label);
  const label = `${name}. ${model.topDown ? "Frontier" : "It holds"}: ${listed.join(" ") || "nothing"}`;
  return (
    <Zoomable name={name} label={label} width={width} height={height} focus={active ?? spots[0]}>
      {(sight) => (
        <g data-rule={kind}>
          {trays.map(({ title, x, y, width }) => (
            <g key={title} class="bt-tray" style={at(x, y)}>
              <rect y={-19} width={width} height={38} rx={10} />
              <text x={4} y={title === "Stack" ? -28 : 34}>
                {title}
              </text>
            </g>
          ))}
          <Nodes spots={spots} sight={sight} isActive={isActive} />
        </g>
      )}
    </Zoomable>
  );
}
