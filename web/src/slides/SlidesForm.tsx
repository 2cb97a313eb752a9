/** Choosing a range of steps and a format, and watching the file being made. */
import { signal, useSignal } from "@preact/signals";
import { useEffect, useMemo, useRef } from "preact/hooks";
import { download } from "../export/download";
import { schemeOnPage } from "../export/pose";
import { onStage, type Position, stepIn, type Timeline } from "../stage/timeline";
import { Button, type Choices, NumberInput, Segmented, Switch } from "../ui/controls";
import { formatCount, plural } from "../ui/format";
import { Notice } from "../ui/notices";
import { type Format, slidesFile } from "./formats";
import { MOST_FRAMES, stepsBetween, usualRange } from "./range";
import { choosingSlides, highlight } from "./state";

const FORMATS: Choices<Format> = [
  ["gif", "GIF"],
  ["png", "PNG frames"],
  ["svg", "SVG frames"],
  ["beamer", "Beamer"],
];
const ABOUT: Record<Format, string> = {
  gif: "One animation, which loops.",
  png: "A zip of numbered pictures, for PowerPoint, Keynote or Google Slides.",
  svg: "A zip of numbered drawings, which stay sharp at any size.",
  beamer: "A LaTeX document: one frame of TikZ, with an overlay for each step.",
};

const format = signal<Format>("gif");
const seconds = signal(1.5);
const captions = signal(true);
const dark = signal(false);

function faultOf(timeline: Timeline, last: number, frames: number): string | null {
  if (last > timeline.length) return `The run ends at step ${formatCount(timeline.length)}.`;
  if (frames === 0) return "The first step must not come after the last.";
  if (frames <= MOST_FRAMES) return null;
  return `That is ${formatCount(frames)} frames, and a file holds at most ${MOST_FRAMES}. Choose fewer steps.`;
}

function Form({ timeline, position }: { timeline: Timeline; position: Position }) {
  const usual = useMemo(() => usualRange(timeline, stepIn(timeline, position)), []);
  const [first, last] = [useSignal(usual[0]), useSignal(usual[1])];
  const progress = useSignal<{ doing: string; done: number } | null>(null);
  const failure = useSignal<string | null>(null);
  const job = useRef<AbortController>(null);
  useEffect(() => () => job.current?.abort(), []);

  const steps = useMemo(
    () => stepsBetween(timeline, first.value, last.value),
    [timeline, first.value, last.value],
  );
  const fault = faultOf(timeline, last.value, steps.length);
  const darkPage = schemeOnPage() === "dark";

  const save = async () => {
    job.current = new AbortController();
    const { signal } = job.current;
    const onProgress = (doing: string, done: number) => {
      progress.value = { doing, done };
    };
    failure.value = null;
    onProgress("Drawing", 0);
    try {
      const file = await slidesFile(format.value, seconds.value, {
        steps,
        captions: captions.value,
        highlight: highlight.value,
        scheme: darkPage && dark.value ? "dark" : "light",
        signal,
        onProgress,
      });
      download(...file);
      choosingSlides.value = false;
    } catch (error) {
      if (!signal.aborted) failure.value = error instanceof Error ? error.message : String(error);
    } finally {
      progress.value = null;
    }
  };
  const onSubmit = (event: Event) => {
    event.preventDefault();
    if (progress.value) job.current?.abort();
    else if (!fault) void save();
  };

  const { doing, done = 0 } = progress.value ?? {};
  return (
    <form class="slides-form" onSubmit={onSubmit}>
      <fieldset disabled={doing !== undefined}>
        <div class="cluster">
          <NumberInput label="First step" bind={first} min={0} />
          <NumberInput label="Last step" bind={last} min={0} />
          <span class="muted">of {formatCount(timeline.length)}</span>
        </div>
        <div>
          <Segmented label="Format" hideLabel bind={format} choices={FORMATS} />
          <p class="muted">{ABOUT[format.value]}</p>
        </div>
        {format.value === "gif" && (
          <NumberInput label="Seconds a frame" bind={seconds} min={0.1} max={60} step={0.1} />
        )}
        <div class="cluster">
          <Switch label="Narration as a caption" bind={captions} />
          <Switch label="Highlight the step" bind={highlight} />
          {darkPage && <Switch label="Dark background" bind={dark} />}
        </div>
      </fieldset>
      {fault && <Notice kind="error">{fault}</Notice>}
      {failure.value && <Notice kind="error">The slides could not be made. {failure.value}</Notice>}
      <div class="slides-foot">
        {doing ? (
          <label>
            {doing} frame {done + 1} of {steps.length}
            <progress max={steps.length} value={done} />
          </label>
        ) : (
          <span role="status">
            {!fault && `${plural(steps.length, "frame")}, of at most ${MOST_FRAMES}`}
          </span>
        )}
        <Button type="submit" primary={!doing} disabled={!doing && fault !== null}>
          {doing ? "Stop" : "Download"}
        </Button>
      </div>
    </form>
  );
}

export function SlidesForm() {
  // The stage is empty for a moment when its player changes timelines.
  const stage = useRef(onStage.value);
  stage.current = onStage.value ?? stage.current;
  return stage.current && <Form {...stage.current} />;
}
