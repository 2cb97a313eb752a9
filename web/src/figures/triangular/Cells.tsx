/** The cells in sight, with their entries, outlines and back-pointers. */

import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { type Box, idOf, type Placed, place, type Span } from "./layout";
import { Overview } from "./Overview";
import { EntryChip, Frame, heatOf, heatStyle, keyOf, linkPath, sameSpan, shadeOf } from "./parts";
import type { Spot, TriangleProps } from "./props";
import { useReuse } from "./reuse";
import type { Viewport } from "./viewport";

export function Cells(props: TriangleProps & { view: Viewport; hovered: Span | null }) {
  const { entries, current, selected, sources = [], links = [], kind = "combine" } = props;
  const { grid, spans, slots, strip, detailed } = props.view;
  const matrix = grid.shape === "matrix";

  // Reused cells keep their handlers, which must call the present `onSelect`.
  const onSelect = useRef(props.onSelect);
  onSelect.current = props.onSelect;
  const reuse = useReuse();
  const layer = (name: string, draw: (span: Span, slot: number) => VNode) =>
    slots.map(([slot, span]) => {
      const [key, found] = [keyOf(span), entries(span.start, span.end)];
      if (wanted.has(key)) return draw(span, slot);
      const inputs = [grid, slot, found?.length === 0 || found, links.length > 0];
      return reuse(name + key, inputs, () => draw(span, slot));
    });

  const wanted = new Map<string, string[]>();
  for (const spot of [current, selected, ...sources, ...links.flat()])
    if (spot?.id !== undefined)
      wanted.set(keyOf(spot), [...(wanted.get(keyOf(spot)) ?? []), spot.id]);
  const placed = new Map<string, Placed>();
  const placedIn = (span: Span): Placed => {
    const key = keyOf(span);
    const found =
      placed.get(key) ??
      place(
        entries(span.start, span.end) ?? [],
        grid,
        span,
        wanted.get(key) ?? [],
        props.growsUp && !matrix,
      );
    placed.set(key, found);
    return found;
  };

  const boxOf = (spot: Spot): Box => {
    if (spot.word)
      return { x: grid.post(spot.start), y: strip.y + 5, width: grid.column, height: 0 };
    const chip = detailed && placedIn(spot).chips.find(({ entry }) => idOf(entry) === spot.id);
    const cell = grid.box(spot);
    return chip || { x: cell.x + cell.width / 2, y: cell.y + cell.height / 2, width: 0, height: 0 };
  };
  const paths = (pairs: ReadonlyArray<readonly [Spot, Spot]>) =>
    pairs.flatMap(([from, to]) => {
      if (!grid.has(from) || !grid.has(to) || (to.word && (matrix || sameSpan(from, to))))
        return [];
      // A straight line would run through the entries that share an end with both, so it bows.
      const skips = Math.abs(from.end - from.start - (to.end - to.start)) > 1;
      return [linkPath(boxOf(from), boxOf(to), skips ? Math.min(26, 0.3 * grid.column) : 0)];
    });
  const live =
    current?.id === undefined ? [] : paths(sources.map((source) => [current, source] as const));

  const outline = (span: Span | null | undefined, state: string) =>
    span &&
    grid.has(span) && (
      <Frame class={`outline ${state}`} box={grid.box(span)} inset={detailed ? 2 : 0} />
    );
  const background = (span: Span, slot: number) => {
    const found = entries(span.start, span.end);
    const heat = heatOf(found);
    const state = !found ? "waiting" : heat !== undefined ? "heated" : found.length ? "filled" : "";
    return (
      <Frame
        key={slot}
        class={`cell ${state}`}
        box={grid.box(span)}
        style={heat === undefined ? undefined : heatStyle(shadeOf(heat))}
      />
    );
  };
  const contents = (span: Span, slot: number) => {
    const is = (spot: Spot | null | undefined, id: string) =>
      sameSpan(span, spot) && spot?.id === id;
    const stateOf = (id: string) => {
      if (is(current, id)) return "current";
      const side = sources.findIndex((source) => is(source, id));
      if (side >= 0) return `source side-${side % 2}`;
      if (is(selected, id)) return "selected";
      if (wanted.get(keyOf(span))?.includes(id)) return "linked";
      return links.length ? "unlinked" : "";
    };
    const [{ chips, more }, { x, y }] = [placedIn(span), grid.box(span)];
    return (
      <g key={slot}>
        <text class="span" x={x + 7} y={y + 12.5}>
          {`${span.start}–${span.end}`}
        </text>
        {chips.map((chip, at) => {
          const id = idOf(chip.entry);
          const select = () => onSelect.current?.(is(selected, id) ? null : { ...span, id });
          return (
            <EntryChip
              key={at}
              chip={chip}
              span={span}
              state={stateOf(id)}
              kind={is(current, id) ? kind : undefined}
              onClick={select}
            />
          );
        })}
        {more && (
          <text class="more" x={more.x + more.width / 2} y={more.y + 14}>
            +{more.count}
          </text>
        )}
      </g>
    );
  };

  return (
    <>
      {detailed ? (
        <g>{layer("back", background)}</g>
      ) : (
        <Overview grid={grid} spans={spans} entries={entries} />
      )}
      {sources.map((source, at) => (
        <g key={at}>
          {!source.word && !sameSpan(source, current) && outline(source, `source side-${at % 2}`)}
        </g>
      ))}
      {outline(props.hovered, "pointed")}
      {outline(selected, "selected")}
      <path class="link" d={paths(links).join("")} />
      <g data-rule={kind}>
        {outline(current, "current")}
        {live.map((d, at) => (
          <path key={`${at}${d}`} class="link live" d={d} pathLength={1} />
        ))}
      </g>
      {detailed && <g>{layer("front", contents)}</g>}
    </>
  );
}
