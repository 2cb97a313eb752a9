/**
 * A triangular table over a sentence, with one cell for each span. It draws only what is in sight,
 * and where the entries would be too small to read it shows an overview that opens on a click.
 */
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { drawingWhole } from "../export/picture";
import type { RuleKind } from "../stage/rules";
import { pointed } from "../state/pointer";
import { typeScale } from "../state/preferences";
import { IconButton } from "../ui/controls";
import { textWidth, useSize } from "../ui/measure";
import {
  EntryChip,
  Frame,
  heatStyle,
  keyOf,
  linkPath,
  Overview,
  type Spot,
  sameSpan,
  shadeOf,
  Words,
} from "./TriangleParts";
import {
  type Box,
  detailedGrid,
  type Entries,
  idOf,
  measure,
  overviewGrid,
  type Placed,
  place,
  type Shape,
  type Span,
} from "./triangleLayout";

export type { Spot } from "./TriangleParts";
export type { Entries, Shape, Span, TriangleEntry } from "./triangleLayout";

export interface TriangleProps {
  /** Names the figure for the Export menu and for screen readers: "CKY table". */
  name: string;
  words: readonly string[];
  /** What the cells hold now. It is called for each cell in sight, on every draw. */
  entries: Entries;
  /** What they hold in the end, which sizes them. Keep it, and `words`, the same between steps. */
  fullest?: Entries;
  shape?: Shape;
  /** Whether there are cells for the spans of no words. */
  emptySpans?: boolean;
  /** The cell at work, and with an `id` its entry. It is kept in sight. */
  current?: Spot | null;
  /** The kind of rule at work, which colours `current`. */
  kind?: RuleKind;
  /** What `current` is made from. Its entry gets a back-pointer to each. */
  sources?: readonly Spot[];
  /** The split points. By default, the places where the sources meet. */
  splits?: readonly number[];
  /** Further back-pointers, from an entry to a part. Both ends stand out. */
  links?: ReadonlyArray<readonly [Spot, Spot]>;
  selected?: Spot | null;
  onSelect?(spot: Spot | null): void;
}

const MARGIN = 14;
const READABLE = 0.72;
const NO_SPOTS: readonly Spot[] = [];

