/** Small cells, shaded by their heat or else by how many entries they hold. */
import { useMemo } from "preact/hooks";
import { textWidth } from "../../ui/measure";
import type { Entries, Grid, Span } from "./layout";
import { heatOf, heatStyle, shadeOf } from "./parts";
import { useReuse } from "./reuse";

type Cell = ReturnType<Entries>;

/** Null for a cell that has not been reached. */
function shadeOfCell(cell: Cell): number | null {
  const fullness = cell?.length ? Math.min(0.55, 0.15 + Math.log10(cell.length) / 4) : 0;
  return cell && shadeOf(heatOf(cell) ?? fullness);
}

/** A cell's only label if that fits, or else its number of entries. */
function captionOf(cell: Cell, width: number): string {
  if (!cell?.length || cell[0].heat !== undefined) return "";
  const only = cell.length === 1 && textWidth(cell[0].label, 10) < width - 3;
  return only ? cell[0].label : String(cell.length);
}

function Row(props: {
  grid: Grid;
  spans: readonly Span[];
  shades: ReadonlyArray<number | null>;
  captions: readonly string[];
}) {
  const boxes = props.spans.map((span) => props.grid.box(span));
  const outline = ({ x, y, width, height }: (typeof boxes)[number]) => {
    const [left, top, wide, high] = [x, y, width - 1, height - 1].map((n) => Math.round(n * 2) / 2);
    return `M${left} ${top}h${wide}v${high}h${-wide}z`;
  };
  return (
    <g>
      {[...Map.groupBy(boxes, (_, at) => props.shades[at])].map(([shade, shaded], at) => (
        <path
          key={at}
          class={shade === null ? "waiting" : undefined}
          style={heatStyle(shade ?? 0)}
          d={shaded.map(outline).join("")}
        />
      ))}
      {props.captions.map((caption, at) => {
        const { x, y, width, height } = boxes[at];
        return caption ? (
          <text key={`c${at}`} x={x + width / 2} y={y + height / 2 + 3.5}>
            {caption}
          </text>
        ) : null;
      })}
    </g>
  );
}

export function Overview(props: { grid: Grid; spans: readonly Span[]; entries: Entries }) {
  const { grid, entries } = props;
  const reuse = useReuse();
  const rows = useMemo(
    () => [...Map.groupBy(props.spans, (span) => grid.rowOf(span))],
    [grid, props.spans],
  );
  const roomy = grid.column >= 18 && grid.tops[1] >= 13;
  return (
    <g class="overview">
      {rows.map(([row, spans]) => {
        const cells = spans.map(({ start, end }) => entries(start, end));
        const shades = cells.map(shadeOfCell);
        const captions = roomy ? cells.map((cell) => captionOf(cell, grid.column)) : [];
        return reuse(String(row), [spans, ...shades, ...captions], () => (
          <Row key={row} grid={grid} spans={spans} shades={shades} captions={captions} />
        ));
      })}
    </g>
  );
}
