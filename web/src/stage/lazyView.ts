import { signal } from "@preact/signals";
import { lazy } from "../ui/lazy";
import type { View } from "./Stage";

/** What a view is, apart from the names that its tab needs before its code has come. */
export type ViewParts = Omit<View, "id" | "title">;

/** A view whose code is downloaded when it is first shown. */
export function lazyView(
  id: string,
  title: string | (() => string),
  load: () => Promise<ViewParts>,
): View {
  const loaded = signal<ViewParts | null>(null);
  const Waiting = lazy(async () => {
    loaded.value = await load();
    return loaded.value.Picture;
  });
  return new Proxy({ id, Picture: Waiting } as View, {
    get(names, key: keyof ViewParts | "id" | "title") {
      if (key === "title") return typeof title === "string" ? title : title();
      return key === "id" ? id : (loaded.value ?? names)[key];
    },
  });
}
