/** A recording as one Beamer frame, with an overlay for each step. */
import { latexDocument, latexText } from "../export/latex";
import type { Label, Mark } from "../export/marks";
import { TikzPicture } from "../export/tikz";
import { HEADING_SIZE, layOut, type Slot } from "./layout";
import { overlaid, overlayRange } from "./overlays";
import type { Caption, Recording } from "./record";

/** A line of the caption holds at least so many letters, and is so many points high. */
const LINE = { letters: 95, points: 11 };
const MARGIN_POINTS = 16;

function headingLabel({ text, at, width }: NonNullable<Slot["heading"]>, ink: string): Label {
  const look = { size: HEADING_SIZE, bold: true, italic: false, mono: false };
  const runs = [{ text, colour: { hex: ink, opacity: 1 }, ...look }];
  return { runs, at, width, anchor: "middle", angle: 0 };
}

function linesFor({ rule, text }: Caption): number {
  return Math.ceil(`${rule?.name ?? ""}: ${text}`.length / LINE.letters);
}

export function beamerDocument(recording: Recording<Mark[]>): string {
  const { frames, paper, ink } = recording;
  const { slots, ...size } = layOut(recording);
  const picture = new TikzPicture(size);
  const headings = slots.flatMap(({ heading }) =>
    heading ? picture.command(headingLabel(heading, ink), [0, 0]) : [],
  );
  const commands = overlaid(
    frames.map(({ figures }) =>
      figures.flatMap(({ drawing }, at) =>
        drawing.map((mark) => picture.command(mark, slots[at].shift)),
      ),
    ),
  ).map(({ command, frames: shown }) =>
    shown.length === frames.length
      ? command
      : `\\only<${overlayRange(shown, frames.length)}>{${command}}`,
  );

  const captions = frames.flatMap(({ caption }, at) => {
    if (!caption) return [];
    const { rule, text } = caption;
    const lead = rule
      ? `\\textcolor{${picture.colour(rule.colour)}}{\\textbf{${latexText(rule.name)}:}} `
      : "";
    return `\\only<${at + 1}>{${lead}${latexText(text)}}%`;
  });
  const lines = Math.max(...frames.map(({ caption }) => (caption ? linesFor(caption) : 0)));
  const below = lines * LINE.points;
  const [background, foreground] = [paper, ink].map((hex) => picture.colour(hex));
  const body = [
    ...picture.definitions(),
    "\\setbeamertemplate{navigation symbols}{}",
    `\\setbeamercolor{background canvas}{bg=${background}}`,
    `\\begin{frame}<1-${frames.length}>`,
    "% For a \\frametitle, take 30pt more off \\textheight below.",
    "\\centering\\setkeys{Gin}{keepaspectratio}%",
    `\\makebox[0pt]{\\resizebox*{0.98\\paperwidth}{\\dimexpr\\textheight-${MARGIN_POINTS + below}pt}{%`,
    `${picture.environment([...headings, ...commands])}}}`,
    ...(captions.length > 0
      ? [
          `\\par\\parbox[t][${below}pt]{\\textwidth}{\\footnotesize\\raggedright\\color{${foreground}}%`,
          ...captions,
          "}",
        ]
      : []),
    "\\end{frame}",
  ];
  return latexDocument(body.join("\n"), ["tikz"], "[aspectratio=169]{beamer}");
}
