/** What a figure has drawn, as plain shapes and texts in the order of painting. */
import { SVGPathData } from "svg-pathdata";
import { type Colour, colourOf } from "./colour";
import { contentOf } from "./picture";

export type Point = readonly [x: number, y: number];

export type Outline =
  | { kind: "rectangle"; from: Point; to: Point; radius: number }
  | { kind: "circle"; centre: Point; radius: number }
  /** A piece is one point, for a line to it, or three, for a cubic curve. */
  | { kind: "path"; parts: Array<{ start: Point; pieces: Point[][]; closed: boolean }> };

export interface Shape {
  outline: Outline;
  fill?: Colour;
  stroke?: Colour & { width: number; dashes: number[]; roundCap: boolean; roundJoin: boolean };
}

/** A stretch of text in one look. */
export interface Run {
  text: string;
  colour: Colour;
  size: number;
  bold: boolean;
  italic: boolean;
  mono: boolean;
}

export interface Label {
  runs: Run[];
  /** A point of the baseline, and where in the text that lies. */
  at: Point;
  anchor: "left" | "middle" | "right";
  /** How wide the page drew it. */
  width: number;
  /** Clockwise, in degrees. */
  angle: number;
  struck?: boolean;
  underlined?: boolean;
  /** The colour that keeps lines clear of it. */
  halo?: Colour;
}

export type Mark = Shape | Label;

/** From an element's units to the figure's, and how much of the element shows through its groups. */
interface Setting {
  matrix: DOMMatrix;
  opacity: number;
}

const UNPAINTED = "defs, title, desc, clipPath, mask, marker, pattern, symbol";

function place({ a, b, c, d, e, f }: DOMMatrix, x: number, y: number): Point {
  return [a * x + c * y + e, b * x + d * y + f];
}

function scaleOf({ a, b, c, d }: DOMMatrix): number {
  return Math.sqrt(Math.abs(a * d - b * c));
}

function paintOf(style: CSSStyleDeclaration, name: "fill" | "stroke", within: number) {
  if (/^(none|url)/.test(style[name])) return undefined;
  const { hex, opacity } = colourOf(style[name]);
  const showing = opacity * Number(style[`${name}Opacity`]) * within;
  return showing > 0 ? { hex, opacity: showing } : undefined;
}

function pathOutline(data: string, matrix: DOMMatrix): Outline {
  const parts: Extract<Outline, { kind: "path" }>["parts"] = [];
  const at = (x: number, y: number) => place(matrix, x, y);
  const path = new SVGPathData(data).toAbs().normalizeST().qtToC().normalizeHVZ(false).aToC();
  for (const command of path.commands) {
    const part = parts[parts.length - 1];
    if (command.type === SVGPathData.MOVE_TO)
      parts.push({ start: at(command.x, command.y), pieces: [], closed: false });
    else if (command.type === SVGPathData.LINE_TO) part.pieces.push([at(command.x, command.y)]);
    else if (command.type === SVGPathData.CURVE_TO) {
      const { x1, y1, x2, y2, x, y } = command;
      part.pieces.push([at(x1, y1), at(x2, y2), at(x, y)]);
    } else part.closed = true;
  }
  return { kind: "path", parts: parts.filter(({ pieces }) => pieces.length > 0) };
}

function outlineOf(element: SVGGeometryElement, matrix: DOMMatrix): Outline | null {
  const given = (name: string) => element.getAttribute(name) ?? "0";
  const path = (data: string) => pathOutline(data, matrix);
  if (element instanceof SVGPathElement) return path(element.getAttribute("d") ?? "");
  if (element instanceof SVGLineElement)
    return path(`M${["x1", "y1", "x2", "y2"].map(given).join(" ")}`);
  if (element instanceof SVGPolylineElement) return path(`M${given("points")}`);
  if (element instanceof SVGPolygonElement) return path(`M${given("points")}Z`);
  const { x, y, width, height } = element.getBBox();
  if (width <= 0 || height <= 0) return null;
  const [across, down] = [width / 2, height / 2];
  if (element instanceof SVGCircleElement) {
    const centre = place(matrix, x + across, y + down);
    return { kind: "circle", centre, radius: across * scaleOf(matrix) };
  }
  if (element instanceof SVGEllipseElement) {
    const half = (by: number) => `a${across} ${down} 0 0 0 ${by} 0`;
    return path(`M${x} ${y + down}${half(width)}${half(-width)}Z`);
  }
  if (Math.abs(matrix.b) > 1e-6) return path(`M${x} ${y}h${width}v${height}h${-width}Z`);
  const rounding = Number.parseFloat(getComputedStyle(element).rx) || Number(given("rx"));
  return {
    kind: "rectangle",
    from: place(matrix, x, y),
    to: place(matrix, x + width, y + height),
    radius: Math.min(rounding, across, down) * scaleOf(matrix),
  };
}

