import { XzReadableStream } from "xz-decompress";

const GZIP = 0x1f;

/** A .bin is a zip packed whole by xz, or by gzip if the Python that built the site had no xz. */
export async function unzipped(response: Response): Promise<ArrayBuffer> {
  const packed = new Uint8Array(await response.arrayBuffer());
  const stream = new Blob([packed]).stream();
  return new Response(
    packed[0] === GZIP
      ? stream.pipeThrough(new DecompressionStream("gzip"))
      : new XzReadableStream(stream),
  ).arrayBuffer();
}