export function Triangle(props: TriangleProps) {
  const {
    name,
    words,
    entries,
    fullest = entries,
    shape = "pyramid",
    current,
    kind,
    selected,
    onSelect,
  } = props;
  const { sources = NO_SPOTS, links = [] } = props;
  const narrowest = props.emptySpans || words.length === 0 ? 0 : 1;
  const box = useRef<HTMLElement>(null);
  const room = useSize(box);
  const [scroll, setScroll] = useState({ x: 0, y: 0 });
  const [wantsDetail, setWantsDetail] = useState<boolean | null>(null);
  const type = typeScale();

  const needs = useMemo(() => measure(words, narrowest, fullest), [words, narrowest, fullest]);
  const { grid, scale, band, detailed, fits } = useMemo(() => {
    const [width, height] = [room.width / type - 2 * MARGIN, room.height / type - MARGIN];
    const fitOf = (one: { width: number; height: number }) =>
      Math.min(width / one.width, height / (one.height + 40));
    // Wider columns take fewer lines, so try a few, and keep the one that can be drawn largest.
    const grids = [1.4, 1.2, 1, 0.8].map((zoom) =>
      detailedGrid(words.length, narrowest, shape, needs, width / zoom),
    );
    const best = grids.reduce((a, b) => (fitOf(b) > fitOf(a) ? b : a));
    const fits = fitOf(best) >= READABLE;
    if (fits || (wantsDetail ?? words.length <= 10)) {
      const scale = fits ? Math.min(1.45, fitOf(best)) : 0.85;
      return { grid: best, scale: scale * type, band: 40, detailed: true, fits };
    }
    const band = 34 + Math.min(52, Math.max(...words.map((word) => textWidth(word, 12, 500))));
    const grid = overviewGrid(words.length, narrowest, shape, width, height - band);
    return { grid, scale: type, band, detailed: false, fits };
  }, [needs, words, narrowest, shape, room, type, wantsDetail]);

  // The drawing's extent, and the part of it in sight, in its own units.
  const [seenWidth, seenHeight] = [room.width / scale, room.height / scale];
  const pad = MARGIN / scale;
  const [fullWidth, fullHeight] = [grid.width + 2 * pad, grid.height + band + pad];
  const left = -pad - Math.max(0, seenWidth - fullWidth) / 2;
  const top =
    (shape === "matrix" ? -band - pad / 2 : -pad / 2) - Math.max(0, seenHeight - fullHeight) / 2;
  const seen: Box = {
    x: left + scroll.x / scale,
    y: top + scroll.y / scale,
    width: seenWidth,
    height: seenHeight,
  };
  const drawn = drawingWhole.value
    ? { x: 0, y: -band, width: grid.width, height: grid.height + 2 * band }
    : seen;
  const stripY =
    shape === "matrix"
      ? Math.max(-band, drawn.y)
      : Math.min(grid.height, drawn.y + drawn.height - band);

  const follow = [selected, current].find((spot) => spot && grid.has(spot)) ?? {
    start: 0,
    end: words.length,
  };
  useLayoutEffect(() => {
    const element = box.current;
    if (!element) return;
    const cell = grid.box(follow);
    const [x, y] = [(cell.x - left) * scale, (cell.y - top) * scale];
    const [width, height, edge] = [cell.width * scale, cell.height * scale, band * scale];
    if (x < element.scrollLeft || x + width > element.scrollLeft + room.width)
      element.scrollLeft = x + (width - room.width) / 2;
    const [above, below] = shape === "matrix" ? [edge, 0] : [0, edge];
    if (y < element.scrollTop + above || y + height > element.scrollTop + room.height - below)
      element.scrollTop = y - above - MARGIN;
    setScroll({ x: element.scrollLeft, y: element.scrollTop });
  }, [follow.start, follow.end, grid, scale]);

  const spots = [current, selected, ...sources, ...links.flat()].filter((spot) => spot != null);
  const wanted = new Map<string, string[]>();
  for (const spot of spots)
    if (spot.id !== undefined)
      wanted.set(keyOf(spot), [...(wanted.get(keyOf(spot)) ?? []), spot.id]);
  const placed = new Map<string, Placed>();
  const placedIn = (span: Span): Placed => {
    const key = keyOf(span);
    const found =
      placed.get(key) ??
      place(entries(span.start, span.end) ?? [], grid.box(span), wanted.get(key) ?? []);
    placed.set(key, found);
    return found;
  };
  const boxOf = (spot: Spot): Box => {
    if (spot.word)
      return {
        x: grid.post(spot.start),
        y: stripY + (shape === "matrix" ? band - 4 : 4),
        width: grid.column,
        height: 0,
      };
    const chip = detailed && placedIn(spot).chips.find(({ entry }) => idOf(entry) === spot.id);
    const cell = grid.box(spot);
    return chip || { x: cell.x + cell.width / 2, y: cell.y + cell.height / 2, width: 0, height: 0 };
  };
  const pointers = (pairs: ReadonlyArray<readonly [Spot, Spot]>) =>
    pairs
      .filter(
        ([from, to]) =>
          grid.has(from) &&
          grid.has(to) &&
          !(to.word && (shape === "matrix" || sameSpan(from, to))),
      )
      .map(([from, to]) => linkPath(boxOf(from), boxOf(to)));
  const heatOf = ({ start, end }: Span) => {
    const found = entries(start, end);
    return found?.[0]?.heat === undefined
      ? undefined
      : Math.max(...found.map((entry) => entry.heat ?? 0));
  };
  const is = (spot: Spot | null | undefined, span: Span, id: string) =>
    sameSpan(span, spot) && spot?.id === id;
  const stateOf = (span: Span, id: string) => {
    if (is(current, span, id)) return "current";
    const side = sources.findIndex((source) => is(source, span, id));
    if (side >= 0) return `source side-${side % 2}`;
    if (is(selected, span, id)) return "selected";
    return wanted.get(keyOf(span))?.includes(id) ? "linked" : "";
  };

  const spanAt = (event: MouseEvent): Span | null => {
    const frame = (event.currentTarget as Element).getBoundingClientRect();
    const [x, y] = [
      seen.x + (event.clientX - frame.x) / scale,
      seen.y + (event.clientY - frame.y) / scale,
    ];
    return y >= stripY && y <= stripY + band
      ? null
      : (grid.within({ x, y, width: 0, height: 0 })[0] ?? null);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const [dStart, dEnd] = (shape === "matrix" ? MATRIX_KEYS : PYRAMID_KEYS)[event.key] ?? [0, 0];
    if (
      !onSelect ||
      (!selected && event.key !== "Enter") ||
      (selected && !dStart && !dEnd && event.key !== "Escape")
    )
      return;
    event.preventDefault();
    const next = { start: follow.start + dStart, end: follow.end + dEnd };
    const other = { start: follow.start - dEnd, end: follow.end };
    const moved = [next, ...(event.key === "ArrowUp" && shape === "pyramid" ? [other] : [])].find(
      (span) => grid.has(span),
    );
    onSelect(event.key === "Escape" ? null : (moved ?? follow));
  };

  const spans = grid.within(drawn);
  const at = pointed.value;
  const pointedSpan =
    at?.start !== undefined && at.end !== undefined ? { start: at.start, end: at.end } : null;
  const meetings = sources
    .map((source) => source.start)
    .filter((k) => current && current.start < k && k < current.end);
  const outline = (span: Span | null | undefined, state: string) =>
    span &&
    grid.has(span) && (
      <Frame key={state} class={`outline ${state}`} box={grid.box(span)} inset={detailed ? 2 : 0} />
    );
  return (
    <div class="triangle">
      <section
        ref={box}
        class="triangle-view"
        aria-label={onSelect ? `${name}. Enter selects a cell, and the arrow keys move.` : name}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and takes the arrow keys
        tabIndex={0}
        onKeyDown={onKeyDown}
        onScroll={({ currentTarget }) =>
          setScroll({ x: currentTarget.scrollLeft, y: currentTarget.scrollTop })
        }
      >
        <div
          style={{
            width: `${Math.floor(fullWidth * scale) - 1}px`,
            height: `${Math.floor(fullHeight * scale) - 1}px`,
          }}
        >
          {/* biome-ignore lint/a11y/useKeyWithClickEvents: the section takes the keys */}
          <svg
            class="figure"
            style={{ width: `${room.width}px`, height: `${room.height}px` }}
            viewBox={`${seen.x} ${seen.y} ${seen.width} ${seen.height}`}
            role="img"
            aria-label={`${name} for ${words.length} words`}
            data-figure={name}
            onClick={(event) => {
              const span = spanAt(event);
              onSelect?.(
                span && sameSpan(span, selected) && selected?.id === undefined ? null : span,
              );
            }}
            onPointerMove={(event) => {
              if ((event.target as Element).closest(".entry")) return;
              const span = spanAt(event);
              if (span ? !sameSpan(span, pointedSpan) : pointedSpan) pointed.value = span;
            }}
            onPointerLeave={() => {
              pointed.value = null;
            }}
          >
            {detailed ? (
              spans.map((span) => {
                const [found, heat, cell] = [
                  entries(span.start, span.end),
                  heatOf(span),
                  grid.box(span),
                ];
                const state = !found
                  ? "waiting"
                  : heat !== undefined
                    ? "heated"
                    : found.length
                      ? "filled"
                      : "bare";
                return (
                  <g key={keyOf(span)}>
                    <Frame
                      class={`cell ${state}`}
                      box={cell}
                      style={heatStyle(shadeOf(heat ?? 0))}
                    />
                    <text
                      class="span"
                      x={cell.x + 7}
                      y={cell.y + 12.5}
                    >{`${span.start}–${span.end}`}</text>
                  </g>
                );
              })
            ) : (
              <Overview grid={grid} spans={spans} entries={entries} heat={heatOf} />
            )}
            {sources.map(
              (source, index) =>
                !source.word &&
                !sameSpan(source, current) && (
                  <g key={index}>{outline(source, `source side-${index % 2}`)}</g>
                ),
            )}
            <g data-rule={kind ?? "combine"}>{outline(current, "current")}</g>
            {outline(pointedSpan, "pointed")}
            {outline(selected, "selected")}
            <path class="link" d={pointers(links).join("")} />
            <g data-rule={kind ?? "combine"}>
              {pointers(
                current?.id === undefined
                  ? []
                  : sources.map((source) => [current, source] as const),
              ).map((d, index) => (
                <path key={`${index}${d}`} class="link live" d={d} pathLength={1} />
              ))}
            </g>
            {detailed &&
              spans.map((span) => {
                const { chips, more } = placedIn(span);
                return (
                  <g key={keyOf(span)}>
                    {chips.map((chip) => {
                      const id = idOf(chip.entry);
                      const state = stateOf(span, id);
                      const select = () =>
                        onSelect?.(is(selected, span, id) ? null : { ...span, id });
                      return (
                        <EntryChip
                          key={id}
                          chip={chip}
                          span={span}
                          state={state}
                          kind={state === "current" ? (kind ?? "combine") : undefined}
                          onClick={select}
                        />
                      );
                    })}
                    {more && (
                      <text
                        class="more"
                        x={more.x + more.width / 2}
                        y={more.y + 14}
                      >{`+${more.count}`}</text>
                    )}
                  </g>
                );
              })}
            <Words
              grid={grid}
              words={words}
              strip={{ x: drawn.x, y: stripY, width: drawn.width, height: band }}
              slanted={!detailed}
              covered={pointedSpan ?? selected ?? current}
              sources={sources}
              splits={props.splits ?? meetings}
            />
          </svg>
        </div>
      </section>
      {!fits && (
        <div class="zoom-buttons">
          <IconButton
            icon={detailed ? "fit" : "plus"}
            label={detailed ? `${name}: show all cells` : `${name}: show the entries`}
            onClick={() => setWantsDetail(!detailed)}
          />
        </div>
      )}
    </div>
  );
}

/** How each arrow key changes a cell's start and end. */
const PYRAMID_KEYS: Record<string, [number, number]> = {
  ArrowLeft: [-1, -1],
  ArrowRight: [1, 1],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
const MATRIX_KEYS: Record<string, [number, number]> = {
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
};
