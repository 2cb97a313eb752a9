/** The introduction to dynamic programming: counting meters of short and long syllables. */
import { batch, computed } from "@preact/signals";
import { query } from "../../engine/query";
import { countUpTo } from "../../stage/counting";
import type { ViewParts } from "../../stage/lazyView";
import { stepIn } from "../../stage/timeline";
import { choiceField, numberField } from "../../state/fields";
import { NumberInput, Segmented } from "../../ui/controls";
import { DataTable, numeric } from "../../ui/DataTable";
import { formatCount, plural } from "../../ui/format";
import { Scroller } from "../../ui/Scroller";
import { grammar, restartOn, sentence, step } from "../state";
import { CallFigure, Syllable } from "./CallFigure";
import { CARDS, MetersModel } from "./model";

/** The longest meter whose naive trace is within the limit of steps. */
const LONGEST = 23;

const chosenLength = numberField("beats", null, { max: LONGEST, resetBy: [sentence] });

/** With a grammar of meters, the sentence is the length, so that its parses are the meters. */
const beatsTyped = computed(() => {
  const words = sentence.value.split(/\s+/).filter(Boolean);
  const ofMeters = /['"]beat['"]/.test(grammar.value) && words.every((w) => "beat".startsWith(w));
  return ofMeters ? Math.min(LONGEST, words.length) : null;
});
const beats = {
  get value() {
    return chosenLength.value ?? beatsTyped.value ?? 4;
  },
  set value(length: number) {
    batch(() => {
      if (beatsTyped.value === null) chosenLength.value = length;
      else [sentence.value, chosenLength.value] = ["beat ".repeat(length).trim(), null];
    });
  },
};
const method = choiceField("method", ["naive", "memoised", "bottom-up"]);
restartOn(chosenLength, method);

const counting = query("meters.trace", () => ({ beats: beats.value, method: method.value }));
const model = computed(() => counting.reply.value && new MetersModel(counting.reply.value));

function Patterns() {
  const trace = model.value?.trace;
  if (!trace) return null;
  const [length, count] = [trace.answers.length - 1, trace.answers.at(-1) ?? 0];
  const shown = length > 0 && trace.patterns.length === count ? trace.patterns : [];
  return (
    <p class="meters-patterns cluster">
      <b>
        Length {length} has {plural(count, "meter")}
      </b>
      {shown.map((pattern) => {
        let x = 4;
        return (
          <svg
            key={pattern}
            role="img"
            aria-label={[...pattern].map((s) => (s === "L" ? "long" : "short")).join(" ")}
            viewBox={`0 0 ${12 * length + 8} 20`}
          >
            {[...pattern].map((syllable) => {
              const room = syllable === "L" ? 24 : 12;
              x += room;
              return <Syllable key={x} long={syllable === "L"} x={x - room / 2} y={10} />;
            })}
          </svg>
        );
      })}
    </p>
  );
}

function Options() {
  return (
    <>
      <NumberInput label="Length in beats" bind={beats} min={0} max={LONGEST} />
      <Segmented
        label="Method"
        bind={method}
        choices={[
          ["naive", "Naive"],
          ["memoised", "Memoised"],
          ["bottom-up", "Bottom-up"],
        ]}
      />
    </>
  );
}

function Picture() {
  return (
    <>
      <Patterns />
      {model.value && <CallFigure model={model.value} step={stepIn(model.value, step)} />}
    </>
  );
}

function Table() {
  const shown = model.value;
  if (!shown) return null;
  const now = stepIn(shown, step);
  return (
    <Scroller label="Lengths solved">
      <DataTable class="meters-table" columns={["Length", numeric("Meters"), numeric("Solved")]}>
        {shown.solved.map((steps, length) => {
          const times = countUpTo(steps, now);
          return (
            <tr key={length} aria-current={shown.calls[now - 1]?.beats === length}>
              <th scope="row">{length}</th>
              <td class="number">{times ? formatCount(shown.trace.answers[length]) : "?"}</td>
              <td class={`number ${times > 1 ? "wasted" : ""}`}>
                {times ? `${formatCount(times)}×` : ""}
              </td>
            </tr>
          );
        })}
      </DataTable>
    </Scroller>
  );
}

export const metersView: ViewParts = {
  Options,
  Picture,
  Aside: Table,
  timeline: model,
  rules: () => CARDS[method.value],
  source: counting,
};
