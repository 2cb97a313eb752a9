/** Any `<svg data-figure="Name">` on the page can be exported. The code for it loads on demand. */
import { signal } from "@preact/signals";

/** True for a moment while a figure is exported. A figure that culls should then draw all. */
export const drawingWhole = signal(false);
/** True for a moment while a figure is exported without its step's highlight. */
export const drawingPlain = signal(false);

export function figuresOnPage(): SVGSVGElement[] {
  return [...document.querySelectorAll<SVGSVGElement>("svg[data-figure]")];
}

/** The figures that a player's steps change: not those in the column beside them. */
export function figuresOnStage(): SVGSVGElement[] {
  return figuresOnPage().filter((figure) => !figure.closest(".aside"));
}

export function nameOf(figure: SVGSVGElement): string {
  return figure.dataset.figure ?? "";
}

/** What is exported of a figure, in its own units: one that zooms is taken at its own size. */
export function contentOf(figure: SVGSVGElement): SVGGraphicsElement {
  return figure.querySelector<SVGGElement>(":scope > [data-zoomed]") ?? figure;
}
