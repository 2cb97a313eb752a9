/** How the chart's marks are drawn: arcs, labels and folds. */
import type { SVGAttributes } from "preact";
import { GLYPHS } from "../../../stage/rules";
import { isPointed, pointing } from "../../../state/pointer";
import type { ChartModel } from "../model";
import { labelWidth, looseSpaces, scoreWidth } from "./labels";
import type { Layout } from "./layout";
import { CATEGORY_HEIGHT, type Fold, LABEL_HEIGHT, type PlacedEdge } from "./marks";
import type { Band } from "./rows";
import type { Scene } from "./scene";
import { isLoop } from "./spans";

export const NODE_RADIUS = 11;
const BEND = { rules: 20, categories: 10 };

export type Extras = SVGAttributes<SVGGElement>;

/** An arc's top, with a short hook at each end, or else with the legs that carry it to the line. */
export function arcPath(
  layout: Layout,
  { band, x = 0, y }: { band: Band; x?: number; y: number },
  part: "top" | "whole",
): string {
  const [from, to] = [layout.xs[band.start], layout.xs[band.end]];
  const foot = layout.baseline - NODE_RADIUS;
  if (isLoop(band)) {
    const stem = part === "top" ? y - 9 : layout.baseline + NODE_RADIUS;
    // Under a line of words, a stem would cross one of them.
    if (layout.detail === "categories")
      return `M${from} ${layout.baseline + NODE_RADIUS}v4M${from} ${layout.y(band, 0) - 15}V${y}`;
    return `M${from} ${stem}V${y - 9}q0 9 ${x < from ? -10 : 10} 9`;
  }
  const bend = Math.min(BEND[layout.detail], foot - y);
  const low = part === "top" ? y + bend : foot;
  return `M${from} ${low}V${y + bend}q0 ${-bend} ${bend} ${-bend}H${to - bend}q${bend} 0 ${bend} ${bend}V${low}`;
}

type Lettering = Pick<PlacedEdge, "x" | "y" | "width" | "form" | "text" | "score" | "kind">;

export function letteringOf({ x, y, width, form, text, score, kind }: PlacedEdge): Lettering {
  return { x, y, width, form, text, score, kind };
}

function DottedText({ text, width, kind }: Pick<Lettering, "text" | "width" | "kind">) {
  const [, lhs = text, arrow, found, dot, needed] =
    /^(.*?)( → ?)(.*?)( • ?)(.*)$/s.exec(text) ?? [];
  const squeeze = (width - labelWidth(text)) / (looseSpaces(text) || 1) || undefined;
  return (
    <>
      <text class="chart-glyph" x={9.5} y={3}>
        {GLYPHS[kind]}
      </text>
      <text x={16.5} y={4.5}>
        {lhs}
        {arrow && <tspan word-spacing={squeeze}>{arrow}</tspan>}
        {found}
        {dot && (
          <tspan class="chart-dot" word-spacing={squeeze}>
            {dot}
          </tspan>
        )}
        {needed && <tspan class="chart-needed">{needed}</tspan>}
      </text>
    </>
  );
}

export function Label(props: Lettering & Omit<Extras, keyof Lettering>) {
  const { x, y, width, form, text, score, kind, ...rest } = props;
  const [height, textEnd] = [
    form === "rule" ? LABEL_HEIGHT : CATEGORY_HEIGHT,
    width - scoreWidth(score),
  ];
  return (
    <g {...rest} transform={`translate(${x - width / 2} ${y})`}>
      <rect y={-height / 2} width={width} height={height} rx={form === "rule" ? height / 2 : 5} />
      {form === "rule" ? (
        <DottedText text={text} width={textEnd} kind={kind} />
      ) : (
        <text class="chart-category" x={3} y={4.5}>
          {text}
        </text>
      )}
      {score && (
        <text class="chart-score" x={textEnd + 1} y={4.5}>
          {` ${score}`}
        </text>
      )}
    </g>
  );
}

interface EdgeLabelProps extends Lettering {
  model: ChartModel;
  edge: number;
  classes: string;
  /** The colour, if the step overrides that of `kind`. */
  colour: string;
  tabindex: number;
  onSelect?(edge: number): void;
}

/** An edge's label, as a button. It reads a signal, so it is drawn again only for new props. */
export function EdgeLabel({ model, edge, classes, colour, onSelect, ...rest }: EdgeLabelProps) {
  const what = model.pointed(edge);
  // The name begins with what can be seen, for those who speak it.
  const title = rest.score ? `${rest.text} ${rest.score}: ${model.text(edge)}` : model.text(edge);
  return (
    <Label
      {...rest}
      class={`chart-label ${classes} ${isPointed(what) ? "pointed" : ""}`}
      role="button"
      aria-label={title}
      data-edge={edge}
      data-rule={colour}
      onClick={() => onSelect?.(edge)}
      {...pointing(what)}
    />
  );
}

export function FoldButton({ fold, marked, ...rest }: { fold: Fold; marked: boolean } & Extras) {
  return (
    <g
      {...rest}
      class={`chart-fold ${isLoop(fold.band) ? "loops" : ""} ${marked ? "marked" : ""}`}
      transform={`translate(${fold.x} ${fold.y})`}
    >
      <title>{fold.about}</title>
      <rect
        x={-fold.width / 2}
        y={-9}
        width={fold.width}
        height={18}
        rx={isLoop(fold.band) ? 9 : 5}
      />
      <text y={4.5}>{fold.text}</text>
    </g>
  );
}

/** Copies of a new edge's sources, which rise into it and fade. */
export function Echoes(props: { layout: Layout; target: PlacedEdge; sources: PlacedEdge[] }) {
  const { layout, target } = props;
  return (
    <g class="chart-echoes">
      {props.sources.map((source) => {
        const arcs = source.y < layout.baseline && target.y < layout.baseline;
        const style = {
          "--dx": `${target.x - source.x}px`,
          "--dy": `${target.y - source.y}px`,
          "--stretch": (layout.baseline - target.y) / (layout.baseline - source.y),
          transformOrigin: `0 ${layout.baseline}px`,
        };
        return (
          <g key={source.edge} data-rule={source.kind} style={style}>
            {arcs && <path class="chart-echo-arc" d={arcPath(layout, source, "whole")} />}
            <g class="chart-echo">
              <Label {...letteringOf(source)} class="chart-label source" />
            </g>
          </g>
        );
      })}
    </g>
  );
}

/** One quiet upright at each position, as far as its arcs and loops reach. They all share it. */
export function legs(layout: Layout, { edges, plain }: Scene, line: number): string {
  const [hook, hangs] = [0.7 * BEND[layout.detail], layout.detail === "rules"];
  const reach = new Map<number, [top: number, bottom: number]>();
  for (const { band, y } of [...edges, ...plain])
    for (const position of [band.start, band.end]) {
      const [top, bottom] = reach.get(position) ?? [line, line];
      reach.set(position, [Math.min(top, y + hook), hangs ? Math.max(bottom, y - 9) : bottom]);
    }
  return [...reach].map(([at, [top, bottom]]) => `M${layout.xs[at]} ${top}V${bottom}`).join("");
}
