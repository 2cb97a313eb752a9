/** A recording as SVG files of one size, each with its caption under its figures. */
import { svgDocument } from "../export/svg";
import { textWidth } from "../ui/measure";
import { HEADING_SIZE, layOut } from "./layout";
import type { Caption, Recording } from "./record";

/** A narrower frame would break a caption into too many lines. */
const NARROWEST_CAPTIONED = 640;
const LINE_SPACING = 1.4;

function xmlText(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

/** The caption's text in lines of at most `width`. The first leaves room for the rule's name. */
export function captionLines({ rule, text }: Caption, width: number, size: number): string[] {
  const lines = [""];
  let room = width - (rule ? textWidth(`${rule.name}: `, size, 600) : 0);
  const fits = (line: string) => textWidth(line.trimEnd(), size) <= room;
  const pieces = (text.match(/\S+\s*/g) ?? []).flatMap((word) =>
    textWidth(word, size) > width ? [...word] : word,
  );
  for (const piece of pieces) {
    if (!fits(lines[lines.length - 1] + piece)) {
      lines.push("");
      room = width;
    }
    lines[lines.length - 1] += piece;
  }
  return lines.map((line) => line.trimEnd());
}

export function svgFrames(recording: Recording<string>): string[] {
  const { frames, paper, ink } = recording;
  const { slots, ...picture } = layOut(recording);
  const captioned = frames.some(({ caption }) => caption);
  const width = Math.max(picture.width, captioned ? NARROWEST_CAPTIONED : 0);
  // The frame will be scaled to a slide, so the caption grows with it.
  const size = Math.round(Math.max(16, width / 56, picture.height / 36));
  const captions = frames.map(({ caption }) =>
    caption ? captionLines(caption, width - 2 * size, size) : [],
  );
  const baseline = (line: number) => Math.round(picture.height + size * (1 + LINE_SPACING * line));
  const most = Math.max(...captions.map((lines) => lines.length));
  const height = captioned ? baseline(most - 1) + size : picture.height;
  const indent = Math.round((width - picture.width) / 2);

  const font = getComputedStyle(document.body).fontFamily.replaceAll('"', "'");
  const headings = slots.flatMap(({ heading }) =>
    heading
      ? `<text x="${indent + heading.at[0]}" y="${heading.at[1]}" font-size="${HEADING_SIZE}" ` +
        `font-weight="600" text-anchor="middle">${xmlText(heading.text)}</text>`
      : [],
  );
  return frames.map(({ figures, caption }, frame) => {
    const drawings = figures.map(({ drawing }, at) => {
      const [x, y] = slots[at].shift;
      return `<g transform="translate(${indent + x} ${y})">${drawing}</g>`;
    });
    const { name, colour } = caption?.rule ?? {};
    const lead = name && `<tspan fill="#${colour}" font-weight="600">${xmlText(name)}:</tspan> `;
    const lines = captions[frame].map(
      (line, at) =>
        `<text x="${size}" y="${baseline(at)}">${(at === 0 && lead) || ""}${xmlText(line)}</text>`,
    );
    const lettering = [...headings, ...lines].join("");
    return svgDocument(
      { x: 0, y: 0, width, height },
      paper,
      `${drawings.join("")}<g fill="#${ink}" font-family="${font}" font-size="${size}">${lettering}</g>`,
    );
  });
}
