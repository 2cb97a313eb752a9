/** Two chart strategies on one scrubber, with the edges that only one of them has marked. */
import { computed } from "@preact/signals";
import { query, same } from "../../engine/query";
import { countUpTo } from "../../stage/counting";
import { allOf } from "../../stage/freshness";
import { RuleChip } from "../../stage/rules";
import { stepIn, type Timeline } from "../../stage/timeline";
import { choiceField, textField } from "../../state/fields";
import { Select } from "../../ui/controls";
import { formatCount, plural } from "../../ui/format";
import { Key } from "../../ui/readouts";
import { ChartFigure } from "../chart/figure/ChartFigure";
import { spotlightAt } from "../chart/figure/spotlight";
import { ChartModel, NEVER } from "../chart/model";
import { chartTimeline } from "../chart/narration";
import { STRATEGIES } from "../chart/rules";
import { chartAlgorithm } from "../chart/state";
import { problem, restartOn, step } from "../state";
import { titleOf } from "./state";

const AGENDAS = [
  ["queue", "Queue"],
  ["stack", "Stack"],
  ["unpacked", "No packing"],
] as const;

const hasOrder = (wanted: string) =>
  STRATEGIES.some(({ name, options }) => name === wanted && options.includes("order"));

function side(key: "left" | "right", title: string, usual: () => string) {
  const named = textField(key);
  const agenda = choiceField(
    `${key}-agenda`,
    AGENDAS.map(([value]) => value),
  );
  restartOn(named, agenda);
  const strategy = {
    get value() {
      return STRATEGIES.some(({ name }) => name === named.value) ? named.value : usual();
    },
    set value(name: string) {
      named.value = name;
    },
  };
  const run = query("chart.trace", () => {
    const settings = hasOrder(strategy.value)
      ? {
          order: agenda.value === "stack" ? ("stack" as const) : ("queue" as const),
          packing: agenda.value !== "unpacked",
        }
      : {};
    return { ...problem.value, algorithm: strategy.value, ...settings, moves: [] };
  });
  const chart = computed(() => {
    const trace = run.reply.value;
    if (!trace) return null;
    const model = new ChartModel(trace);
    const keys = new Map<string, number>();
    for (let edge = 0; edge < model.edgeCount; edge++)
      if (model.addedAt[edge] !== NEVER) keys.set(model.key(edge), edge);
    return { model, keys, timeline: chartTimeline(model) };
  });
  return { title, strategy, agenda, run, chart };
}

type Side = ReturnType<typeof side>;

const left = side("left", "Left", () => chartAlgorithm.value.name);
const right = side("right", "Right", () =>
  chartAlgorithm.value.name === "bottom-up" ? "top-down" : "bottom-up",
);
const sides = [left, right];

/** For each side, the edges of its finished chart that the other never gets. */
const unique = computed(() =>
  sides.map((one, at) => {
    const [mine, theirs] = [one.chart.value?.keys, sides[1 - at].chart.value?.keys];
    return new Set(
      mine && theirs ? [...mine].filter(([key]) => !theirs.has(key)).map(([, edge]) => edge) : [],
    );
  }),
);

function nameOf(one: Side): string {
  const alike = left.strategy.value === right.strategy.value;
  return alike ? `the ${one.title.toLowerCase()} side` : titleOf(one.strategy.value);
}

export const sideBySideTimeline = computed<Timeline | null>(() => {
  const [a, b] = sides.map(({ chart }) => chart.value);
  if (!a || !b) return null;
  const names = sides.map(nameOf);
  const firsts = [a, b].flatMap(({ model }) => model.firstParse ?? []);
  const describe = (at: number) => {
    const [first, second] = [a, b].map(({ model, timeline }, n) => {
      const { firstParse, steps, additions } = model;
      const events = [
        firstParse !== null && firstParse <= at && `first parse at step ${formatCount(firstParse)}`,
        at >= steps && !timeline.truncated && `finished at ${formatCount(steps)}`,
      ].filter(Boolean);
      const edges = plural(countUpTo(additions, at), "edge");
      return `${names[n]} has ${edges}${events.length ? ` (${events.join(", ")})` : ""}`;
    });
    return { text: `After ${plural(at, "step")}, ${first} and ${second}.` };
  };
  return {
    length: Math.max(a.model.steps, b.model.steps),
    firstParse: firsts.length ? Math.min(...firsts) : null,
    truncated: a.timeline.truncated || b.timeline.truncated,
    describe,
  };
});

export const sideBySideSource = allOf(() => sides.map(({ run }) => run));

function Half({ one, marked }: { one: Side; marked: ReadonlySet<number> }) {
  const chart = one.chart.value;
  const at = stepIn(chart?.timeline ?? null, step);
  const said = chart?.timeline.describe(at);
  const other = (one === left ? right : left).chart.value?.model;
  // For a moment after an edit, only one side has the new sentence.
  const sameWords = same(other?.trace.tokens, chart?.model.trace.tokens);
  const strategies = STRATEGIES.map(({ name, title }) => [name, title] as const);
  const heading = STRATEGIES.find(({ name }) => name === one.strategy.value)?.title;
  return (
    <div class="compared auto-height" data-heading={heading}>
      <div class="toolbar">
        <Select
          label={`${one.title} strategy`}
          hideLabel
          bind={one.strategy}
          choices={strategies}
        />
        {hasOrder(one.strategy.value) && (
          <Select label={`${one.title} agenda`} hideLabel bind={one.agenda} choices={AGENDAS} />
        )}
        <Key mark="differs">{plural(marked.size, "edge")} only here</Key>
      </div>
      {chart && (
        <ChartFigure
          model={chart.model}
          beside={sameWords ? other : undefined}
          step={at}
          spotlight={spotlightAt(chart.model, at)}
          marked={marked}
          name={`${one.title} chart`}
        />
      )}
      <p class="compared-step">
        {said?.rule && <RuleChip {...said.rule} />} {said?.text}
      </p>
    </div>
  );
}

export function SideBySide() {
  return (
    <div class="side-by-side">
      {sides.map((one, at) => (
        <Half key={one.title} one={one} marked={unique.value[at]} />
      ))}
    </div>
  );
}
