import { useMemo } from "preact/hooks";
import { Zoomable } from "../figures/Zoomable";
import type { RuleKind } from "../stage/rules";
import { isPointed, pointing } from "../state/pointer";
import { textWidth } from "../ui/measure";
import { layOutScene, type Spot, steadyRoom, timesText } from "./layout";
import type { SearchModel } from "./model";
import type { Scene } from "./scene";

const at = (x: number, y: number) => ({ translate: `${x}px ${y}px` });
const rebuilt = ({ node }: Spot) => (node.times ?? 0) > 1;

function Branch({ spot, parent }: { spot: Spot; parent: Spot }) {
  const bend = spot.node.kind === "word" ? Math.min(spot.y - 13, parent.y + 37) : spot.y - 13;
  const d = `M${parent.x} ${parent.y + 13}L${spot.x} ${bend}L${spot.x} ${spot.y - 13}`;
  const marks = [
    parent.node.state !== "done" && spot.node.state === "frontier" && "unfinished",
    rebuilt(parent) && "rebuilt",
    parent.node.active && parent.node.state !== "frontier" && "active",
    (spot.node.refused || parent.node.refused) && "refused",
  ];
  return <path class={`bt-branch ${marks.filter(Boolean).join(" ")}`} d={d} />;
}

function Node({ spot, active }: { spot: Spot; active?: boolean }) {
  const { node, text, width } = spot;
  const { start, end, rule } = node;
  const what = node.kind === "category" ? { start, end, rule, label: node.label } : { start, end };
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
  // A node that keeps its place in the document keeps its transition.
  const ordered = spots.toSorted((a, b) => (a.node.key < b.node.key ? -1 : 1));
  const active = spots.findLast((spot) => spot.node.active);
  const mismatched = kind === "reject" && active?.node.kind === "wanted" ? scene.position : -1;
  const name = model.topDown ? "Growing tree" : "Stack";
  const listed = (model.topDown ? scene.frontier : scene.roots).slice(0, 30).map((n) => n.label);
  const label = `${name}. ${model.topDown ? "Frontier" : "It holds"}: ${listed.join(" ") || "nothing"}`;
  return (
    <Zoomable name={name} label={label} width={width} height={height} focus={active ?? spots[0]}>
      <g data-rule={kind}>
        {trays.map(({ title, x, y, width }) => (
          <g key={title} class="bt-tray" style={at(x, y)}>
            <rect y={-19} width={width} height={38} rx={10} />
            <text x={4} y={title === "Stack" ? -28 : 34}>
              {title}
            </text>
          </g>
        ))}
        <g>
          {ordered.map(
            (spot) =>
              spot.parent && (
                <Branch
                  key={`${spot.parent.node.key} ${spot.node.key}`}
                  spot={spot}
                  parent={spot.parent}
                />
              ),
          )}
        </g>
        {ordered.map((spot) => (
          <Node
            key={spot.node.key}
            spot={spot}
            active={spot.node.active || (spot.unread && spot.node.start === mismatched)}
          />
        ))}
      </g>
    </Zoomable>
  );
}
