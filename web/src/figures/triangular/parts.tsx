/** The layers of the triangle figure. */

import { useMemo } from "preact/hooks";
import type { RuleKind } from "../../stage/rules";
import { isPointed, pointed, pointing } from "../../state/pointer";
import { textWidth } from "../../ui/measure";
import {
  type Box,
  CHIP_HEIGHT,
  type Chip,
  type Entries,
  type Grid,
  LABEL_SIZE,
  type Span,
  shortened,
  VALUE_SIZE,
} from "./layout";
import type { Spot } from "./props";

export const sameSpan = (a: Span, b?: Span | null) => a.start === b?.start && a.end === b.end;
export const keyOf = ({ start, end }: Span) => `${start}-${end}`;

const SHADES = 8;

/** Heat is shown in steps, so that a whole overview takes only a few paths. */
export function shadeOf(heat: number): number {
  return heat > 0 ? Math.max(1, Math.round(Math.min(1, heat) * SHADES)) : 0;
}

export function heatOf(entries: ReturnType<Entries>): number | undefined {
  if (entries?.[0]?.heat === undefined) return undefined;
  return entries.reduce((most, entry) => Math.max(most, entry.heat ?? 0), 0);
}

export const heatStyle = (shade: number) => ({ "--heat": shade / SHADES });

export function Frame({
  box,
  inset = 2,
  ...rest
}: {
  box: Box;
  inset?: number;
  class: string;
  style?: Record<string, number>;
}) {
  const { x, y, width, height } = box;
  const [wide, high] = [width - 2 * inset, height - 2 * inset];
  return (
    <rect
      x={x + inset}
      y={y + inset}
      width={wide}
      height={high}
      rx={Math.min(6, high / 4)}
      {...rest}
    />
  );
}

interface ChipProps {
  chip: Chip;
  span: Span;
  state: string;
  kind?: RuleKind;
  onClick(): void;
}

export function EntryChip({ chip, span, state, kind, onClick }: ChipProps) {
  const { entry, x, y, width, height } = chip;
  const what = { ...span, label: entry.label };
  const stacked = height > CHIP_HEIGHT;
  const score = entry.value && !stacked ? textWidth(entry.value, VALUE_SIZE) + 5 : 0;
  const label = shortened(entry.label, width - 10 - score, LABEL_SIZE, 600);
  const lit = pointed.value?.label !== undefined && isPointed(what) ? "lit" : "";
  const shade = entry.heat === undefined ? undefined : shadeOf(entry.heat);
  const tone = shade === undefined ? "" : shade > SHADES * 0.7 ? "heated hot" : "heated";
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the keyboard selects through the figure
    <g
      class={`entry ${state} ${lit} ${tone} ${entry.quiet ? "quiet" : ""}`}
      style={shade === undefined ? undefined : heatStyle(shade)}
      data-rule={kind}
      data-entry={`${entry.label} ${keyOf(span)}`}
      onClick={(event) => {
        event.stopPropagation();
        onClick();
      }}
      {...pointing(what)}
    >
      {(entry.title || label !== entry.label) && <title>{entry.title ?? entry.label}</title>}
      <rect x={x} y={y} width={width} height={height} rx={5} />
      <text class="label" x={x + (width - score) / 2} y={y + 14}>
        {label}
      </text>
      {entry.value && (
        <text
          class="value"
          x={stacked ? x + width / 2 : x + width - 2.5 - score / 2}
          y={y + height - 5}
        >
          {entry.value}
        </text>
      )}
    </g>
  );
}

/** Small cells, shaded by their heat or else by how many entries they hold. */
export function Overview(props: { grid: Grid; spans: readonly Span[]; entries: Entries }) {
  const { grid, spans, entries } = props;
  const found = spans.map(({ start, end }) => entries(start, end));
  const shades = found.map((cell) => {
    const fullness = cell?.length ? Math.min(0.55, 0.15 + Math.log10(cell.length) / 4) : 0;
    return cell && shadeOf(heatOf(cell) ?? fullness);
  });
  const paths = useMemo(() => {
    const byShade = new Map<number | null, string>();
    spans.forEach((span, at) => {
      const { x, y, width, height } = grid.box(span);
      const [left, top, wide, high] = [x, y, width - 1, height - 1].map(
        (n) => Math.round(n * 2) / 2,
      );
      byShade.set(
        shades[at],
        `${byShade.get(shades[at]) ?? ""}M${left} ${top}h${wide}v${high}h${-wide}z`,
      );
    });
    return [...byShade].map(([shade, d]) =>
      shade === null ? (
        <path key="waiting" class="waiting" d={d} />
      ) : (
        <path key={shade} style={heatStyle(shade)} d={d} />
      ),
    );
  }, [grid, spans, shades.join()]);
  const counts = (grid.column >= 18 && grid.tops[1] >= 13 ? found : []).map((cell, at) => {
    if (!cell?.length || cell[0].heat !== undefined) return null;
    const { x, y, width, height } = grid.box(spans[at]);
    const only = cell.length === 1 && textWidth(cell[0].label, 10) < width - 3;
    return (
      <text key={at} x={x + width / 2} y={y + height / 2 + 3.5}>
        {only ? cell[0].label : cell.length}
      </text>
    );
  });
  return (
    <g class="overview">
      <g>{paths}</g>
      {counts}
    </g>
  );
}

