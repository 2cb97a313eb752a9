/** Hand the user a file. */
export function download(name: string, content: string | Blob): void {
  const type = "text/plain;charset=utf-8";
  const url = URL.createObjectURL(
    content instanceof Blob ? content : new Blob([content], { type }),
  );
  Object.assign(document.createElement("a"), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

/** A title as the first part of a file's name: "Viterbi table" gives "viterbi-table". */
export function fileStem(title: string): string {
  return title.toLowerCase().replace(/[^\p{L}\p{M}\p{N}]+/gu, "-");
}
