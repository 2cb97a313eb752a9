/** The marks that make up the chart: arcs, labels, folds and the line of words. */
import type { SVGAttributes } from "preact";
import { GLYPHS } from "../../stage/rules";
import { isPointed, pointing } from "../../state/pointer";
import { textWidth } from "../../ui/measure";
import { fitText, labelWidth, looseSpaces } from "./labels";
import { type Layout, WORD_TRIM } from "./layout";
import type { ChartModel } from "./model";
import type { Fold, PlacedEdge } from "./scene";

const NODE_RADIUS = 10;
const BEND = 20;

type Extras = SVGAttributes<SVGGElement>;

/** An arc's top, with a short hook at each end, or else the legs that carry it to its positions. */
export function arcPath(layout: Layout, { span, x, y }: PlacedEdge, part: "top" | "whole"): string {
  const [from, to] = [layout.xs[span.start], layout.xs[span.end]];
  const foot = layout.baseline - NODE_RADIUS;
  if (from === to) {
    const stem = part === "top" ? y - 9 : layout.baseline + NODE_RADIUS;
    return `M${from} ${stem}V${y - 9}q0 9 ${x < from ? -10 : 10} 9`;
  }
  const bend = Math.min(BEND, foot - y);
  const low = part === "top" ? y + bend : foot;
  return `M${from} ${low}V${y + bend}q0 ${-bend} ${bend} ${-bend}H${to - bend}q${bend} 0 ${bend} ${bend}V${low}`;
}

type Lettering = Pick<PlacedEdge, "x" | "y" | "width" | "text" | "kind">;

function Label(props: Lettering & { title?: string } & Omit<Extras, keyof Lettering>) {
  const { x, y, width, text, kind, title, ...rest } = props;
  const [, lhs = text, arrow, found, dot, needed] =
    /^(.*?)( → ?)(.*?)( • ?)(.*)$/s.exec(text) ?? [];
  const squeeze = (width - labelWidth(text)) / (looseSpaces(text) || 1) || undefined;
  return (
    <g {...rest} transform={`translate(${x - width / 2} ${y})`}>
      {title && <title>{title}</title>}
      <rect y={-9.5} width={width} height={19} rx={9.5} />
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
  const [what, title] = [model.pointed(edge), model.text(edge)];
  return (
    <Label
      {...rest}
      title={title}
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

export function letteringOf({ x, y, width, text, kind }: PlacedEdge): Lettering {
  return { x, y, width, text, kind };
}

export function FoldButton({ fold, ...rest }: { fold: Fold } & Extras) {
  return (
    <g {...rest} class="chart-fold" transform={`translate(${fold.x} ${fold.y})`}>
      <title>{fold.about}</title>
      <rect x={-fold.width / 2} y={-9} width={fold.width} height={18} rx={5} />
      <text y={4}>{fold.text}</text>
    </g>
  );
}

export function WordLabel(props: { layout: Layout; position: number; word: string } & Extras) {
  const { layout, position, word, ...rest } = props;
  const [from, to] = [layout.xs[position], layout.xs[position + 1]];
  const room = to - from - WORD_TRIM + 0.5;
  const text = fitText(word, (cut) => textWidth(cut, 15, 600) <= room);
  const width = textWidth(text, 15, 600) + 14;
  return (
    <g {...rest} transform={`translate(${(from + to) / 2} 0)`}>
      <title>{word}</title>
      <rect x={-width / 2} y={-12} width={width} height={24} rx={7} />
      <text y={5}>{text}</text>
    </g>
  );
}

export function Position(props: { layout: Layout; at: number; lit: boolean; looped: boolean }) {
  return (
    <g
      class={`chart-position ${props.lit ? "lit" : ""}`}
      transform={`translate(${props.layout.xs[props.at]} 0)`}
    >
      {props.looped && <path class="chart-loop" d="M-4 9C-17 30 17 30 4 9" />}
      <circle r={NODE_RADIUS} />
      <text y={3.8} font-size={props.at > 99 ? 9 : 11}>
        {props.at}
      </text>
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
export function legs(layout: Layout, edges: readonly PlacedEdge[], line: number): string {
  const reach = new Map<number, [top: number, bottom: number]>();
  for (const { span, y } of edges)
    for (const position of [span.start, span.end]) {
      const [top, bottom] = reach.get(position) ?? [line, line];
      reach.set(position, [Math.min(top, y + 14), Math.max(bottom, y - 9)]);
    }
  return [...reach].map(([at, [top, bottom]]) => `M${layout.xs[at]} ${top}V${bottom}`).join("");
}
