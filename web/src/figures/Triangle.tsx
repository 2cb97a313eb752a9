/**
 * A triangular table over a sentence, with one cell for each span. It fits its frame by writing
 * less of each cell, and a button enlarges it to write everything.
 */
import { drawingPlain } from "../export/picture";
import { pointed } from "../state/pointer";
import { typeScale } from "../state/preferences";
import { IconButton } from "../ui/controls";
import { holds, type Point } from "./triangular/boxes";
import { Cells } from "./triangular/Cells";
import { idOf } from "./triangular/chips";
import { type Shape, sameSpan } from "./triangular/grid";
import { Overview } from "./triangular/Overview";
import type { Moment, Spot, TriangleProps } from "./triangular/props";
import { Sentence } from "./triangular/Sentence";
import { sceneOf } from "./triangular/scene";
import { useViewport } from "./triangular/viewport";

export type { Entries, TriangleEntry } from "./triangular/chips";
export { tableOffers } from "./triangular/exports";
export type { Shape, Span } from "./triangular/grid";
export type { Spot, TriangleProps, Working } from "./triangular/props";

/** How each arrow key changes a cell's start and end. The first move that stays inside is taken. */
// biome-ignore format: a table
const MOVES: Record<Shape, Record<string, Array<[number, number]>>> = {
  pyramid: { ArrowLeft: [[-1, -1]], ArrowRight: [[1, 1]], ArrowUp: [[0, 1], [-1, 0]], ArrowDown: [[0, -1]] },
  matrix: { ArrowLeft: [[0, -1]], ArrowRight: [[0, 1]], ArrowUp: [[-1, 0]], ArrowDown: [[1, 0]] },
};

export function Triangle(props: TriangleProps) {
  const { name, words, entries, growsUp, shape = "pyramid", onSelect } = props;
  const narrowest = props.emptySpans || words.length === 0 ? 0 : 1;
  const view = useViewport(words, narrowest, shape, props.fullest ?? entries, [
    props.selected,
    props.current,
  ]);
  const { start, end } = pointed.value ?? {};
  const hovered = start === undefined || end === undefined ? null : { start, end };
  const moment: Moment = drawingPlain.value ? { entries, growsUp } : { ...props, hovered };
  const { current, sources = [], selected } = moment;
  const { layout, seen, strip } = view;
  const scene = sceneOf(layout, moment, view.spans, strip, typeScale());
  const meetings = sources
    .map((source) => source.start)
    .filter((split) => current && current.start < split && split < current.end);

  // Until a cell is selected, the arrow keys are left to the player.
  const onKeyDown = (event: KeyboardEvent) => {
    const from = { start: view.follow.start, end: view.follow.end };
    const moves =
      selected &&
      MOVES[shape][event.key]?.map(([left, right]) => ({
        start: from.start + left,
        end: from.end + right,
      }));
    if (!onSelect || !(moves || event.key === (selected ? "Escape" : "Enter"))) return;
    event.preventDefault();
    onSelect(
      event.key === "Escape" ? null : (moves?.find((span) => layout.grid.has(span)) ?? from),
    );
  };
  const entryAt = (point: Point) => {
    for (const { span, chips } of scene.cells)
      for (const chip of chips)
        if (chip.entry && holds(chip, point)) return { span, ...chip.entry };
    return null;
  };
  const onClick = (event: MouseEvent) => {
    const point = view.pointAt(event);
    const entry = entryAt(point);
    const spot: Spot | null = entry ? { ...entry.span, id: idOf(entry) } : view.spanAt(point);
    onSelect?.(spot && sameSpan(spot, selected) && spot.id === selected?.id ? null : spot);
  };
  // The pointer is at the cell beneath it, even where another cell's entries are written over that.
  const onPointerMove = (event: PointerEvent) => {
    const point = view.pointAt(event);
    const [span, entry] = [view.spanAt(point), entryAt(point)];
    const label = entry && sameSpan(entry.span, span) ? entry.label : undefined;
    if (span ? !sameSpan(span, hovered) || label !== pointed.value?.label : hovered)
      pointed.value = span && { ...span, label };
  };

  const zoomButton = view.abridged && (
    <div class="zoom-buttons">
      <IconButton
        icon={view.isLarge ? "fit" : "plus"}
        label={`${name}: show ${view.isLarge ? "all cells" : "the entries"}`}
        onClick={view.toggleSize}
      />
    </div>
  );

  return (
    <div class={`triangle ${shape} ${view.scrolls ? "scrolls" : ""}`}>
      <section
        ref={view.box}
        class="triangle-view"
        aria-label={onSelect ? `${name}. Enter selects a cell, and the arrow keys move.` : name}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and takes the arrow keys
        tabIndex={0}
        onKeyDown={onKeyDown}
        onScroll={view.onScroll}
      >
        <div style={view.fullSize}>
          {/* biome-ignore lint/a11y/useKeyWithClickEvents: the section takes the keys */}
          <svg
            class="figure"
            style={view.frameSize}
            viewBox={`${seen.x} ${seen.y} ${seen.width} ${seen.height}`}
            role="img"
            aria-label={`${name} for ${words.length} words`}
            data-figure={name}
            onClick={onClick}
            onPointerMove={onPointerMove}
            onPointerLeave={() => {
              pointed.value = null;
            }}
          >
            <Cells view={view} moment={moment} scene={scene} />
            <Sentence
              layout={layout}
              strip={strip}
              covered={moment.hovered ?? selected ?? current}
              sources={sources}
              splits={meetings}
            />
          </svg>
        </div>
      </section>
      <div class={view.scrolls ? "zoom-bar" : undefined}>
        {view.scrolls && <Overview name={name} view={view} />}
        {zoomButton}
      </div>
    </div>
  );
}
