import { useMemo } from "preact/hooks";
import { IconButton } from "../../../ui/controls";
import { formatCount, plural } from "../../../ui/format";
import type { SpaceModel } from "./model";

interface Props {
  model: SpaceModel;
  /** The plies in sight. */
  first: number;
  last: number;
  onLook(ply: number): void;
}

/** A bar for each ply, as high as the logarithm of its number of trees. */
function bars({ starts, plies, space }: SpaceModel) {
  const sizes = starts.slice(1).map((end, ply) => Math.log(2 * (end - starts[ply])));
  const most = sizes.reduce((a, b) => Math.max(a, b));
  const bar = (ply: number) => `M${ply + 0.1} 1h0.8v${-sizes[ply] / most}h-0.8Z`;
  const all = Array.from({ length: plies }, (_, ply) => ply);
  const hasParse = (ply: number) =>
    space.fates.slice(starts[ply], starts[ply + 1]).includes("parse");
  return (
    <>
      <path d={all.map(bar).join("")} />
      <path class="parse" d={all.filter(hasParse).map(bar).join("")} />
    </>
  );
}

/** The whole space in little, with the plies that are in sight. */
export function PlyStrip({ model, first, last, onLook }: Props) {
  const { plies, space } = model;
  const drawn = useMemo(() => bars(model), [model]);
  const more = space.last_whole_ply === null ? "" : "At least ";
  const point = (event: PointerEvent) => {
    const { left, width } = (event.currentTarget as Element).getBoundingClientRect();
    if (event.buttons) onLook(Math.floor(((event.clientX - left) / width) * plies));
  };
  return (
    <div class="space-strip">
      <small>
        {more}
        {plural(space.parents.length, "tree")}, to ply {formatCount(plies - 1)}
      </small>
      <svg
        viewBox={`0 0 ${plies} 1`}
        preserveAspectRatio="none"
        role="img"
        aria-label={`Plies ${first} to ${last} are in sight`}
        onPointerDown={point}
        onPointerMove={point}
      >
        {drawn}
        <rect x={first} width={last + 1 - first} height={1} />
      </svg>
      <IconButton
        icon="back"
        label="Earlier plies"
        disabled={first === 0}
        onClick={() => onLook(first - 1)}
      />
      <IconButton
        icon="forward"
        label="Later plies"
        disabled={last === plies - 1}
        onClick={() => onLook(last + 1)}
      />
    </div>
  );
}
