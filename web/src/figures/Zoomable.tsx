import { select } from "d3-selection";
import { type D3ZoomEvent, zoom, zoomIdentity } from "d3-zoom";
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { drawingWhole } from "../export/picture";
import { typeScale } from "../state/preferences";
import { IconButton } from "../ui/controls";
import { useSize } from "../ui/measure";

/** A rectangle, in the drawing's own units. */
export interface Sight {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

interface Props {
  /** Names the figure in the Export menu: "Tree". */
  name: string;
  /** What the figure shows, for screen readers. */
  label: string;
  /** The size of the drawing, which starts at (0, 0). */
  width: number;
  height: number;
  /** A point to keep in sight when the whole drawing would be too small to read. */
  focus?: { x: number; y: number };
  /** Put the drawing at the top, not in the middle: for one that grows downwards. */
  top?: boolean;
  /** The drawing, or a function that draws what lies in sight. */
  children: ComponentChildren | ((sight: Sight) => ComponentChildren);
}

const PADDING = 16;
const LARGEST_FIT = 1.45;
const SMALLEST_READABLE = 0.55;

/** An SVG that fills its parent and fits its drawing to it, until the user pans or zooms. */
export function Zoomable({ name, label, width, height, focus, top, children }: Props) {
  const box = useRef<HTMLDivElement>(null);
  const svg = useRef<SVGSVGElement>(null);
  const room = useSize(box);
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

  const whole = Math.min(
    LARGEST_FIT * typeScale(),
    Math.max(1, room.width - 2 * PADDING) / width,
    Math.max(1, room.height - 2 * PADDING) / height,
  );
  const placed = (scale: number) => {
    const offset = (space: number, size: number, wanted: number, atStart?: boolean) => {
      const spare = space - size * scale;
      if (spare >= 2 * PADDING - 1) return atStart ? PADDING : spare / 2;
      return Math.min(PADDING, Math.max(spare - PADDING, space / 2 - wanted * scale));
    };
    const x = offset(room.width, width, focus?.x ?? width / 2);
    return zoomIdentity.translate(x, offset(room.height, height, focus?.y ?? 0, top)).scale(scale);
  };
  const view = chosen ?? placed(focus ? Math.max(whole, SMALLEST_READABLE) : whole);

  useLayoutEffect(() => {
    if (!svg.current) return;
    // One finger scrolls the page, unless the drawing is larger than its frame.
    const pans = view.k > whole * 1.01;
    behaviour.filter((event) =>
      event.type === "touchstart" ? pans || event.touches.length > 1 : !event.button,
    );
    select(svg.current).call(behaviour).call(behaviour.transform, view).on("dblclick.zoom", null);
  }, [behaviour, view, whole]);

  const sight = (): Sight => {
    if (drawingWhole.value) return { left: 0, top: 0, right: width, bottom: height };
    const [[left, top], [right, bottom]] = [
      view.invert([0, 0]),
      view.invert([room.width, room.height]),
    ];
    return { left, top, right, bottom };
  };
  const scaleBy = (factor: number) => () => {
    const [x, y] = view.invert([room.width / 2, room.height / 2]);
    const scale = Math.min(6, Math.max(0.01, view.k * factor));
    setChosen(
      zoomIdentity
        .translate(room.width / 2, room.height / 2)
        .scale(scale)
        .translate(-x, -y),
    );
  };
  /** Bring a node that the keyboard has reached into sight. */
  const reveal = ({ target }: FocusEvent) => {
    const frame = box.current?.getBoundingClientRect();
    const { x, y } = (target as Element).getBoundingClientRect();
    if (frame && (x < frame.left || x > frame.right || y < frame.top || y > frame.bottom)) {
      const [dx, dy] = [frame.x + frame.width / 2 - x, frame.y + frame.height / 2 - y];
      setChosen(view.translate(dx / view.k, dy / view.k));
    }
  };
  return (
    <div ref={box} class="zoomable" onFocusIn={reveal}>
      {/* biome-ignore lint/a11y/useSemanticElements: an SVG cannot be a fieldset */}
      <svg ref={svg} class="figure" role="group" aria-label={label} data-figure={name}>
        <g data-zoomed transform={view.toString()}>
          {typeof children === "function" ? children(sight()) : children}
        </g>
      </svg>
      <div class="zoom-buttons">
        <IconButton icon="minus" label={`${name}: zoom out`} onClick={scaleBy(1 / 1.3)} />
        <IconButton icon="plus" label={`${name}: zoom in`} onClick={scaleBy(1.3)} />
        <IconButton
          icon="fit"
          label={`${name}: fit`}
          onClick={() => setChosen(chosen || !focus ? null : placed(whole))}
        />
      </div>
    </div>
  );
}