/** A back-pointer, from an entry to one of its parts. It bulges inwards by `bow`. */
export function linkPath(from: Box, to: Box, bow: number): string {
  const middle = (box: Box) => [box.x + box.width / 2, box.y + box.height / 2];
  const [[fromX, fromY], [toX, toY]] = [middle(from), middle(to)];
  const [across, down] = [toX - fromX, toY - fromY];
  if (Math.abs(down) < 2 + Math.abs(across) / 6) {
    const sag = Math.min(40, 9 + Math.abs(across) / 6);
    return `M${fromX} ${from.y + from.height}q${across / 2} ${Math.max(0, down) + sag} ${across} ${to.y + to.height - from.y - from.height}`;
  }
  if (Math.abs(down) < 1.5 * from.height && Math.abs(across) < (from.width + to.width) / 2) {
    const side = Math.min(from.x, to.x) - 8;
    return `M${from.x} ${fromY}C${side} ${fromY} ${side} ${toY} ${to.x} ${toY}`;
  }
  const [y1, y2] = down > 0 ? [from.y + from.height, to.y] : [from.y, to.y + to.height];
  const upright = Math.abs(across) < Math.abs(down) / 6;
  const bulge = upright
    ? (fromX + toX) / 2 + 2 * bow
    : fromX + Math.sign(across) * Math.max(0, Math.abs(across) / 2 - 2 * bow);
  return `M${fromX} ${y1}Q${bulge} ${(y1 + y2) / 2} ${toX} ${y2}`;
}

interface WordsProps {
  grid: Grid;
  words: readonly string[];
  /** The strip that the words stand in. */
  strip: Box;
  slanted: boolean;
  covered?: Span | null;
  sources: readonly Spot[];
  splits: readonly number[];
}

/** The sentence, with a bar for each source and a mark at each split point. */
export function Words({ grid, words, strip, slanted, covered, sources, splits }: WordsProps) {
  const { column } = grid;
  const above = grid.shape === "matrix";
  const at = (depth: number) => (above ? strip.y + strip.height - depth : strip.y + depth);
  const first = Math.max(0, Math.floor(strip.x / column) - 2);
  const last = Math.min(words.length, Math.ceil((strip.x + strip.width) / column) + 1);
  const posts = Array.from({ length: last - first + 1 }, (_, index) => first + index);
  const every = column >= 20 ? 1 : column >= 9 ? 5 : 10;
  const size = slanted ? Math.min(12, Math.max(8, column)) : 15;
  return (
    <g class="words">
      <rect class="strip" {...strip} />
      {sources.map((source, index) => (
        <path
          key={index}
          class={`bar side-${index % 2}`}
          d={`M${grid.post(source.start) + 3} ${at(5)}H${grid.post(source.end) - 3}`}
        />
      ))}
      {posts.map((post) => {
        const word = words[post];
        const x = grid.post(post);
        const inside = covered && covered.start <= post && post < covered.end;
        const split = splits.includes(post);
        return (
          <g key={post}>
            {split && <circle class="split" cx={x} cy={at(18)} r={post > 99 ? 12 : 9} />}
            {(split ||
              (post % every === 0 && !splits.some((k) => Math.abs(k - post) * column < 16))) && (
              <text class={split ? "post at-split" : "post"} x={x} y={at(18) + 4}>
                {post}
              </text>
            )}
            {word !== undefined && (
              <text
                class={inside && !sources.length ? "word covered" : "word"}
                font-size={size}
                text-anchor={slanted ? (above ? "start" : "end") : "middle"}
                transform={
                  slanted
                    ? `translate(${x + column / 2 + 4} ${at(29)}) rotate(-90)`
                    : `translate(${x + column / 2} ${at(22) + 5})`
                }
              >
                {shortened(word, slanted ? strip.height - 31 : column - 20, size, 500)}
              </text>
            )}
          </g>
        );
      })}
    </g>
  );
}
