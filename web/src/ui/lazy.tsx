import { signal } from "@preact/signals";
import type { ComponentType } from "preact";
import { STALL_MS } from "../engine/workerProxy";
import { Button } from "./controls";
import { whileDownloading } from "./downloads";
import { Empty } from "./notices";

/** A component whose code is downloaded when it is first shown. A `quiet` one is blank till then. */
export function lazy<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
  { quiet = false } = {},
): ComponentType<Props> {
  const loaded = signal<ComponentType<Props> | "failed" | null>(null);
  let asked = false;
  return function Lazy(props: Props) {
    if (!asked) {
      asked = true;
      setTimeout(() => {
        loaded.value ??= "failed"; // If it comes after all, it is shown.
      }, STALL_MS);
      whileDownloading(load())
        .catch(() => "failed" as const)
        .then((outcome) => {
          loaded.value = outcome;
        });
    }
    const Loaded = loaded.value;
    if (quiet && (Loaded === null || Loaded === "failed")) return null;
    if (Loaded === null) return <Empty>Loading…</Empty>;
    if (Loaded !== "failed") return <Loaded {...props} />;
    return (
      <Empty>
        <p>This part of Edgewise could not be downloaded. Your work is kept.</p>
        <Button onClick={() => location.reload()}>Reload</Button>
      </Empty>
    );
  };
}
