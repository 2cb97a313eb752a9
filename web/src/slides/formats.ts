/** The files that a range of steps can become. Each loads its own library. */
import { fileStem } from "../export/download";
import { figuresOnStage, nameOf } from "../export/picture";
import { paint, toPng } from "../export/raster";
import { markupOf } from "../export/svg";
import { type Request, record } from "./record";
import { svgFrames } from "./svgFrames";

export type Format = "gif" | "png" | "svg" | "beamer";

const GIF_PIXELS = 1920 * 1080;
const PNG_PIXELS = 2560 * 1440;

/** Records the steps, and converts one frame at a time: their pixels would not all fit in memory. */
async function* converted<T>(request: Request, convert: (svg: string) => T | Promise<T>) {
  const frames = svgFrames(await record(request, markupOf));
  for (const [done, svg] of frames.entries()) {
    request.onProgress("Writing", done);
    const frame = await convert(svg);
    request.signal.throwIfAborted();
    yield frame;
  }
}

async function pixelsOf(svg: string): Promise<ImageData> {
  const context = await paint(svg, GIF_PIXELS);
  return context.getImageData(0, 0, context.canvas.width, context.canvas.height);
}

/** `seconds` is how long a GIF shows each frame. */
export async function slidesFile(
  format: Format,
  seconds: number,
  request: Request,
): Promise<[name: string, content: string | Blob]> {
  const stem = fileStem(figuresOnStage().map(nameOf).join(" "));
  const name = `${stem}-steps-${request.steps[0]}-${request.steps.at(-1)}`;
  if (format === "gif") {
    const { animatedGif } = await import("./gif");
    return [`${name}.gif`, await animatedGif(converted(request, pixelsOf), seconds)];
  }
  if (format === "beamer") {
    const [{ beamerDocument }, { marksOf }] = await Promise.all([
      import("./beamer"),
      import("../export/marks"),
    ]);
    return [`${name}.tex`, beamerDocument(await record(request, marksOf))];
  }
  const { numberedZip } = await import("./zip");
  const files = converted(request, (svg) =>
    format === "png" ? toPng(svg, PNG_PIXELS) : new Blob([svg]),
  );
  return [`${name}-${format}.zip`, await numberedZip(files, stem, format)];
}
