import { scaleLinear, scaleLog } from "d3-scale";
import { line } from "d3-shape";
import { useRef } from "preact/hooks";
import { drawingPlain } from "../export/picture";
import { typeScale } from "../state/preferences";
import { textWidth, useSize } from "../ui/measure";

export interface Series {
  name: string;
  points: ReadonlyArray<readonly [x: number, y: number]>;
}

interface Props {
  name: string;
  /** Up to six. Each has its own colour and dash. The x values are whole numbers. */
  series: readonly Series[];
  xLabel: string;
  yLabel: string;
  logScale?: boolean;
  yRange?: [number, number];
  /** An x to mark with a line, such as the present step. */
  cursor?: number;
}

/** A line plot that fills its parent. */
export function LinePlot({ name, series, xLabel, yLabel, logScale, yRange, ...props }: Props) {
  const cursor = drawingPlain.value ? undefined : props.cursor;
  const box = useRef<HTMLDivElement>(null);
  const room = useSize(box);
  const [width, height] = [room.width / typeScale(), room.height / typeScale()];
  const lines = series.map((one) =>
    one.points.filter(([, y]) => Number.isFinite(y) && (!logScale || y > 0)),
  );
  const extent = (axis: 0 | 1): [number, number] => {
    const values = lines.flat().map((point) => point[axis]);
    const [low, high] = values.length ? [Math.min(...values), Math.max(...values)] : [1, 1];
    return [low, high > low ? high : low + 1];
  };

  const y = (logScale ? scaleLog() : scaleLinear()).domain(yRange ?? extent(1));
  const wanted = Math.max(2, Math.floor(height / 60));
  if (logScale) y.nice();
  else y.nice(wanted);
  const powers = y.ticks().filter((tick) => /^1e/.test(tick.toExponential()));
  const every = Math.ceil(powers.length / (wanted + 1));
  const yTicks = logScale ? powers.filter((_, at) => at % every === 0) : y.ticks(wanted);
  const show = (value: number) =>
    Math.abs(value) >= 1e7
      ? value.toExponential().replace("+", "")
      : value.toLocaleString("en", { maximumFractionDigits: 6 });
  const left = 30 + Math.max(0, ...yTicks.map((tick) => textWidth(show(tick), 12)));

  let [keyX, keyY] = [left, 12];
  const keys = (series.length > 1 ? series : []).map((one) => {
    const size = 42 + textWidth(one.name, 12);
    if (keyX > left && keyX + size > width) [keyX, keyY] = [left, keyY + 18];
    keyX += size;
    return `translate(${keyX - size} ${keyY})`;
  });
  const [top, bottom] = [keys.length ? keyY + 18 : 10, height - 40];
  y.range([bottom, top]);
  const x = scaleLinear(extent(0), [left + 8, width - 16]);
  const path = line<readonly [number, number]>(
    (point) => x(point[0]),
    (point) => y(point[1]),
  );

  return (
    <div ref={box} class="plot">
      <svg
        class="figure"
        viewBox={`0 0 ${width} ${height}`}
        role="img"
        aria-label={`${name}: ${yLabel} against ${xLabel}`}
        data-figure={name}
      >
        {yTicks.map((tick) => (
          <g key={tick} class="tick" transform={`translate(${left} ${y(tick)})`}>
            <path d={`M0 0H${width - left - 8}`} />
            <text x={-6} y={4} text-anchor="end">
              {show(tick)}
            </text>
          </g>
        ))}
        <g class="tick">
          {x
            .ticks(Math.max(2, width / 80))
            .filter(Number.isInteger)
            .map((tick) => (
              <text key={tick} x={x(tick)} y={bottom + 17}>
                {tick}
              </text>
            ))}
          <text x={(left + width) / 2} y={height - 5}>
            {xLabel}
          </text>
          <text transform={`translate(13 ${(top + bottom) / 2}) rotate(-90)`}>{yLabel}</text>
        </g>
        {cursor !== undefined && <path class="cursor" d={`M${x(cursor)} ${top}V${bottom}`} />}
        {lines.map((points, at) => (
          <g key={series[at].name} class={`series series-${at % 6}`}>
            <path d={path(points) ?? ""} />
            {points.length <= 60 &&
              points.map(([px, py]) => (
                <circle key={px} cx={x(px)} cy={y(py)} r={px === cursor ? 5 : 3}>
                  <title>{`${series[at].name}, ${xLabel} ${px}: ${show(py)}`}</title>
                </circle>
              ))}
            {keys[at] && (
              <g transform={keys[at]}>
                <path d="M0 0H22" />
                <text x={27} y={4} text-anchor="start">
                  {series[at].name}
                </text>
              </g>
            )}
          </g>
        ))}
      </svg>
    </div>
  );
}
