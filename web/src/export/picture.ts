/** Any `<svg data-figure="Name">` on the page, as a self-contained SVG or a PNG. */
import { signal } from "@preact/signals";
import type { Offer } from "./offers";

/** True for a moment while a figure is exported. A figure that culls should then draw all. */
export const drawingWhole = signal(false);
/** True for a moment while a figure is exported without its step's highlight. */
export const drawingPlain = signal(false);

const INHERITED = `fill fill-opacity stroke stroke-width stroke-dasharray stroke-linecap
  stroke-linejoin stroke-opacity font-family font-size font-style font-weight font-variant-numeric
  text-anchor dominant-baseline paint-order visibility direction white-space-collapse`.split(/\s+/);
const OWN: Record<string, string> = {
  opacity: "1",
  display: "inline",
  transform: "none",
  translate: "none",
  "text-decoration-line": "none",
  "unicode-bidi": "normal",
};
const MARGIN = 16;
const LONGEST_SIDE = 16_000;
/** iOS draws nothing on a canvas of more than 16,777,216. */
const MOST_PIXELS = 16_000_000;

let palette: CanvasRenderingContext2D | null = null;

/** Drawing programs do not know newer colour spaces, which computed styles keep. */
function plainColour(value: string): string {
  if (!/^(color|okl|lab|lch)/.test(value)) return value;
  palette ??= document.createElement("canvas").getContext("2d", { willReadFrequently: true });
  if (!palette) return value;
  palette.clearRect(0, 0, 1, 1);
  palette.fillStyle = value;
  palette.fillRect(0, 0, 1, 1);
  const [red, green, blue, alpha] = palette.getImageData(0, 0, 1, 1).data;
  return `rgba(${red}, ${green}, ${blue}, ${(alpha / 255).toFixed(3)})`;
}

/** Turns what the style sheets say about `from` into attributes of its copy. */
function copyLook(from: Element, to: Element, isRoot: boolean): void {
  const style = getComputedStyle(from);
  const parent = isRoot || !from.parentElement ? null : getComputedStyle(from.parentElement);
  for (const { name } of [...to.attributes])
    if (/^(class|style|tabindex|role|aria-|data-)/.test(name)) to.removeAttribute(name);
  for (const name of INHERITED) {
    const value = style.getPropertyValue(name);
    if (value !== parent?.getPropertyValue(name)) to.setAttribute(name, plainColour(value));
  }
  if (isRoot) return;
  const shift =
    style.translate === "none" ? "" : `translate(${style.translate.replaceAll("px", "")})`;
  for (const [name, usual] of Object.entries(OWN)) {
    const value = style.getPropertyValue(name);
    if (value !== usual && name !== "translate")
      to.setAttribute(name === "text-decoration-line" ? "text-decoration" : name, value);
  }
  if (shift) to.setAttribute("transform", `${shift} ${to.getAttribute("transform") ?? ""}`);
}

function snapshot(figure: SVGSVGElement): { text: string; width: number; height: number } {
  for (const animation of figure.getAnimations({ subtree: true })) animation.cancel();
  const copy = figure.cloneNode(true) as SVGSVGElement;
  const copies = [copy, ...copy.querySelectorAll("*")];
  [figure, ...figure.querySelectorAll("*")].forEach((from, at) => {
    copyLook(from, copies[at], at === 0);
  });
  // A zoomable figure is exported whole, at its own size.
  const content = figure.querySelector<SVGGElement>(":scope > [data-zoomed]");
  if (content) copy.children[[...figure.children].indexOf(content)].removeAttribute("transform");
  const box = (content ?? figure).getBBox();
  const [x, y] = [box.x - MARGIN, box.y - MARGIN];
  const [width, height] = [box.width, box.height].map((side) => Math.ceil(side + 2 * MARGIN));
  const paper = document.createElementNS(figure.namespaceURI, "rect");
  const fill = getComputedStyle(document.documentElement).getPropertyValue("--paper");
  for (const [name, value] of Object.entries({ x, y, width, height, fill, stroke: "none" }))
    paper.setAttribute(name, String(value));
  copy.prepend(paper);
  for (const [name, value] of Object.entries({ width, height, viewBox: [x, y, width, height] }))
    copy.setAttribute(name, String(value).replaceAll(",", " "));
  // XML has no way to write most control characters.
  const text = new XMLSerializer()
    .serializeToString(copy)
    .replace(/(?![\t\n\r])\p{Cc}/gu, "\ufffd");
  return { text, width, height };
}

async function wholeSnapshot(figure: SVGSVGElement) {
  drawingWhole.value = true;
  try {
    await new Promise((drawn) => setTimeout(drawn, 50));
    return snapshot(figure);
  } finally {
    drawingWhole.value = false;
  }
}

async function toSvg(figure: SVGSVGElement): Promise<Blob> {
  return new Blob([(await wholeSnapshot(figure)).text], { type: "image/svg+xml" });
}

async function toPng(figure: SVGSVGElement): Promise<Blob> {
  const { text, width, height } = await wholeSnapshot(figure);
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(text.toWellFormed())}`;
  await image.decode();
  const scale = Math.min(
    2,
    LONGEST_SIDE / Math.max(width, height),
    Math.sqrt(MOST_PIXELS / (width * height)),
  );
  const canvas = document.createElement("canvas");
  [canvas.width, canvas.height] = [width * scale, height * scale];
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve, reject) =>
    canvas.toBlob((png) => (png ? resolve(png) : reject(new Error("The picture is too large.")))),
  );
}

export function pictureOffers(): Offer[] {
  return [...document.querySelectorAll<SVGSVGElement>("svg[data-figure]")].flatMap((figure) => {
    const group = figure.dataset.figure ?? "";
    const name = group.toLowerCase().replace(/[^a-z0-9]+/g, "-");
    return [
      { group, title: "SVG", file: `${name}.svg`, make: () => toSvg(figure) },
      { group, title: "PNG", file: `${name}.png`, make: () => toPng(figure) },
    ];
  });
}
