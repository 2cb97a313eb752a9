import { select } from "d3-selection";
import { type D3ZoomEvent, zoom, zoomIdentity } from "d3-zoom";
import type { ComponentChildren, RefObject } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { drawingWhole } from "../export/picture";
import { typeScale } from "../state/preferences";
import { presenting } from "../state/present";
import { IconButton } from "../ui/controls";
import { useSize } from "../ui/measure";
import type { Sight } from "./fitting";
import { LARGEST_FIT, type Room, SMALLEST_TYPE } from "./fitting";
import { SightMap } from "./SightMap";

interface Props {
  /** Names the figure in the Export menu: "Tree". */
  name: string;
  /** What the figure shows, for screen readers. */
  label: string;
  /** The size of the drawing, which starts at (0, 0). */
  width: number;
  height: number;
  /** The size of its smallest type, in its own units. It shrinks until that is 11 px. */
  smallest?: number;
  /** A path that sketches the drawing, for the overview. */
  outline?: string;
  /** From `useRoom`, for a drawing that is laid out to fit. */
  frame?: RefObject<HTMLDivElement | null>;
  /** A point to keep in sight when the whole drawing would be too small to read. */
  focus?: { x: number; y: number };
  /** Put the drawing at the top, not in the middle: for one that grows downwards. */
  top?: boolean;
  /** The drawing, or a function that draws what lies in sight. */
  children: ComponentChildren | ((sight: Sight) => ComponentChildren);
}

const PADDING = 8;
/** The height of the bar under the drawing, without the overview and with it. */
const BAR = 24;
const TALL_BAR = 40;

/** Present has no zoom buttons. */
const barHeight = () => (presenting.value ? 0 : BAR);

function roomIn(box: Room): Room {
  return {
    width: Math.max(1, box.width - 2 * PADDING),
    height: Math.max(1, box.height - 2 * PADDING - barHeight()),
  };
}

/** The pixels that a drawing can have in the `Zoomable` that is given this `frame`. */
export function useRoom(): { frame: RefObject<HTMLDivElement | null>; room: Room } {
  const frame = useRef<HTMLDivElement>(null);
  const box = useSize(frame);
  return { frame, room: useMemo(() => roomIn(box), [box, barHeight()]) };
}

/**
 * An SVG that fills its parent and fits its drawing to it, until the user pans or zooms.
 * A drawing that would be too small to read is shown in part, over an overview.
 */
export function Zoomable({ name, label, width, height, focus, top, children, ...props }: Props) {
  const own = useRef<HTMLDivElement>(null);
  const frame = props.frame ?? own;
  const svg = useRef<SVGSVGElement>(null);
  const box = useSize(frame);
  const [chosen, setChosen] = useState<typeof zoomIdentity | null>(null);
  const behaviour = useMemo(
    () =>
      zoom<SVGSVGElement, unknown>()
        .scaleExtent([0.01, 6])
        .on("zoom", ({ sourceEvent, transform }: D3ZoomEvent<SVGSVGElement, unknown>) => {
          if (sourceEvent) setChosen(transform);
        }),
    [],
  );

  const room = roomIn(box);
  const whole = Math.min(LARGEST_FIT * typeScale(), room.width / width, room.height / height);
  const readable = Math.max(whole, SMALLEST_TYPE / (props.smallest ?? SMALLEST_TYPE));
  const overflows = (scale: number) =>
    width * scale > room.width + PADDING || height * scale > room.height + PADDING;
  const inPart = overflows(chosen?.k ?? readable);
  const bar = inPart ? TALL_BAR : barHeight();
  const pane = { width: box.width, height: box.height - bar };

  const placed = (scale: number, middle = focus) => {
    const offset = (space: number, size: number, wanted: number, atStart?: boolean) => {
      const spare = space - size * scale;
      if (spare >= 0) return atStart ? Math.min(PADDING, spare / 2) : spare / 2;
      return Math.min(PADDING, Math.max(spare - PADDING, space / 2 - wanted * scale));
    };
    const x = offset(pane.width, width, middle?.x ?? 0);
    return zoomIdentity.translate(x, offset(pane.height, height, middle?.y ?? 0, top)).scale(scale);
  };
  const view = chosen ?? placed(readable);

  useLayoutEffect(() => {
    if (!svg.current) return;
    // One finger scrolls the page, unless the drawing is larger than its frame.
    behaviour.filter((event) =>
      event.type === "touchstart" ? inPart || event.touches.length > 1 : !event.button,
    );
    // Left to itself it would ask the element, and so make the browser lay out twice a frame.
    behaviour.extent([
      [0, 0],
      [pane.width, pane.height],
    ]);
    select(svg.current).call(behaviour).call(behaviour.transform, view).on("dblclick.zoom", null);
  }, [behaviour, view, inPart]);

  const [[left, above], [right, bottom]] = [
    view.invert([0, 0]),
    view.invert([pane.width, pane.height]),
  ];
  const inSight = { left, top: above, right, bottom };
  const sight = () =>
    drawingWhole.value ? { left: 0, top: 0, right: width, bottom: height } : inSight;
  const scaleBy = (factor: number) => () => {
    const [x, y] = view.invert([pane.width / 2, pane.height / 2]);
    const scale = Math.min(6, Math.max(0.01, view.k * factor));
    setChosen(
      zoomIdentity
        .translate(pane.width / 2, pane.height / 2)
        .scale(scale)
        .translate(-x, -y),
    );
  };
  /** Bring a node that the keyboard has reached into sight. */
  const reveal = ({ target }: FocusEvent) => {
    if (!svg.current?.contains(target as Element)) return;
    const seen = svg.current.getBoundingClientRect();
    const { x, y } = (target as Element).getBoundingClientRect();
    if (x < seen.left || x > seen.right || y < seen.top || y > seen.bottom) {
      const [dx, dy] = [seen.x + seen.width / 2 - x, seen.y + seen.height / 2 - y];
      setChosen(view.translate(dx / view.k, dy / view.k));
    }
  };
  return (
    <div ref={frame} class="zoomable" onFocusIn={reveal} style={{ "--bar": `${bar}px` }}>
      {/* biome-ignore lint/a11y/useSemanticElements: an SVG cannot be a fieldset */}
      <svg ref={svg} class="figure" role="group" aria-label={label} data-figure={name}>
        <g data-zoomed transform={view.toString()}>
          {typeof children === "function" ? children(sight()) : children}
        </g>
      </svg>
      <div class="zoom-bar">
        {inPart && (
          <SightMap
            {...{ name, width, height }}
            outline={props.outline}
            sight={inSight}
            onMove={(x, y) => setChosen(placed(view.k, { x, y }))}
          />
        )}
        <div class="zoom-buttons">
          <IconButton icon="minus" label={`${name}: zoom out`} onClick={scaleBy(1 / 1.3)} />
          <IconButton icon="plus" label={`${name}: zoom in`} onClick={scaleBy(1.3)} />
          <IconButton
            icon="fit"
            label={`${name}: fit`}
            onClick={() => setChosen(chosen || !inPart ? null : placed(whole))}
          />
        </div>
      </div>
    </div>
  );
}
