import type { Part } from "../parse/part";

export const workbenchPart: Part = {};
