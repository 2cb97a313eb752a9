import type { Part } from "../part";
import { Analysis } from "./Analysis";
import { Problems, problemCount } from "./Problems";

export const workbenchPart: Part = {
  panels: [
    { id: "problems", title: "Problems", badge: problemCount, Content: Problems },
    { id: "analysis", title: "Analysis", Content: Analysis },
  ],
};
