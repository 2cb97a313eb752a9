/** What the Export menu offers: whatever the views now on screen have put forward. */
import { useLayoutEffect, useRef } from "preact/hooks";

export interface Offer {
  /** The menu's heading for it: "Tree", "Table", "Trace". */
  group: string;
  /** "LaTeX", "CSV". */
  title: string;
  file: string;
  make(): string | Blob | Promise<string | Blob>;
}

const sources = new Set<{ current: readonly Offer[] }>();

/** Offer these exports for as long as the calling component is shown. */
export function useExports(offers: readonly Offer[]): void {
  const latest = useRef(offers);
  latest.current = offers;
  useLayoutEffect(() => {
    sources.add(latest);
    return () => {
      sources.delete(latest);
    };
  }, []);
}

export function currentOffers(): Offer[] {
  return [...sources].flatMap((source) => source.current);
}
