import { Empty } from "../ui/notices";

export function TreebankWorkspace() {
  return <Empty>Not built yet.</Empty>;
}