function shapesOf(element: SVGGeometryElement, { matrix, opacity }: Setting): Shape[] {
  const style = getComputedStyle(element);
  const [fill, line] = [paintOf(style, "fill", opacity), paintOf(style, "stroke", opacity)];
  const outline = (fill || line) && outlineOf(element, matrix);
  if (!outline) return [];
  const length = (css: string) => Number.parseFloat(css) * scaleOf(matrix);
  // Dashes are measured along the length that the element claims.
  const claimed = Number(element.getAttribute("pathLength"));
  const dash = (css: string) => length(css) * (claimed ? element.getTotalLength() / claimed : 1);
  const stroke = line && {
    ...line,
    width: length(style.strokeWidth),
    dashes: style.strokeDasharray === "none" ? [] : style.strokeDasharray.split(",").map(dash),
    roundCap: style.strokeLinecap === "round",
    roundJoin: style.strokeLinejoin === "round",
  };
  if (outline.kind !== "path" || (fill && outline.parts.length > 0))
    return [{ outline, fill, stroke }];
  // Lines that share a path for speed are separate marks: each may stay from step to step.
  return outline.parts.map((part) => ({ outline: { kind: "path", parts: [part] }, stroke }));
}

/** The runs of a `<text>`, in groups: a `<tspan>` with a place of its own starts a new one. */
function groupedRuns(text: SVGTextElement, { matrix, opacity }: Setting): Run[][] {
  const groups: Run[][] = [[]];
  let afterSpace = true;
  const visit = (element: Element, showing: number) => {
    const style = getComputedStyle(element);
    const keepsSpaces = style.whiteSpace.startsWith("pre");
    for (const node of element.childNodes) {
      if (node instanceof SVGTSpanElement) {
        if (node.matches("[x], [y], [dx], [dy]")) groups.push([]);
        visit(node, showing * Number(getComputedStyle(node).opacity));
      } else if (node instanceof Text) {
        const spaced = keepsSpaces ? node.data : node.data.replace(/[ \t\n\r]+/g, " ");
        const shown = afterSpace && !keepsSpaces ? spaced.replace(/^ /, "") : spaced;
        if (!shown) continue;
        afterSpace = shown.endsWith(" ");
        groups[groups.length - 1].push({
          text: shown,
          colour: paintOf(style, "fill", showing) ?? { hex: "000000", opacity: 0 },
          size: Number.parseFloat(style.fontSize) * scaleOf(matrix),
          bold: Number(style.fontWeight) >= 600,
          italic: style.fontStyle !== "normal",
          mono: style.fontFamily.includes("monospace"),
        });
      }
    }
  };
  visit(text, opacity);
  return groups.filter((runs) => runs.length > 0);
}

/** The browser has laid the text out, so it knows where each group of runs begins and ends. */
function labelsOf(text: SVGTextElement, setting: Setting): Label[] {
  const { matrix, opacity } = setting;
  const style = getComputedStyle(text);
  const groups = groupedRuns(text, setting);
  const count = text.getNumberOfChars();
  const [start, end] = style.direction === "rtl" ? ["right", "left"] : ["left", "right"];
  const anchor = ({ start, end }[style.textAnchor] ?? "middle") as Label["anchor"];
  let next = 0;
  return groups.flatMap((runs) => {
    const first = next;
    const whole = runs.map((run) => run.text).join("");
    next += whole.length;
    if (first >= count || !whole.trim()) return [];
    const letters = Array.from({ length: Math.min(next, count) - first }, (_, at) =>
      text.getExtentOfChar(first + at),
    );
    const left = Math.min(...letters.map(({ x }) => x));
    const right = Math.max(...letters.map(({ x, width }) => x + width));
    const x = { left, middle: (left + right) / 2, right }[anchor];
    return {
      runs,
      at: place(matrix, x, text.getStartPositionOfChar(first).y),
      anchor,
      width: (right - left) * scaleOf(matrix),
      angle: (Math.atan2(matrix.b, matrix.a) * 180) / Math.PI,
      struck: style.textDecorationLine.includes("line-through"),
      underlined: style.textDecorationLine.includes("underline"),
      halo: style.paintOrder.startsWith("stroke") ? paintOf(style, "stroke", opacity) : undefined,
    };
  });
}

export function marksOf(figure: SVGSVGElement): Mark[] {
  const content = contentOf(figure);
  const fromScreen = DOMMatrix.fromMatrix(content.getScreenCTM() ?? undefined).inverse();
  const within = (parent: Element, showing: number): Mark[] =>
    [...parent.children].flatMap((element) => {
      if (!(element instanceof SVGGraphicsElement) || element.matches(UNPAINTED)) return [];
      const style = getComputedStyle(element);
      const opacity = showing * Number(style.opacity);
      if (style.display === "none" || style.visibility !== "visible" || opacity === 0) return [];
      const setting = () => ({
        matrix: fromScreen.multiply(element.getScreenCTM() ?? undefined),
        opacity,
      });
      if (element instanceof SVGTextElement) return labelsOf(element, setting());
      if (element instanceof SVGGeometryElement) return shapesOf(element, setting());
      return within(element, opacity);
    });
  return within(content, 1);
}
