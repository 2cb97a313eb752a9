/** A scene as SVG: the cells in sight, with their entries, outlines and back-pointers. */
import type { RuleKind } from "../../stage/rules";
import { isPointed, pointed } from "../../state/pointer";
import { type Box, grown, type Point } from "./boxes";
import { type Chip, idOf, labelWidth, PADDING, plainWidth, TYPE } from "./chips";
import { keyOf, type Span, sameSpan } from "./grid";
import type { Moment, Spot, Working } from "./props";
import { useReuse } from "./reuse";
import { heatStyle, SHADES, Shades, shadeOf } from "./Shades";
import { type Scene, smallType, WORKING_LEADING } from "./scene";
import type { Viewport } from "./viewport";

function EntryChip(props: { chip: Chip; span: Span; state: string; kind?: RuleKind }) {
  const { chip, span, state, kind } = props;
  const { entry, lines, score, stacked, light, pinned, zoom, x, y, width, height } = chip;
  const middle = x + width / 2;
  const baseline = (line: number) =>
    y +
    height / 2 +
    TYPE * zoom * (line + 0.86 - (Math.max(1, lines.length) + (stacked ? 1 : 0)) / 2);
  if (!entry)
    return (
      <text class="more" x={middle} y={baseline(0)}>
        {score}
      </text>
    );
  const beside = score !== "" && !stacked;
  const half = beside ? (zoom * (labelWidth(lines[0]) + PADDING + plainWidth(score))) / 2 : 0;
  const shade = entry.heat === undefined ? undefined : shadeOf(entry.heat);
  const tone = shade === undefined ? "" : shade > SHADES * 0.7 ? "heated hot" : "heated";
  const looks: Record<string, unknown> = { beside, light, pinned, quiet: entry.quiet };
  const title = entry.title ?? (score !== (entry.value ?? "") && `${entry.label} ${entry.value}`);
  return (
    <g
      class={["entry", state, tone, ...Object.keys(looks).filter((look) => looks[look])].join(" ")}
      style={shade === undefined ? undefined : heatStyle(shade)}
      font-size={TYPE * zoom}
      data-rule={kind}
      data-fault={entry.fault}
      data-entry={`${entry.label} ${keyOf(span)}`}
    >
      {title && <title>{title}</title>}
      <rect x={x} y={y} width={width} height={height} rx={3.5 * zoom} />
      {lines.map((line, at) => (
        <text key={at} class="label" x={middle - half} y={baseline(at)}>
          {line}
        </text>
      ))}
      {score && (
        <text class="value" x={middle + half} y={baseline(stacked ? lines.length : 0)}>
          {score}
        </text>
      )}
    </g>
  );
}

function WorkingText({ lines, box }: { lines: Working; box: NonNullable<Scene["working"]> }) {
  return (
    <g class="working" font-size={box.size}>
      {lines.map((runs, line) => (
        <text key={line} x={box.x} y={box.y + box.size * (1 + line * WORKING_LEADING)}>
          {runs.map(({ text, side }, at) => (
            <tspan key={at} class={side === undefined ? undefined : `side-${side % 2}`}>
              {text}
            </tspan>
          ))}
        </text>
      ))}
    </g>
  );
}

const pathOf = (way: readonly Point[]) =>
  `M${way.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`).join("L")}`;

export function Cells({ view, moment, scene }: { view: Viewport; moment: Moment; scene: Scene }) {
  const { current, selected, hovered, sources = [], links = [], kind = "combine" } = moment;
  const { layout, spans, slotOf } = view;
  const { grid } = layout;
  const reuse = useReuse();

  const linked = new Set(links.flat().map(({ id }) => id));
  const lights = hovered !== undefined && pointed.value?.label !== undefined;
  const stateOf = (span: Span, { entry }: Chip) => {
    if (!entry) return "";
    const is = (spot?: Spot | null) => sameSpan(span, spot) && spot?.id === idOf(entry);
    if (is(current)) return "current";
    const lit = lights && isPointed({ ...span, label: entry.label }) ? " lit" : "";
    const side = sources.findIndex(is);
    if (side >= 0) return `source side-${side % 2}${lit}`;
    if (is(selected)) return `selected${lit}`;
    return (linked.has(idOf(entry)) ? "linked" : links.length ? "unlinked" : "") + lit;
  };
  const contents = ({ span, chips, heading }: Scene["cells"][number], slot: number) => {
    const states = chips.map((chip) => stateOf(span, chip));
    // A cell that holds more than it shows, with no room to count them, has a corner turned down.
    const held = moment.entries(span.start, span.end)?.length ?? 0;
    const hides = chips.length > 0 && chips.length < held && chips.every(({ entry }) => entry);
    const corner = ({ x, y, width }: Box) => `M${x + width - 1} ${y + 1}v6l-6 -6z`;
    const inputs = [
      layout,
      slot,
      chips,
      hides,
      !heading,
      sameSpan(span, current) && kind,
      ...states,
    ];
    return reuse(keyOf(span), inputs, () => (
      <g key={slot}>
        {heading && (
          <text class="span" x={heading.x} y={heading.y + heading.height}>
            {`${span.start}–${span.end}`}
          </text>
        )}
        {chips.map((chip, at) => (
          <EntryChip
            key={at}
            chip={chip}
            span={span}
            state={states[at]}
            kind={states[at] === "current" ? kind : undefined}
          />
        ))}
        {hides && <path class="dog-ear" d={corner(grid.box(span))} />}
      </g>
    ));
  };
  const written = scene.cells
    .filter(({ chips, heading }) => chips.length > 0 || heading)
    .map((cell, at) => ({ cell, slot: layout.form ? slotOf(cell.span) : at }))
    .sort((a, b) => a.slot - b.slot);
  // An entry stands out by itself, and may reach past its cell.
  const outline = (spot: Spot | null | undefined, state: string) =>
    spot &&
    grid.has(spot) && (
      <rect
        class={`outline ${state} ${spot.id === undefined || layout.heading ? "" : "unlined"}`}
        {...grown(grid.box(spot), layout.form ? -1 : 0)}
      />
    );

  return (
    <g class={layout.form ? "written" : undefined}>
      <Shades grid={grid} spans={spans} entries={moment.entries} />
      {sources.map((source, at) => (
        <g key={at}>
          {!source.word && !sameSpan(source, current) && outline(source, `source side-${at % 2}`)}
        </g>
      ))}
      {moment.faulty?.map((span) => (
        <g key={keyOf(span)}>{outline(span, "faulty")}</g>
      ))}
      {outline(hovered, "pointed")}
      {outline(selected, "selected")}
      <path class="link" d={scene.links.map(pathOf).join("")} />
      <g data-rule={kind}>
        {outline(current, "current")}
        {scene.live.map(pathOf).map((d, at) => (
          <path key={`${at}${d}`} class="link live" d={d} pathLength={1} />
        ))}
        {moment.working && scene.working && (
          <WorkingText lines={moment.working} box={scene.working} />
        )}
      </g>
      <g font-size={smallType(layout)}>{written.map(({ cell, slot }) => contents(cell, slot))}</g>
    </g>
  );
}
