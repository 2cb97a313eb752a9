/** Marks as TikZ commands, with real text, and with one named style for each look. */
import type { Colour } from "./colour";
import { latexDocument, latexText } from "./latex";
import type { Label, Mark, Outline, Point, Run, Shape } from "./marks";
import type { Box, Size } from "./svg";

const POINTS_A_PIXEL = 0.75;
/** TeX can hold no length over 16,383 points. */
const LONGEST_SIDE = 8000;
const ANCHORS = { left: "base west", middle: "base", right: "base east" };
const STRIKE =
  "path picture={\\draw (path picture bounding box.west) -- (path picture bounding box.east);}";

/** TeX's letters are not the page's, and a label must not outgrow the place that was left for it. */
const ROOM = String.raw`% room=N narrows a label that would be over N points wide.
\tikzset{room/.style={execute at begin node={\setbox0=\hbox\bgroup}, execute at end node={\egroup
  \ifdim\wd0>#1pt\resizebox{#1pt}{\height}{\box0}\else\box0\fi}}}%`;

function round(value: number): number {
  return Math.round(value * 100) / 100;
}

function options(...all: Array<string | false | undefined>): string {
  return all.filter(Boolean).join(", ");
}

function typeface({ bold, italic, mono }: Run): string {
  return `${mono ? "\\ttfamily" : ""}${bold ? "\\bfseries" : ""}${italic ? "\\itshape" : ""}`;
}

/** Writes one picture, and remembers the colours and styles that its commands need. */
export class TikzPicture {
  private readonly colours = new Set<string>();
  private readonly styles = new Map<string, string>();
  private readonly scale: number;

  constructor(private readonly size: Size) {
    this.scale = Math.min(POINTS_A_PIXEL, LONGEST_SIDE / Math.max(size.width, size.height));
  }

  /** The command for a mark that is moved by `shift`. Equal marks give equal commands. */
  command(mark: Mark, shift: Point): string {
    const point = ([x, y]: Point) =>
      `(${round((x + shift[0]) * this.scale)},${round((y + shift[1]) * this.scale)})`;
    if ("outline" in mark)
      return `\\path[${this.shapeStyle(mark)}] ${this.outline(mark.outline, point)};`;
    const text = mark.underlined ? `\\underline{${this.text(mark.runs)}}` : this.text(mark.runs);
    const room = Math.ceil(round(mark.width * this.scale)) + 1;
    return `\\node[${this.labelStyle(mark)}, room=${room}] at ${point(mark.at)} {${text}};`;
  }

  /** The name of a hexadecimal colour. */
  colour(hex: string): string {
    this.colours.add(hex);
    return `c${hex}`;
  }

  /** What must come before the picture, with all colours that have been named. */
  definitions(): string[] {
    return [ROOM, ...[...this.colours].map((hex) => `\\definecolor{c${hex}}{HTML}{${hex}}%`)];
  }

  /** The environment around `commands`. */
  environment(commands: readonly string[]): string {
    const [width, height] = [this.size.width, this.size.height].map((n) => round(n * this.scale));
    return [
      "\\begin{tikzpicture}[x=1pt, y=-1pt, inner sep=0pt, outer sep=0pt,",
      ...[...this.styles].map(([look, name]) => `  ${name}/.style={${look}},`),
      "]",
      `\\useasboundingbox (0,0) rectangle (${width},${height});`,
      ...commands,
      "\\end{tikzpicture}",
    ].join("\n");
  }

  private length(pixels: number): string {
    return `${round(pixels * this.scale)}pt`;
  }

  private style(kind: string, look: string): string {
    if (!this.styles.has(look)) this.styles.set(look, `${kind} ${this.styles.size + 1}`);
    return this.styles.get(look) as string;
  }

  private paint(key: "fill" | "draw" | "text", { hex, opacity }: Colour): string {
    return options(`${key}=${this.colour(hex)}`, opacity < 1 && `${key} opacity=${round(opacity)}`);
  }

  private shapeStyle({ outline, fill, stroke }: Shape): string {
    const given = stroke?.dashes ?? [];
    const dashes = (given.length % 2 ? [...given, ...given] : given).map(
      (dash, at) => `${at % 2 ? "off" : "on"} ${this.length(dash)}`,
    );
    const radius = outline.kind === "rectangle" ? outline.radius : 0;
    const look = options(
      fill && this.paint("fill", fill),
      stroke && `${this.paint("draw", stroke)}, line width=${this.length(stroke.width)}`,
      dashes.length > 0 && `dash pattern=${dashes.join(" ")}`,
      stroke?.roundCap && "line cap=round",
      stroke?.roundJoin && "line join=round",
      radius > 0 && `rounded corners=${this.length(radius)}`,
    );
    return this.style(fill ? "area" : "line", look);
  }

  private outline(outline: Outline, point: (at: Point) => string): string {
    if (outline.kind === "rectangle")
      return `${point(outline.from)} rectangle ${point(outline.to)}`;
    if (outline.kind === "circle")
      return `${point(outline.centre)} circle[radius=${this.length(outline.radius)}]`;
    const piece = ([first, second, third]: string[]) =>
      third ? `.. controls ${first} and ${second} .. ${third}` : `-- ${first}`;
    return outline.parts
      .flatMap(({ start, pieces, closed }) => [
        point(start),
        ...pieces.map((points) => piece(points.map(point))),
        ...(closed ? ["-- cycle"] : []),
      ])
      .join(" ");
  }

  private font(run: Run): string {
    const size = this.length(run.size);
    return `\\fontsize{${size}}{${size}}\\sffamily${typeface(run)}`;
  }

  private labelStyle({ runs: [first], anchor, angle, struck, halo }: Label): string {
    const look = options(
      `anchor=${ANCHORS[anchor]}`,
      `font=${this.font(first)}`,
      halo && `${this.paint("fill", halo)}, inner ysep=${this.length(1)}`,
      this.paint("text", first.colour),
      round(angle) !== 0 && `rotate=${round(-angle)}`,
      struck && STRIKE,
    );
    return this.style("text", look);
  }

  /** The node has the look of the first run. The others say how they differ from it. */
  private text(runs: readonly Run[]): string {
    const [first] = runs;
    return runs
      .map((run) => {
        const font = this.font(run) === this.font(first) ? "" : `\\normalfont${this.font(run)}`;
        const { hex } = run.colour;
        const colour = hex === first.colour.hex ? "" : `\\color{${this.colour(hex)}}`;
        // The empty group keeps a space that the run begins with.
        return font || colour ? `{${font}${colour}{}${latexText(run.text)}}` : latexText(run.text);
      })
      .join("");
  }
}

/** A whole document with the marks that lie in `box`. */
export function tikzDocument(marks: readonly Mark[], box: Box): string {
  const picture = new TikzPicture(box);
  const commands = marks.map((mark) => picture.command(mark, [-box.x, -box.y]));
  const body = [...picture.definitions(), picture.environment(commands)].join("\n");
  return latexDocument(body, ["tikz"]);
}
