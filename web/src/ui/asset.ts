import { type ReadonlySignal, signal } from "@preact/signals";
import { fetchAsset } from "./files";

/** A JSON file of the release. It is fetched when first shown, and again if that failed. */
export function jsonAsset<T>(path: string): ReadonlySignal<T | "failed" | null> {
  const load = async () => {
    if (content.peek() !== null && content.peek() !== "failed") return;
    content.value = await fetchAsset(path)
      .then((text): T => JSON.parse(text))
      .catch(() => "failed" as const);
  };
  const content = signal<T | "failed" | null>(null, { watched: () => void load() });
  return content;
}
