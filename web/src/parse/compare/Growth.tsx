/** Parses and steps, or time, against sentence length. */

import { call } from "../../engine/client";
import { LinePlot, type Series } from "../../figures/LinePlot";
import { Button, NumberInput, Segmented } from "../../ui/controls";
import { formatCount, isolate } from "../../ui/format";
import { Empty } from "../../ui/notices";
import { broken, problem, verdict } from "../state";
import {
  longest,
  measure,
  orRefusal,
  plotted,
  repeat,
  STEPPING,
  titleOf,
  useAnswers,
  WHAT_IS_TIMED,
} from "./state";

const MOST_LINES = 5;
const PARSES = "Parses";
const MEASURES = [
  ["steps", "Steps"],
  ["time", "Time"],
] as const;

/** Past this many steps, an algorithm is not run on longer sentences. Backtracking explodes. */
function mostSteps(wanted: string): number {
  return STEPPING.find(({ name }) => name === wanted)?.trace === "search" ? 5000 : 100_000;
}

interface Point {
  name: string;
  length: number;
  value: number;
  timed?: boolean;
}

export function Growth() {
  const [asked, refused, repeated] = [problem.value, broken.value, repeat.value];
  const timed = measure.value === "time";
  const tokens = verdict.reply.value?.tokens ?? [];
  const last = tokens.length && (longest.value ?? tokens.length);
  const offered = STEPPING.map(({ name }) => name);
  const chosen = offered
    .filter((name) => plotted.value.split(",").includes(name))
    .slice(0, MOST_LINES);

  const { answers, done } = useAnswers<Point>(
    async function* (signal) {
      const [running, options] = [new Set(chosen), { signal, priority: 1 }];
      for (let length = 1; length <= last && !refused; length++) {
        const request = { ...asked, length, repeat: repeated };
        const parses = await orRefusal(call("compare.parses", request, options));
        if (typeof parses === "string") return;
        yield {
          name: PARSES,
          length,
          value: parses.count === "infinite" ? Number.POSITIVE_INFINITY : Number(parses.count),
        };
        for (const name of running) {
          const run = { ...request, algorithm: name };
          const work = await orRefusal(call("compare.work", run, options));
          if (typeof work === "string" || work.steps > mostSteps(name)) running.delete(name);
          if (typeof work === "string") continue;
          const value = timed
            ? (await call("compare.time", run, options)).milliseconds
            : work.steps;
          yield { name, length, value, timed };
        }
      }
    },
    [asked, refused, repeated, last, plotted.value, timed],
  );

  const pointsOf = (name: string) =>
    answers.filter((point) => point.name === name && !!point.timed === timed);
  const series = (timed ? chosen : [PARSES, ...chosen]).map(
    (name): Series => ({
      name: name === PARSES ? name : `${titleOf(name)}${timed ? "" : " steps"}`,
      points: pointsOf(name).map(({ length, value }) => [length, value]),
    }),
  );
  const cut = done ? chosen.filter((name) => pointsOf(name).length < last) : [];
  const endless = pointsOf(PARSES).some(({ value }) => !Number.isFinite(value));
  const toggle = (name: string) => () => {
    plotted.value = offered.filter((one) => chosen.includes(one) !== (one === name)).join(",");
  };
  if (verdict.reply.value && !last) return <Empty>Type a sentence to plot its growth.</Empty>;
  return (
    <>
      <div class="toolbar">
        <Segmented label="Measure" hideLabel bind={measure} choices={MEASURES} />
        <NumberInput
          label="Up to length"
          bind={longest}
          min={2}
          max={200}
          placeholder={String(tokens.length)}
        />
        <NumberInput
          label="Words to repeat"
          bind={repeat}
          min={1}
          max={100}
          hint="Past its end, the sentence goes on by repeating this many of its last words"
        />
        {last > tokens.length && (
          <span class="control">… {tokens.slice(-repeated).map(isolate).join(" ")} …</span>
        )}
      </div>
      <div class="growth auto-height" aria-busy={!done}>
        <LinePlot
          name="Growth"
          series={series}
          xLabel="words"
          yLabel={`${timed ? "milliseconds" : "number"} (log scale)`}
          logScale
        />
      </div>
      <fieldset class="growth-choices cluster">
        <legend class="visually-hidden">Algorithms to plot, up to five</legend>
        {offered.map((name) => (
          <Button
            key={name}
            small
            aria-pressed={chosen.includes(name)}
            disabled={!chosen.includes(name) && chosen.length === MOST_LINES}
            onClick={toggle(name)}
          >
            {titleOf(name)}
          </Button>
        ))}
      </fieldset>
      <p class="footnote">
        Each length takes the sentence's first words.{" "}
        {timed
          ? WHAT_IS_TIMED
          : `A length with no parse${endless ? ", or infinitely many," : ""} has no point on the line of parses.`}
        {cut.map(
          (name) => ` ${titleOf(name)} is stopped once past ${formatCount(mostSteps(name))} steps.`,
        )}
      </p>
    </>
  );
}
