import type { Part } from "../parse/part";

export const tablesPart: Part = {};
