/** The chart in its frame: it is laid out for the room that it has, and can be zoomed and scrolled. */
import type { ComponentChildren } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import { drawingPlain, drawingWhole } from "../../../export/picture";
import { SightMap } from "../../../figures/SightMap";
import { typeScale } from "../../../state/preferences";
import { IconButton } from "../../../ui/controls";
import { plural } from "../../../ui/format";
import { useSize } from "../../../ui/measure";
import { Scroller } from "../../../ui/Scroller";
import { type ChartModel, NO_EDGE } from "../model";
import { Crowd } from "./Crowd";
import { Drawing } from "./Drawing";
import { useFollowing } from "./following";
import { type Detail, type Layout, layOut } from "./layout";
import type { Band } from "./rows";
import { sceneAt } from "./scene";
import { isLoop, presentIn, spansOf } from "./spans";
import { NO_SPOTLIGHT, type Spotlight } from "./spotlight";

interface Props {
  model: ChartModel;
  step: number;
  spotlight: Spotlight;
  /** Names the figure in the Export menu. */
  name?: string;
  /** Edges to set apart, such as those that another strategy lacks. */
  marked?: ReadonlySet<number>;
  /** How each marked edge differs from the right chart, if that is why it is marked. */
  faults?: ReadonlyMap<number, string>;
  selected?: number | null;
  onSelect?(edge: number): void;
  /** Which edges have a place in the picture. Keep it the same function from step to step. */
  include?(edge: number): boolean;
  /** The most that it may draw of each edge. */
  detail?: Detail;
  /** A run of the same sentence, with whose chart this one shares its scale. */
  beside?: ChartModel;
  /** What stands at its foot, while the whole chart is in sight. */
  legend?(detail: Detail): ComponentChildren;
}

const everyEdge = () => true;
const MOST_EXPORTED = 5000;
/** Zooming lays the chart out afresh in so many times the room, so that it shows more. */
const ZOOMS = [1, 1.5, 2.25, 3.5, 5];

/** The line and the arcs' tops, for the overview. */
function outlineOf({ bands, xs, baseline, y }: Layout): string {
  const arcs = bands.filter((band) => !isLoop(band));
  const some = arcs.filter((_, at) => at % Math.ceil(arcs.length / 60) === 0);
  const tops = some.map((band) => `M${xs[band.start]} ${y(band, 0)}H${xs[band.end]}`);
  return `M${xs[0]} ${baseline}H${xs.at(-1)}${tops.join("")}`;
}

export function ChartFigure(props: Props) {
  const { model, step, name = "Chart", beside, detail, onSelect, include = everyEdge } = props;
  const box = useRef<HTMLElement>(null);
  const room = useSize(box);
  const [opened, setOpened] = useState<{ model: ChartModel; band: Band; left: boolean }>();
  const [zoom, setZoom] = useState(0);
  const type = typeScale();
  const charts = useMemo(
    () => (beside ? [model, beside] : [model]).map((one) => spansOf(one, include)),
    [model, beside, include],
  );
  const layout = useMemo(() => {
    const [width, height] = [room.width * ZOOMS[zoom], room.height * ZOOMS[zoom]];
    return room.width > 0 && room.height > 0
      ? layOut(charts, { width, height }, type, detail)
      : null;
  }, [charts, room, type, zoom, detail]);
  const outline = useMemo(() => (layout ? outlineOf(layout) : ""), [layout]);

  const plain = drawingPlain.value;
  const spot = plain ? NO_SPOTLIGHT : props.spotlight;
  const origin = plain ? undefined : model.origin(props.selected ?? NO_EDGE, step);
  const selected = origin?.edge ?? NO_EDGE;
  const sources = [...spot.sources, origin?.left ?? NO_EDGE, origin?.right ?? NO_EDGE];
  const pinned = [...new Set([spot.edge, selected, ...sources])].filter(
    (edge) => edge !== NO_EDGE && !model.isWord(edge) && include(edge),
  );
  const { sight, onScroll, centre } = useFollowing(box, room, layout, step, spot.edge);
  const { width = 0, height = 0 } = layout ?? {};
  const whole = drawingWhole.value && charts[0].spans.length <= MOST_EXPORTED;
  const drawn = whole ? { left: 0, top: 0, right: width, bottom: height } : sight;
  const inPart = sight.right - sight.left < width - 2 || sight.bottom - sight.top < height - 2;

  const crowd = opened?.model === model ? opened : undefined;
  const members = crowd?.band.all.edges.slice(
    0,
    presentIn(crowd.band.all, charts[0].shownAt, step),
  );
  return (
    <div class="chart-frame fill">
      <Scroller label={`${name}, scrolling`} boxRef={box} onScroll={onScroll}>
        {layout && (
          <Drawing
            {...{ layout, step, name, spot, sources, selected, onSelect }}
            scene={sceneAt(layout, step, pinned, drawn)}
            sight={drawn}
            marked={props.marked}
            faults={props.faults}
            onOpen={(band, x) =>
              setOpened({ model, band, left: x > (sight.left + sight.right) / 2 })
            }
          />
        )}
      </Scroller>
      <div class="zoom-bar">
        {inPart ? (
          <SightMap {...{ name, width, height, outline, sight }} onMove={centre} />
        ) : (
          layout && props.legend?.(layout.detail)
        )}
        <div class="zoom-buttons">
          <IconButton
            icon="minus"
            label={`${name}: zoom out`}
            disabled={zoom === 0}
            onClick={() => setZoom(zoom - 1)}
          />
          <IconButton
            icon="plus"
            label={`${name}: zoom in`}
            disabled={zoom === ZOOMS.length - 1}
            onClick={() => setZoom(zoom + 1)}
          />
          <IconButton
            icon="fit"
            label={`${name}: fit`}
            disabled={zoom === 0}
            onClick={() => setZoom(0)}
          />
        </div>
      </div>
      {crowd && members && (
        <Crowd
          key={`${crowd.band.start} ${crowd.band.end}`}
          model={model}
          step={step}
          title={`${plural(members.length, "edge")} over ${crowd.band.start}–${crowd.band.end}`}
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
