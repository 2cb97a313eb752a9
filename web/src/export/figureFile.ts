/** One figure, as it stands, in a file. */
import { token } from "./colour";
import { marksOf } from "./marks";
import { atRest, nextPaint, schemeOnPage, whilePosed } from "./pose";
import { toPng } from "./raster";
import { boxOf, markupOf, svgDocument } from "./svg";
import { tikzDocument } from "./tikz";

export type FigureFormat = "SVG" | "PNG" | "TikZ";

export async function figureFile(
  figure: SVGSVGElement,
  format: FigureFormat,
  highlight: boolean,
): Promise<string | Blob> {
  const text = await whilePosed(highlight, async () => {
    await nextPaint();
    // TikZ has no paper of its own, and will be put on white.
    return format === "TikZ"
      ? atRest("light", () => tikzDocument(marksOf(figure), boxOf(figure)))
      : atRest(schemeOnPage(), () =>
          svgDocument(boxOf(figure), token("--paper"), markupOf(figure)),
        );
  });
  if (format === "PNG") return toPng(text);
  return format === "SVG" ? new Blob([text], { type: "image/svg+xml" }) : text;
}
