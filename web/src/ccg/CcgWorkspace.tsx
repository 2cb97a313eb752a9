import { Empty } from "../ui/notices";

export function CcgWorkspace() {
  return <Empty>Not built yet.</Empty>;
}
