import type { Part } from "../parse/part";

export const explainPart: Part = {};
