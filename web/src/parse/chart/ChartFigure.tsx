/** The chart at one step: arcs with dotted rules over the words, and self-loops below them. */
import { useMemo, useRef, useState } from "preact/hooks";
import { drawingWhole } from "../../export/picture";
import { isPointed, pointed, pointing } from "../../state/pointer";
import { typeScale } from "../../state/preferences";
import { IconButton } from "../../ui/controls";
import { plural } from "../../ui/format";
import { useSize } from "../../ui/measure";
import { Scroller } from "../../ui/Scroller";
import { Crowd } from "./Crowd";
import { useFollowing } from "./following";
import { layOut, presentIn, type Span, spansOf } from "./layout";
import { type ChartModel, NO_EDGE } from "./model";
import { usePace } from "./pace";
import { type Sight, type Spotlight, sceneAt, spotlightAt } from "./scene";
import {
  arcPath,
  Echoes,
  EdgeLabel,
  FoldButton,
  legs,
  letteringOf,
  Position,
  WordLabel,
} from "./shapes";

interface Props {
  model: ChartModel;
  step: number;
  /** Names the figure in the Export menu. */
  name?: string;
  /** Edges to set apart, such as those that another strategy lacks. */
  marked?: ReadonlySet<number>;
  selected?: number | null;
  onSelect?(edge: number): void;
  /** What to light, in place of what the step is about. */
  spotlight?: Spotlight;
  /** Which edges have a place in the picture. Keep it the same function from step to step. */
  include?(edge: number): boolean;
}

const everyEdge = () => true;
const MOST_EXPORTED = 5000;

/** Up and down go from label to label, and Enter presses one. Left and right stay the player's. */
function onKeyDown(event: KeyboardEvent): void {
  const figure = event.currentTarget as SVGElement;
  const buttons = [...figure.querySelectorAll<SVGElement>("[role=button]")];
  const by = { ArrowUp: 1, ArrowDown: -1 }[event.key];
  if (by) buttons.at((buttons.indexOf(event.target as SVGElement) + by) % buttons.length)?.focus();
  else if (event.key === "Enter" || event.key === " ")
    event.target?.dispatchEvent(new MouseEvent("click", { bubbles: true }));
  else return;
  event.preventDefault();
}

