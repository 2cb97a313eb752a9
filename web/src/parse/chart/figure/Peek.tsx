/** What the chart draws less of gets its whole label back while it is pointed at. */
import type { Sight } from "../../../figures/fitting";
import { isPointed, pointed } from "../../../state/pointer";
import type { Layout } from "./layout";
import type { Band } from "./rows";
import { calloutIn, type Scene } from "./scene";
import { arcPath, Label, letteringOf } from "./shapes";

const REACH = 5;

/** The span whose plain arc is nearest to a point, if any is within reach. */
export function plainArcAt({ xs }: Layout, scene: Scene, x: number, y: number): Band | undefined {
  return scene.plain
    .filter((arc) => Math.abs(arc.y - y) <= REACH && xs[arc.band.start] < x && x < xs[arc.band.end])
    .sort((a, b) => Math.abs(a.y - y) - Math.abs(b.y - y))[0]?.band;
}

function peekedEdge({ model, bands, shownAt }: Layout, scene: Scene, step: number, hovered?: Band) {
  if (hovered) {
    const isLabelled = (edge: number) => scene.edges.some((one) => one.edge === edge);
    return hovered.all.ranked.find((edge) => shownAt[edge] <= step && !isLabelled(edge));
  }
  const at = pointed.value;
  const band = at?.rule
    ? bands.find(({ start, end }) => start === at.start && end === at.end)
    : undefined;
  return band?.all.ranked.find(
    (edge) => model.inferredAt[edge] <= step && isPointed(model.pointed(edge), at),
  );
}

export function Peek(props: {
  layout: Layout;
  scene: Scene;
  sight: Sight;
  step: number;
  hovered?: Band;
}) {
  const { layout, scene, sight, step } = props;
  const edge = peekedEdge(layout, scene, step, props.hovered);
  const { whole, known } =
    (edge !== undefined && calloutIn(scene, layout, edge, step, sight)) || {};
  if (!whole || whole === known) return null;
  const look = `pointed ${layout.model.isComplete(whole.edge) ? "complete" : "incomplete"}`;
  return (
    <g class="chart-peek" data-rule={whole.kind}>
      <path class={`chart-arc ${look}`} d={arcPath(layout, whole, "whole")} />
      <Label {...letteringOf(whole)} class={`chart-label source ${look}`} />
    </g>
  );
}
