import type { Part } from "../parse/part";

export const backtrackingPart: Part = {};
