/** What goes with the rows of trees: the links between them, and their heads. */
import { formatCount } from "../../../ui/format";
import { BAND, type Frame, HEAD, type Row } from "./layout";
import type { SpaceModel } from "./model";

/** A link turns only below the endings that stand under its parent's row. */
function link(from: Frame, { x, y }: Frame): string {
  return `M${from.x} ${from.y + from.sketch.height}V${y - BAND / 2 - 4}C${from.x} ${y - 4} ${x} ${y - BAND / 2} ${x} ${y}`;
}

/** The links into each row, and a stub where the parent or all the children are out of sight. */
export function Links({ model, rows, lit }: { model: SpaceModel; rows: Row[]; lit: Set<number> }) {
  const { parents, fates } = model.space;
  const frames = new Map(rows.flatMap((row) => row.frames.map((frame) => [frame.node, frame])));
  const linked = new Set([...frames.keys()].map((node) => parents[node]));
  const paths = { plain: "", lit: "", stub: "" };
  for (const [node, frame] of frames) {
    const [parent, { x, y, sketch }] = [frames.get(parents[node]), frame];
    if (node > 0)
      paths[lit.has(node) ? "lit" : "plain"] += parent
        ? link(parent, frame)
        : `M${x} ${y}v${-HEAD}`;
    if (fates[node] === "open" && !linked.has(node))
      paths.stub += `M${x} ${y + sketch.height + 4}v10`;
  }
  return (
    <g class="space-links">
      {Object.entries(paths).map(([kind, d]) => (
        <path key={kind} class={kind} d={d} />
      ))}
    </g>
  );
}

interface HeadProps {
  model: SpaceModel;
  row: Row;
  onLook(node: number): void;
}

/** A ply's number, and how many of its trees are left out. That is a button which shows others. */
export function RowHead({ model, row: { ply, leftOut, next, y }, onLook }: HeadProps) {
  const whole = ply <= (model.space.last_whole_ply ?? ply);
  const lines = (first: string, second: string) => (
    <>
      <text y={31}>{first}</text>
      <text y={44}>{second}</text>
    </>
  );
  const count = formatCount(leftOut);
  const counted = lines(`+${count}`, whole ? "more" : "or more");
  return (
    <g class="space-ply" style={{ translate: `0 ${y}px` }}>
      <text class="number" y={16}>
        Ply {ply}
      </text>
      {next !== null ? (
        // biome-ignore lint/a11y/useSemanticElements: an SVG holds no buttons
        <g
          class="left-out"
          role="button"
          tabindex={0}
          aria-label={`Show others of ply ${ply}, which has ${whole ? "" : "at least "}${count} more`}
          onClick={() => onLook(next)}
          onKeyDown={({ key }) => key === "Enter" && onLook(next)}
        >
          {counted}
        </g>
      ) : (
        !whole && (leftOut ? counted : lines("perhaps", "more"))
      )}
    </g>
  );
}
