/** A drawing squeezed into a strip, with a frame round the part in sight. */
import type { Sight } from "./fitting";

interface Props {
  name: string;
  width: number;
  height: number;
  outline: string | undefined;
  sight: Sight;
  /** Bring this point of the drawing to the middle. */
  onMove(x: number, y: number): void;
}

const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

export function SightMap({ name, width, height, outline, sight, onMove }: Props) {
  const [left, right] = [Math.max(0, sight.left), Math.min(width, sight.right)];
  const [top, bottom] = [Math.max(0, sight.top), Math.min(height, sight.bottom)];
  const drag = (event: PointerEvent) => {
    const strip = event.currentTarget as HTMLElement;
    if (event.type === "pointerdown") strip.setPointerCapture(event.pointerId);
    if (!strip.hasPointerCapture(event.pointerId)) return;
    const box = strip.getBoundingClientRect();
    onMove(
      (width * (event.clientX - box.x)) / box.width,
      (height * (event.clientY - box.y)) / box.height,
    );
  };
  const nudge = (event: KeyboardEvent) => {
    if (!(event.key in ARROWS)) return;
    event.preventDefault();
    const [across, down] = ARROWS[event.key];
    onMove(
      (sight.left + sight.right + across * (sight.right - sight.left)) / 2,
      (sight.top + sight.bottom + down * (sight.bottom - sight.top)) / 2,
    );
  };
  return (
    <button
      type="button"
      class="sight-map"
      aria-label={`${name}: overview`}
      title="Drag, or use the arrow keys"
      onPointerDown={drag}
      onPointerMove={drag}
      onKeyDown={nudge}
    >
      <svg viewBox={`0 0 ${width} ${height}`} preserveAspectRatio="none" aria-hidden="true">
        <rect
          x={left}
          y={top}
          width={Math.max(0, right - left)}
          height={Math.max(0, bottom - top)}
        />
        <path d={outline} />
      </svg>
    </button>
  );
}
