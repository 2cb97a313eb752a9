/** A figure as SVG that needs no style sheet. */
import { colourOf } from "./colour";
import { contentOf } from "./picture";

export interface Size {
  width: number;
  height: number;
}

export interface Box extends Size {
  x: number;
  y: number;
}

const INHERITED = `fill fill-opacity stroke stroke-width stroke-dasharray stroke-linecap
  stroke-linejoin stroke-opacity font-family font-size font-style font-weight font-variant-numeric
  letter-spacing text-anchor text-rendering dominant-baseline paint-order visibility direction
  white-space-collapse`.split(/\s+/);
const OWN: Record<string, string> = {
  opacity: "1",
  display: "inline",
  transform: "none",
  "text-decoration-line": "none",
  "unicode-bidi": "normal",
};
const MARGIN = 16;

function plainColour(value: string): string {
  if (!/^(color|okl|lab|lch)/.test(value)) return value;
  const { hex, opacity } = colourOf(value);
  const channels = hex.match(/../g)?.map((pair) => Number.parseInt(pair, 16));
  return `rgba(${channels?.join(", ")}, ${opacity})`;
}

/** Turns what the style sheets say about `from` and its descendants into attributes of a copy. */
function copyLook(from: Element, to: Element, inherited: readonly string[]): void {
  const style = getComputedStyle(from);
  for (const { name } of [...to.attributes])
    if (/^(class|style|tabindex|role|aria-|data-)/.test(name)) to.removeAttribute(name);
  const values = INHERITED.map((name) => style.getPropertyValue(name));
  INHERITED.forEach((name, at) => {
    if (values[at] === inherited[at]) to.removeAttribute(name);
    else to.setAttribute(name, plainColour(values[at]));
  });
  for (const [name, usual] of Object.entries(OWN)) {
    const value = style.getPropertyValue(name);
    if (value !== usual) to.setAttribute(name.replace(/-line$/, ""), value);
  }
  if (style.translate !== "none") {
    const shift = `translate(${style.translate.replaceAll("px", "")})`;
    to.setAttribute("transform", `${shift} ${to.getAttribute("transform") ?? ""}`);
  }
  [...from.children].forEach((child, at) => {
    copyLook(child, to.children[at], values);
  });
}

/** The figure as it stands, as one `<g>`. */
export function markupOf(figure: SVGSVGElement): string {
  const copy = document.createElementNS(figure.namespaceURI, "g");
  copy.append(...figure.cloneNode(true).childNodes);
  copyLook(figure, copy, []);
  for (const name of Object.keys(OWN)) copy.removeAttribute(name);
  copy.children[[...figure.children].indexOf(contentOf(figure))]?.removeAttribute("transform");
  return new XMLSerializer().serializeToString(copy);
}

/** What the figure covers, with a margin. */
export function boxOf(figure: SVGSVGElement): Box {
  const { x, y, width, height } = contentOf(figure).getBBox();
  return {
    x: Math.floor(x - MARGIN),
    y: Math.floor(y - MARGIN),
    width: Math.ceil(width + 2 * MARGIN),
    height: Math.ceil(height + 2 * MARGIN),
  };
}

/** A whole file, with `markup` on paper of a hexadecimal colour. */
export function svgDocument({ x, y, width, height }: Box, paper: string, markup: string): string {
  const size = `width="${width}" height="${height}"`;
  return (
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="${x} ${y} ${width} ${height}">` +
    `<rect x="${x}" y="${y}" ${size} fill="#${paper}"/>` +
    // XML has no way to write most control characters.
    `${markup.replace(/(?![\t\n\r])\p{Cc}|\p{Cs}|[\ufffe\uffff]/gu, "\ufffd")}</svg>`
  );
}
