/** Under a table that scrolls: all of it in small, with the part in sight and the cell at work. */
import { SightMap } from "../SightMap";
import type { Viewport } from "./viewport";

export function Overview({ name, view }: { name: string; view: Viewport }) {
  const { grid } = view.layout;
  const [{ width, height }, { seen }, cell] = [grid, view, grid.box(view.follow)];
  const whole =
    grid.shape === "matrix"
      ? `M0 0H${width}V${height}z`
      : `M0 ${height}L${width / 2} 0L${width} ${height}z`;
  return (
    <SightMap
      {...{ name, width, height }}
      outline={`${whole}M${cell.x} ${cell.y}h${cell.width}v${cell.height}h${-cell.width}z`}
      sight={{
        left: seen.x,
        top: seen.y,
        right: seen.x + seen.width,
        bottom: seen.y + seen.height,
      }}
      onMove={(x, y) => view.centreOn({ x, y })}
    />
  );
}
