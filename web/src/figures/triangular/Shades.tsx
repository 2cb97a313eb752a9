/** The cells themselves, shaded by their heat or else by how many entries they hold. */
import { useMemo } from "preact/hooks";
import type { Box } from "./boxes";
import type { Entries } from "./chips";
import type { Grid, Span } from "./grid";
import { useReuse } from "./reuse";

export const SHADES = 8;

/** Heat is shown in steps, so that a whole table takes only a few paths. */
export function shadeOf(heat: number): number {
  return heat > 0 ? Math.max(1, Math.round(Math.min(1, heat) * SHADES)) : 0;
}

export const heatStyle = (shade: number) => ({ "--heat": shade / SHADES });

/** Null for a cell that has not been reached. */
function shadeOfCell(cell: ReturnType<Entries>): number | null {
  if (!cell?.length) return cell && 0;
  if (cell[0].heat === undefined) return shadeOf(Math.min(0.8, 0.4 + Math.log10(cell.length) / 3));
  return shadeOf(cell.reduce((most, { heat = 0 }) => Math.max(most, heat), 0));
}

function outline({ x, y, width, height }: Box, seam: number): string {
  const sides = [x + seam / 2, y + seam / 2, width - seam, height - seam];
  const [left, top, wide, high] = sides.map((n) => Math.round(n * 4) / 4);
  return `M${left} ${top}h${wide}v${high}h${-wide}z`;
}

export function Shades(props: { grid: Grid; spans: readonly Span[]; entries: Entries }) {
  const { grid, entries } = props;
  const reuse = useReuse();
  const rows = useMemo(
    () => [...Map.groupBy(props.spans, (span) => grid.rowOf(span))],
    [grid, props.spans],
  );
  const seam = grid.lowest < 15 ? 1 : 2;
  return (
    <g class="shades">
      {rows.map(([row, spans]) => {
        const shades = spans.map(({ start, end }) => shadeOfCell(entries(start, end)));
        return reuse(String(row), [spans, ...shades], () => (
          <g key={row}>
            {[...Map.groupBy(spans, (_, at) => shades[at])].map(([shade, alike], at) => (
              <path
                key={at}
                class={shade === null ? "waiting" : undefined}
                style={heatStyle(shade ?? 0)}
                d={alike.map((span) => outline(grid.box(span), seam)).join("")}
              />
            ))}
          </g>
        ));
      })}
    </g>
  );
}