export function ChartFigure(props: Props) {
  const { model, step, name = "Chart", marked, onSelect, include = everyEdge } = props;
  const { tokens } = model.trace;
  const frame = useRef<HTMLDivElement>(null);
  const box = useRef<HTMLElement>(null);
  const room = useSize(frame);
  const [scroll, setScroll] = useState({ left: 0, top: 0 });
  const [opened, setOpened] = useState<{ model: ChartModel; span: Span; left: boolean }>();
  const [zoom, setZoom] = useState(1);
  const type = typeScale();
  const slow = usePace(step) === "slow";
  const grouped = useMemo(() => spansOf(model, include), [model, include]);
  // The margin is for scroll bars, so that their coming cannot change the layout that called for them.
  const layout = useMemo(
    () => layOut(model, grouped, { width: room.width - 12, height: room.height - 12 }, type, zoom),
    [model, grouped, room, type, zoom],
  );
  const { scale, baseline } = layout;

  const selected = props.selected ?? NO_EDGE;
  const spot = props.spotlight ?? spotlightAt(model, step);
  const origin = selected === NO_EDGE ? undefined : model.origin(selected, step);
  const sources = [...spot.sources, origin?.left ?? NO_EDGE, origin?.right ?? NO_EDGE];
  const pinned = [...new Set([spot.edge, origin ? selected : NO_EDGE, ...sources])].filter(
    (edge) => edge !== NO_EDGE && !model.isWord(edge) && include(edge),
  );
  const whole = drawingWhole.value && layout.spans.length <= MOST_EXPORTED;
  const sight: Sight = {
    left: scroll.left / scale,
    top: scroll.top / scale,
    right: (scroll.left + room.width - 12) / scale,
    bottom: (scroll.top + room.height - 12) / scale,
  };
  const { edges, folds } = sceneAt(model, layout, step, pinned, whole ? null : sight);
  const target = edges.find(({ edge }) => edge === spot.edge);

  useFollowing(box, layout, step, model, spot.edge, target?.y, scroll, setScroll);

  const roles = (edge: number) =>
    [
      edge === spot.edge && `active ${spot.motion ?? ""}`,
      sources.includes(edge) && "source",
      edge === selected && "selected",
      marked?.has(edge) && "marked",
      model.inParse(edge, step) && "in-parse",
      model.isComplete(edge) ? "complete" : "incomplete",
      pointed.value && isPointed(model.pointed(edge)) && "pointed",
    ]
      .filter(Boolean)
      .join(" ");
  const drawn = edges.map((placed) => {
    const loop = placed.span.start === placed.span.end ? "loop" : "";
    const classes = `${placed.state} ${loop} ${roles(placed.edge)}`;
    const kind = (placed.edge === spot.edge && spot.kind) || placed.kind;
    // A new key each step makes the active edge's animation start again.
    const place = `${placed.span.start} ${placed.span.end} ${placed.y}`;
    const key = slow && placed.edge === spot.edge ? `${place} ${step}` : place;
    return { placed, classes, kind, key, lit: /active|source|selected|pointed/.test(classes) };
  });
  const stop = target?.edge ?? edges[0]?.edge ?? layout.words.values().next().value;
  const button = (edge: number) => ({
    role: "button" as const,
    tabindex: edge === stop ? 0 : -1,
    "aria-label": model.text(edge),
    "data-edge": edge,
    onClick: () => onSelect?.(edge),
    ...pointing(model.pointed(edge)),
  });

  const positions = layout.xs
    .slice(0, tokens.length + 1)
    .flatMap((x, at) =>
      whole || ((layout.xs[at + 1] ?? x + 20) > sight.left && x - 20 < sight.right) ? at : [],
    );
  // The words stay in sight however far the chart scrolls.
  const line = whole ? baseline : Math.min(sight.bottom - 16, Math.max(sight.top + 18, baseline));
  const looped = new Set(edges.filter(({ y }) => y > baseline).map(({ span }) => span.start));
  const word = (position: number) => {
    const edge = layout.words.get(position) ?? NO_EDGE;
    const known = edge !== NO_EDGE && model.inferredAt[edge] <= step;
    const span = { start: position, end: position + 1 };
    const scanned = model.dot[spot.edge] > 0 && model.event(step)?.rule === "scanner";
    const read = scanned && model.end[spot.edge] === span.end ? "source" : "";
    const state = known ? `${model.addedAt[edge] <= step ? "in-chart" : ""} ${roles(edge)}` : read;
    return (
      <WordLabel
        key={position}
        layout={layout}
        position={position}
        word={tokens[position]}
        class={`chart-word ${state}`}
        {...(known ? button(edge) : pointing(span))}
      />
    );
  };

  const fitting = Math.min(1, Math.max(0.35, layout.room.width / (layout.width * scale)));
  const crowd = opened?.model === model ? opened : undefined;
  const members = crowd?.span.edges.slice(0, presentIn(crowd.span, layout.shownAt, step)) ?? [];
  return (
    <div ref={frame} class="chart-frame">
      <Scroller
        label={`${name}, scrolling`}
        boxRef={box}
        onScroll={({ scrollLeft, scrollTop }) => setScroll({ left: scrollLeft, top: scrollTop })}
      >
        {/* biome-ignore lint/a11y/useSemanticElements: an SVG cannot be a fieldset */}
        <svg
          class="figure chart-figure"
          role="group"
          aria-label={`${name} at step ${step}`}
          data-figure={name}
          width={Math.max(0, Math.floor(layout.width * scale))}
          height={Math.max(0, Math.floor(layout.height * scale))}
          onKeyDown={onKeyDown}
        >
          <g data-zoomed transform={`scale(${scale})`}>
            <path class="chart-legs" d={legs(layout, edges, line)} />
            {[false, true].map((lit) => (
              <g key={String(lit)}>
                {drawn
                  .filter((one) => one.lit === lit)
                  .map(({ placed, classes, kind, key }) => (
                    <path
                      key={key}
                      class={`chart-arc ${classes}`}
                      data-rule={kind}
                      d={arcPath(layout, placed, lit ? "whole" : "top")}
                    />
                  ))}
              </g>
            ))}
            <g>
              {drawn.map(({ placed, classes, kind, key }) => (
                <EdgeLabel
                  key={key}
                  {...letteringOf(placed)}
                  model={model}
                  edge={placed.edge}
                  classes={classes}
                  colour={kind}
                  tabindex={placed.edge === stop ? 0 : -1}
                  onSelect={onSelect}
                />
              ))}
            </g>
            <g>
              {folds.map((fold) => (
                <FoldButton
                  key={`${fold.span.start} ${fold.span.end}`}
                  fold={fold}
                  role="button"
                  tabindex={-1}
                  aria-label={`Open ${fold.about}`}
                  onClick={() => {
                    const left = fold.x > (sight.left + sight.right) / 2;
                    setOpened({ model, span: fold.span, left });
                  }}
                />
              ))}
            </g>
            <g class="chart-line" transform={`translate(0 ${line})`}>
              {line !== baseline && (
                <rect
                  class="chart-band"
                  x={sight.left}
                  y={-18}
                  width={sight.right - sight.left + 20}
                  height={48}
                />
              )}
              <path d={`M${layout.xs[0]} 0H${layout.xs[tokens.length]}`} />
              {positions.filter((at) => at < tokens.length).map(word)}
              {positions.map((at) => (
                <Position
                  key={at}
                  layout={layout}
                  at={at}
                  looped={looped.has(at)}
                  lit={at === model.start[spot.edge] || at === model.end[spot.edge]}
                />
              ))}
            </g>
            {slow && target && spot.motion === "grow" && !drawingWhole.value && (
              <Echoes
                key={step}
                layout={layout}
                target={target}
                sources={edges.filter(({ edge }) => spot.sources.includes(edge))}
              />
            )}
          </g>
        </svg>
      </Scroller>
      <div class="zoom-buttons">
        <IconButton
          icon="minus"
          label={`${name}: zoom out`}
          disabled={zoom < 0.4}
          onClick={() => setZoom(zoom / 1.25)}
        />
        <IconButton
          icon="plus"
          label={`${name}: zoom in`}
          disabled={zoom > 2.4}
          onClick={() => setZoom(zoom * 1.25)}
        />
        <IconButton
          icon="fit"
          label={`${name}: fit`}
          onClick={() => setZoom(zoom === 1 ? fitting : 1)}
        />
      </div>
      {crowd && (
        <Crowd
          key={`${crowd.span.start} ${crowd.span.end}`}
          model={model}
          step={step}
          title={`${plural(members.length, "edge")} over ${crowd.span.start}–${crowd.span.end}`}
          edges={members}
          side={crowd.left ? "left" : "right"}
          onSelect={onSelect}
          onClose={() => {
            setOpened(undefined);
            box.current?.focus({ preventScroll: true });
          }}
        />
      )}
    </div>
  );
}
