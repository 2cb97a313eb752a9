/** The chart at one step: arcs over the words, and self-loops below them. */

import { useState } from "preact/hooks";
import { drawingWhole } from "../../../export/picture";
import type { Sight } from "../../../figures/fitting";
import { isPointed, pointed, pointing } from "../../../state/pointer";
import { NO_EDGE } from "../model";
import { useRush } from "../rush";
import { Line } from "./Line";
import type { Layout } from "./layout";
import { Peek, plainArcAt } from "./Peek";
import type { Band } from "./rows";
import type { Scene } from "./scene";
import { arcPath, Echoes, EdgeLabel, FoldButton, legs, letteringOf } from "./shapes";
import { isLoop } from "./spans";
import type { Spotlight } from "./spotlight";

interface Props {
  layout: Layout;
  scene: Scene;
  sight: Sight;
  step: number;
  name: string;
  spot: Spotlight;
  sources: readonly number[];
  selected: number;
  marked?: ReadonlySet<number>;
  faults?: ReadonlyMap<number, string>;
  onSelect?(edge: number): void;
  /** Lists the edges of a span, which was pressed at `x`. */
  onOpen(band: Band, x: number): void;
}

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

export function Drawing(props: Props) {
  const { layout, scene, sight, step, name, spot, sources, selected, marked, onSelect } = props;
  const { model, scale, baseline } = layout;
  const slow = useRush(step) === "slow";
  const [hovered, setHovered] = useState<Band>();

  const roles = (edge: number) =>
    [
      edge === spot.edge && `active ${spot.motion ?? ""}`,
      edge === spot.edge && model.addedAt[edge] === step && "entering",
      sources.includes(edge) && "source",
      edge === selected && "selected",
      marked?.has(edge) && "marked",
      props.faults?.get(edge),
      model.inParse(edge, step) && "in-parse",
      model.isComplete(edge) ? "complete" : "incomplete",
      pointed.value && isPointed(model.pointed(edge)) && "pointed",
    ]
      .filter(Boolean)
      .join(" ");
  const drawn = scene.edges.map((placed) => {
    const { edge, band, state, y } = placed;
    const classes = `${state} ${isLoop(band) ? "loop" : ""} ${roles(edge)}`;
    const kind = (edge === spot.edge && spot.kind) || placed.kind;
    // A new key each step makes the active edge's animation start again.
    const key = `${band.start} ${band.end} ${y} ${slow && edge === spot.edge ? step : ""} ${placed.form === "rule"}`;
    return { placed, classes, kind, key, lit: /active|source|selected|pointed/.test(classes) };
  });
  const labelled = drawn.filter(({ placed }) => placed.form !== "none");
  const target = scene.edges.find(({ edge }) => edge === spot.edge);
  const stop = target?.edge ?? labelled[0]?.placed.edge ?? layout.words.values().next().value;

  const word = (position: number) => {
    const edge = layout.words.get(position) ?? NO_EDGE;
    const span = { start: position, end: position + 1 };
    if (edge === NO_EDGE || model.inferredAt[edge] > step) {
      const scanned = spot.sources.length > 0 && model.ruleOf(spot.edge) === "scanner";
      const read = scanned && model.end[spot.edge] === span.end;
      return { class: `chart-word ${read ? "source" : ""}`, ...pointing(span) };
    }
    return {
      class: `chart-word ${model.addedAt[edge] <= step ? "in-chart" : ""} ${roles(edge)}`,
      role: "button" as const,
      tabindex: edge === stop ? 0 : -1,
      "aria-label": model.text(edge),
      "data-edge": edge,
      onClick: () => onSelect?.(edge),
      ...pointing(span),
    };
  };
  const underPointer = (event: MouseEvent) => {
    const { left, top } = (event.currentTarget as SVGElement).getBoundingClientRect();
    const [x, y] = [(event.clientX - left) / scale, (event.clientY - top) / scale];
    const onLabel = (event.target as Element).closest("[role=button]");
    return { x, band: onLabel ? undefined : plainArcAt(layout, scene, x, y) };
  };
  const isMarked = (band: Band) =>
    marked !== undefined &&
    marked.size > 0 &&
    band.all.edges.some((edge) => marked.has(edge) && layout.shownAt[edge] <= step);
  const plain = Map.groupBy(
    scene.plain,
    ({ band, complete }) =>
      `${complete ? "complete" : "incomplete"} ${isMarked(band) ? "marked" : ""}`,
  );

  // The words stay in sight however far the chart scrolls.
  const line = Math.min(sight.bottom - 16 - layout.wordsDepth, Math.max(sight.top + 18, baseline));
  const loops = layout.detail === "rules" ? scene.edges.filter(({ band }) => isLoop(band)) : [];
  return (
    // biome-ignore lint/a11y/useSemanticElements: an SVG cannot be a fieldset
    <svg
      class={`figure chart-figure of-${layout.detail} ${hovered ? "on-arc" : ""}`}
      role="group"
      aria-label={`${name} at step ${step}`}
      data-figure={name}
      width={Math.floor(layout.width * scale)}
      height={Math.floor(layout.height * scale)}
      onKeyDown={onKeyDown}
      onPointerMove={(event) => setHovered(underPointer(event).band)}
      onPointerLeave={() => setHovered(undefined)}
      onClick={(event) => {
        const { x, band } = underPointer(event);
        if (band) props.onOpen(band, x);
      }}
    >
      <g data-zoomed transform={`scale(${scale})`}>
        <path class="chart-legs" d={legs(layout, scene, line)} />
        <g>
          {[...plain].map(([look, arcs]) => (
            <path
              key={look}
              class={`chart-plain ${look}`}
              d={arcs.map((arc) => arcPath(layout, arc, "top")).join("")}
            />
          ))}
        </g>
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
          {scene.folds.map((fold) => (
            <FoldButton
              key={`${fold.band.start} ${fold.band.end}`}
              fold={fold}
              marked={isLoop(fold.band) && isMarked(fold.band)}
              role="button"
              tabindex={-1}
              aria-label={`Open ${fold.about}`}
              onClick={() => props.onOpen(fold.band, fold.x)}
            />
          ))}
        </g>
        <g>
          {labelled.map(({ placed, classes, kind, key }) => (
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
        <Line
          {...{ layout, sight, word }}
          y={line}
          lit={[model.start[spot.edge], model.end[spot.edge]]}
          looped={new Set(loops.map(({ band }) => band.start))}
        />
        {!drawingWhole.value && <Peek {...{ layout, scene, sight, step, hovered }} />}
        {slow && target && spot.motion === "grow" && !drawingWhole.value && (
          <Echoes
            key={step}
            layout={layout}
            target={target}
            sources={scene.edges.filter(({ edge }) => spot.sources.includes(edge))}
          />
        )}
      </g>
    </svg>
  );
}
