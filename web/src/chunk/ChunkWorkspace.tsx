import { Empty } from "../ui/notices";

export function ChunkWorkspace() {
  return <Empty>Not built yet.</Empty>;
}
