import { lazy } from "../ui/lazy";
import { CfgWorkspace } from "./CfgWorkspace";
import { isCcg } from "./state";

const CcgWorkspace = lazy(async () => (await import("./ccg/CcgWorkspace")).CcgWorkspace);

export function ParseWorkspace() {
  return isCcg.value ? <CcgWorkspace /> : <CfgWorkspace />;
}
