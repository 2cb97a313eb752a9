/** Numbered files in a zip. */
import { Zip, ZipDeflate, ZipPassThrough } from "fflate?zip";

/** The files are named `stem-001.svg` and so on. PNG is compressed already. */
export async function numberedZip(
  files: AsyncIterable<Blob>,
  stem: string,
  extension: "svg" | "png",
): Promise<Blob> {
  const parts: Blob[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    parts.push(new Blob([bytes]));
  });
  let count = 0;
  for await (const file of files) {
    const name = `${stem}-${String(++count).padStart(3, "0")}.${extension}`;
    const entry = extension === "png" ? new ZipPassThrough(name) : new ZipDeflate(name);
    zip.add(entry);
    entry.push(new Uint8Array(await file.arrayBuffer()), true);
  }
  zip.end();
  return new Blob(parts, { type: "application/zip" });
}
