import type { View } from "../../stage/Stage";
import { lazy } from "../../ui/lazy";
import { arrival } from "../workbench/arrival";
import { AS_READ } from "../workbench/ReadingLine";

const LoadedArrival = lazy(async () => (await import("./Arrival")).Arrival, { quiet: true });

export function Arrival() {
  return arrival.value && <LoadedArrival />;
}

export const asReadView: View = {
  id: AS_READ,
  title: "As read",
  Picture: lazy(async () => (await import("./AsRead")).AsRead),
  Options: lazy(async () => (await import("./AsRead")).AsReadOptions, { quiet: true }),
  live: true,
};
