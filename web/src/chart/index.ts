import type { Part } from "../parse/part";

export const chartPart: Part = {};
