export type Cell = string | number | null;

/** A spreadsheet would run text that starts like a formula. An apostrophe keeps it text. */
function cell(value: Cell): string {
  if (typeof value !== "string") return String(value ?? "");
  const text = /^[\s\u200b-\u200f\u2066-\u2069]*[=+\-@＝＋－＠]|^[\t\r]/.test(value)
    ? `'${value}`
    : value;
  // Where the list separator is a semicolon, a spreadsheet splits there, inside quotes or not.
  const inert = text.replace(/([;\t\r\n])(?=[ "]*[=+\-@])/g, "$1'");
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** Rows as CSV. The byte-order mark makes Excel read it as UTF-8. */
export function toCsv(rows: ReadonlyArray<readonly Cell[]>): string {
  return `\ufeff${rows.map((row) => `${row.map(cell).join(",")}\r\n`).join("")}`;
}
