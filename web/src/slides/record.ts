/** Plays some steps on the stage, and keeps what its figures show at each. */
import { batch } from "@preact/signals";
import { paused } from "../engine/client";
import { token } from "../export/colour";
import { figuresOnStage, nameOf } from "../export/picture";
import { atRest, nextPaint, type Scheme, whilePosed } from "../export/pose";
import { type Box, boxOf } from "../export/svg";
import { playing } from "../stage/playback";
import { type Narration, onStage, stepIn } from "../stage/timeline";
import { loads, work } from "../state/fields";
import { pointed } from "../state/pointer";
import { downloading } from "../ui/downloads";

const WAITING = ".scene[aria-busy=true], .picture [aria-busy=true]";

export interface Caption {
  /** The rule at work, and its colour. */
  rule?: { name: string; colour: string };
  text: string;
}

export interface Frame<Drawing> {
  /** A figure's name on a slide is the `data-heading` of an element around it, or else its own. */
  figures: Array<{ name: string; box: Box; drawing: Drawing }>;
  caption?: Caption;
}

/** Colours are hexadecimal. */
export interface Recording<Drawing> {
  frames: Frame<Drawing>[];
  paper: string;
  ink: string;
}

export interface Request {
  steps: readonly number[];
  captions: boolean;
  highlight: boolean;
  scheme: Scheme;
  signal: AbortSignal;
  onProgress(doing: string, done: number): void;
}

function captionOf({ rule, text }: Narration): Caption {
  if (!rule) return { text };
  const probe = document.body.appendChild(document.createElement("span"));
  probe.dataset.rule = rule.kind;
  const colour = token("--rule", probe);
  probe.remove();
  return { rule: { name: rule.name, colour }, text };
}

/** Waits until Python has answered what the stage asked, and the answer is drawn. */
async function answered(signal: AbortSignal): Promise<void> {
  for (;;) {
    await nextPaint();
    signal.throwIfAborted();
    if (!downloading.value && !document.querySelector(WAITING)) return;
    if (paused.value) throw new Error("Python is stopped. Resume it, and try again.");
  }
}

function stage() {
  if (!onStage.value) throw new Error("The view has no steps to show any more.");
  return onStage.value;
}

/** Remembers where the player stands, and gives the way back. */
function bookmark(): () => void {
  const { position } = stage();
  const [step, before, load] = [position.value, work.value, loads.value];
  return () =>
    batch(() => {
      if (loads.value !== load) return;
      position.value = step;
      // Stepping resets some fields.
      work.value = { ...before, ...work.value };
    });
}

/** `draw` copies a figure. The player is put back, however this ends. */
export async function record<Drawing>(
  { steps, captions, highlight, scheme, signal, onProgress }: Request,
  draw: (figure: SVGSVGElement) => Drawing,
): Promise<Recording<Drawing>> {
  playing.value = false;
  pointed.value = null;
  const goBack = bookmark();
  const frames: Frame<Drawing>[] = [];
  const take = () => {
    const { timeline, position } = stage();
    frames.push({
      figures: figuresOnStage().map((figure) => ({
        name: figure.closest<HTMLElement>("[data-heading]")?.dataset.heading ?? nameOf(figure),
        box: boxOf(figure),
        drawing: draw(figure),
      })),
      caption: captions ? captionOf(timeline.describe(stepIn(timeline, position))) : undefined,
    });
  };
  try {
    // slides.css then gives the figures the room of a slide, whatever the window's.
    document.body.classList.add("recording");
    await whilePosed(highlight, async () => {
      await nextPaint();
      for (const step of steps) {
        onProgress("Drawing", frames.length);
        stage().position.value = step;
        await answered(signal);
        atRest(scheme, take);
      }
    });
  } finally {
    document.body.classList.remove("recording");
    goBack();
  }
  return atRest(scheme, () => ({ frames, paper: token("--paper"), ink: token("--ink") }));
}
