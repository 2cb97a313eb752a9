/** An SVG file as pixels. */

const LONGEST_SIDE = 16_000;
/** iOS draws nothing on a canvas of more than 16,777,216. */
const MOST_PIXELS = 16_000_000;

/** Paints `svg` at twice its size, or as near to that as `pixels` allows. */
export async function paint(svg: string, pixels = MOST_PIXELS) {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const { width, height } = image;
  const scale = Math.min(
    2,
    LONGEST_SIDE / Math.max(width, height),
    Math.sqrt(pixels / (width * height)),
  );
  const canvas = new OffscreenCanvas(Math.floor(width * scale), Math.floor(height * scale));
  const context = canvas.getContext("2d", { willReadFrequently: true });
  if (!context) throw new Error("The picture is too large.");
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  return context;
}

export async function toPng(svg: string, pixels?: number): Promise<Blob> {
  return (await paint(svg, pixels)).canvas.convertToBlob();
}
