import { useRef } from "preact/hooks";
import { typeScale } from "../state/preferences";
import { presenting } from "../state/present";
import { TextBox } from "../ui/controls";
import { textWidth, useSize } from "../ui/measure";
import { sentence } from "./state";

const [LARGEST, SMALLEST] = [18, 12];
/** The box's padding, and room for the next letter. */
const TRIM = 34;
/** No screen shows more of a sentence than this. */
const MOST_MEASURED = 400;

/** A long sentence is set smaller, and then takes a row of its own, so that all of it shows. */
export function SentenceBox() {
  const frame = useRef<HTMLDivElement>(null);
  const room = useSize(frame).width / typeScale() - TRIM;
  const ems = textWidth(sentence.value.slice(0, MOST_MEASURED), LARGEST) / LARGEST;
  const size = Math.max(SMALLEST, Math.min(LARGEST, Math.floor((2 * room) / (ems || 1)) / 2));
  const style = {
    "--size": `${size / 16}rem`,
    "--least": `${Math.ceil((ems * SMALLEST + TRIM) / 80) * 5}rem`,
  };
  return (
    <div ref={frame} class="sentence-box" style={style}>
      {presenting.value ? (
        <p dir="auto">{sentence.value}</p>
      ) : (
        <TextBox
          class="sentence"
          dir="auto"
          label="Sentence"
          placeholder="Type a sentence"
          bind={sentence}
        />
      )}
    </div>
  );
}
