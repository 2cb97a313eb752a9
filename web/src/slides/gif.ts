/** An animated GIF, written a frame at a time. Each frame holds only the pixels that changed. */
import { applyPalette, GIFEncoder, quantize } from "gifenc";

const UNCHANGED = 255;
/** Paper, fills and inks keep their exact colours, or what is rubbed out would leave a trace. */
const EXACT = 63;
const KEEP_FRAME = 1;

/** At most 255 colours for `pixels`, and the index of each pixel's. */
function indexed(pixels: Uint32Array): { palette: number[][]; indices: Uint8Array } {
  const counts = new Map<number, number>();
  for (const pixel of pixels) counts.set(pixel, (counts.get(pixel) ?? 0) + 1);
  const commonest = [...counts].sort((a, b) => b[1] - a[1]).slice(0, EXACT);
  const exact = new Map(commonest.map(([pixel], index) => [pixel, index]));
  const rest = new Uint8Array(pixels.filter((pixel) => !exact.has(pixel)).buffer);
  const palette = [
    ...commonest.map(([pixel]) => [...new Uint8Array(Uint32Array.of(pixel).buffer, 0, 3)]),
    ...(rest.length > 0 ? quantize(rest, UNCHANGED - EXACT) : []),
  ];
  const nearest = applyPalette(rest, palette);
  const indices = new Uint8Array(pixels.length);
  let next = 0;
  pixels.forEach((pixel, at) => {
    indices[at] = exact.get(pixel) ?? nearest[next++];
  });
  return { palette, indices };
}

/** The GIF loops, and shows each of `images` for so many seconds. */
export async function animatedGif(images: AsyncIterable<ImageData>, seconds: number) {
  const encoder = GIFEncoder();
  let before: Uint32Array | null = null;
  for await (const { data, width, height } of images) {
    const pixels = new Uint32Array(data.buffer);
    const changed: number[] = [];
    for (let at = 0; at < pixels.length; at++) if (pixels[at] !== before?.[at]) changed.push(at);
    const { palette, indices } = indexed(new Uint32Array(changed).map((at) => pixels[at]));
    const frame = new Uint8Array(pixels.length).fill(UNCHANGED);
    changed.forEach((at, nth) => {
      frame[at] = indices[nth];
    });
    encoder.writeFrame(frame, width, height, {
      palette: Array.from({ length: UNCHANGED + 1 }, (_, index) => palette[index] ?? [0, 0, 0]),
      delay: 1000 * seconds,
      transparent: before !== null,
      transparentIndex: UNCHANGED,
      dispose: KEEP_FRAME,
    });
    before = pixels;
  }
  encoder.finish();
  return new Blob([encoder.bytes()], { type: "image/gif" });
}
