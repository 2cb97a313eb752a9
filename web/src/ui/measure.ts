/** Sizes of text and of elements, for figures that lay themselves out. */
import type { RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

const context = document.createElement("canvas").getContext("2d");
const widths = new Map<string, number>();
let family = "";

/** The width in pixels of `text` in the page's typeface. */
export function textWidth(text: string, size = 14, weight = 400): number {
  const key = `${size} ${weight} ${text}`;
  let width = widths.get(key);
  if (width === undefined) {
    family ||= getComputedStyle(document.body).fontFamily;
    if (context) context.font = `${weight} ${size}px ${family}`;
    width = context?.measureText(text).width ?? text.length * size * 0.6;
    if (widths.size > 50_000) widths.clear();
    widths.set(key, width);
  }
  return width;
}

/** The inner size of an element, kept up to date. It is 0 by 0 only before the first paint. */
export function useSize(ref: RefObject<HTMLElement | null>): { width: number; height: number } {
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const element = ref.current;
    if (!element) return;
    const measure = () => {
      const { clientWidth: width, clientHeight: height } = element;
      setSize((old) => (old.width === width && old.height === height ? old : { width, height }));
    };
    measure();
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    return () => observer.disconnect();
  }, [ref]);
  return size;
}

/**
 * A ref for an element that, once it has needed more height, keeps it until `epoch` changes, so
 * that the picture beside it does not jump at each step.
 */
export function useKeptHeight<E extends HTMLElement>(epoch: unknown): RefObject<E | null> {
  const ref = useRef<E>(null);
  useLayoutEffect(() => {
    const element = ref.current;
    if (!element) return;
    let [width, frame] = [0, 0];
    const observer = new ResizeObserver(
      ([
        {
          borderBoxSize: [size],
        },
      ]) => {
        const kept = width === 0 || width === size.inlineSize ? `${size.blockSize}px` : "";
        width = size.inlineSize;
        frame = requestAnimationFrame(() => element.style.setProperty("min-height", kept));
      },
    );
    observer.observe(element);
    return () => {
      observer.disconnect();
      cancelAnimationFrame(frame);
      element.style.minHeight = "";
    };
  }, [epoch]);
  return ref;
}
