import { useLayoutEffect } from "preact/hooks";
import { useExports } from "../export/offers";
import { Button, IconButton, Select } from "../ui/controls";
import { formatCount } from "../ui/format";
import { Icon } from "../ui/Icon";
import { useKeptHeight } from "../ui/measure";
import { playing, SPEEDS, speed, usePlayback } from "./playback";
import { type InferenceRule, RuleCard, RuleChip } from "./rules";
import { onStage, type Position, stepIn, type Timeline, traceOffers } from "./timeline";

interface Props {
  timeline: Timeline;
  position: Position;
  /** The algorithm's card, to show above the controls with the active rule lit. */
  rules?: readonly InferenceRule[];
}

const SPEED_CHOICES = SPEEDS.map((value) => [value, `${value}×`] as const);

/** A line may not break inside a span, such as 12–15. */
const unbroken = (text: string) =>
  text.split(/(\d+–\d+)/).map((part, at) =>
    at % 2 ? (
      <span key={at} class="span">
        {part}
      </span>
    ) : (
      part
    ),
  );

/** The controls and the narration of a trace. Show one at a time: it takes the keyboard. */
export function Player({ timeline, position, rules }: Props) {
  const { go, back, forward, toggle } = usePlayback(timeline, position);
  useExports(traceOffers(timeline));
  useLayoutEffect(() => {
    onStage.value = { timeline, position };
    return () => {
      onStage.value = null;
    };
  }, [timeline, position]);
  const { length, firstParse } = timeline;
  const step = stepIn(timeline, position);
  const { rule, text, filled } = timeline.describe(step);
  const total = formatCount(length);
  const [atStart, atEnd] = [step === 0, step === length];
  const narration = useKeptHeight<HTMLParagraphElement>(timeline);
  const verb = playing.value ? "Pause" : "Play";
  return (
    <div class="player">
      {rules && rules.length > 0 && <RuleCard rules={rules} active={rule?.name} filled={filled} />}
      <p
        ref={narration}
        class="narration"
        data-testid="narration"
        aria-live={playing.value && Number(speed.value) > 1 ? "off" : "polite"}
        aria-atomic="true"
      >
        {rule && <RuleChip {...rule} />} {unbroken(text)}
        {timeline.truncated && atEnd && (
          <b> The animation stops here, at its limit of steps; the results are still complete.</b>
        )}
      </p>
      <div class="transport">
        <div class="transport-buttons">
          <IconButton
            icon="first"
            label="Go to the start"
            shortcut="Home"
            disabled={atStart}
            onClick={() => go(0)}
          />
          <IconButton icon="back" label="Back" shortcut="←" disabled={atStart} onClick={back} />
          <Button primary class="play" aria-label={verb} title={`${verb} (Space)`} onClick={toggle}>
            <Icon name={playing.value ? "pause" : "play"} />
            <span>{verb}</span>
          </Button>
          <IconButton
            icon="forward"
            label="Forward"
            shortcut="→"
            disabled={atEnd}
            onClick={forward}
          />
          <IconButton
            icon="last"
            label="Go to the end"
            shortcut="End"
            disabled={atEnd}
            onClick={() => go(length)}
          />
          {firstParse !== undefined && (
            <IconButton
              icon="flag"
              label="Jump to the first parse"
              shortcut="F"
              disabled={firstParse === null}
              onClick={() => go(firstParse ?? step)}
            />
          )}
        </div>
        <input
          type="range"
          aria-label="Step"
          aria-valuetext={`${step} of ${length}`}
          min={0}
          max={length}
          value={step}
          style={{ "--done": `${(100 * step) / (length || 1)}%` }}
          onInput={(event) => go(event.currentTarget.valueAsNumber)}
        />
        <span class="step-count" style={{ minWidth: `${2 * total.length + 2}ch` }}>
          {formatCount(step)} / {total}
        </span>
        <Select label="Speed" hideLabel bind={speed} choices={SPEED_CHOICES} />
      </div>
    </div>
  );
}
