import { LINE, type Paragraph } from "./paragraph";

/** A paragraph around x = 0, with its first line standing on `y`. */
export function Words({ paragraph, y }: { paragraph: Paragraph; y: number }) {
  return (
    <>
      {paragraph.words.map(({ text, x, line }, at) => (
        <text key={at} class="word" x={x} y={y + line * LINE}>
          {text}
        </text>
      ))}
    </>
  );
}
