/** The page's colours, for programs that know no style sheets and no newer colour spaces. */

export interface Colour {
  /** As in "2456C9". */
  hex: string;
  opacity: number;
}

const known = new Map<string, Colour>();

/** A colour in any notation of CSS. */
export function colourOf(css: string): Colour {
  let colour = known.get(css);
  if (!colour) {
    const pixel = new OffscreenCanvas(1, 1).getContext("2d") as OffscreenCanvasRenderingContext2D;
    pixel.fillStyle = css;
    pixel.fillRect(0, 0, 1, 1);
    const [red, green, blue, alpha] = pixel.getImageData(0, 0, 1, 1).data;
    const hex = ((red << 16) | (green << 8) | blue).toString(16).toUpperCase().padStart(6, "0");
    colour = { hex, opacity: Number((alpha / 255).toFixed(2)) };
    known.set(css, colour);
  }
  return colour;
}

/** A colour of tokens.css, such as "--paper", in hexadecimal. */
export function token(name: string, within: Element = document.documentElement): string {
  return colourOf(getComputedStyle(within).getPropertyValue(name)).hex;
}
