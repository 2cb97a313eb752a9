import type { Part } from "../part";
import { parses, TreesView } from "./TreesView";

export const treesPart: Part = {
  algorithms: [{ name: "auto", title: "Fast engine", group: "No animation", views: [] }],
  views: [{ id: "trees", title: "Trees", Picture: TreesView, source: parses }],
};
