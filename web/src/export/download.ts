/** Hand the user a file. */
export function download(name: string, content: string | Blob): void {
  const type = "text/plain;charset=utf-8";
  const url = URL.createObjectURL(
    content instanceof Blob ? content : new Blob([content], { type }),
  );
  Object.assign(document.createElement("a"), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}
