/** Answers that have one item a line. */

export const withLine = (text: string, line: string) => `${text.trimEnd()}\n${line}`.trimStart();

export const withoutLastLine = (text: string) => text.trimEnd().split("\n").slice(0, -1).join("\n");
