/** Practice: the student gives the next edge. The agenda, which holds the answers, stays hidden. */
import { batch, computed, signal } from "@preact/signals";
import { useEffect, useMemo, useRef } from "preact/hooks";
import { call } from "../../engine/client";
import { Refusal } from "../../engine/errors";
import type { ChartRequest } from "../../engine/protocol";
import { query } from "../../engine/query";
import { card } from "../../stage/panes";
import { RuleCard } from "../../stage/rules";
import { textField } from "../../state/fields";
import { Button, NumberInput, TextBox } from "../../ui/controls";
import { plural } from "../../ui/format";
import { Empty, Notice } from "../../ui/notices";
import { AnotherOne } from "../AnotherOne";
import { step } from "../state";
import { ChartFigure } from "./figure/ChartFigure";
import type { Spotlight } from "./figure/spotlight";
import { ChartModel, dottedText, NEVER, NO_EDGE } from "./model";
import { cause } from "./narration";
import { RULES } from "./rules";
import { cardRules, request, runInputs } from "./state";

/** The numbers of the edges given so far, with dots between them. */
const given = textField("given", "", { resetBy: [...runInputs, step] });
const answers = computed(() => given.value.split(".").filter(Boolean));

/** The exercise starts from the step at which the player was left. Words, and Earley's start, are given. */
const exercise = computed<ChartRequest>(() => ({
  ...request.value,
  packing: true,
  beam: null,
  moves: [
    `auto-${step.value ?? 0}`,
    "given",
    ...answers.value.flatMap((edge) => [`next-${edge}`, "given"]),
  ],
}));
export const practice = query("chart.trace", () => exercise.value);
const model = computed(() => practice.reply.value && new ChartModel(practice.reply.value));

const text = signal("");
const [from, to] = [signal(0), signal(0)];

/** What has been said about the chart as it stands. Each wrong answer brings more help. */
interface Help {
  chart: ChartModel;
  reason: string;
  edge: number;
  level: number;
}
const help = signal<Help | null>(null);
const [REASON, HINT, ANSWER] = [0, 1, 2];

async function check(chart: ChartModel): Promise<void> {
  if (!practice.fresh.value) return;
  const asked = exercise.value;
  const span: [number, number] = [from.value, to.value];
  const { edge, reason } = await call("chart.check", { ...asked, text: text.value, span }).catch(
    (error) => ({
      edge: null,
      reason:
        error instanceof Refusal
          ? error.diagnostics[0].message
          : "The answer could not be checked. Try again.",
    }),
  );
  if (exercise.value !== asked) return;
  if (!reason && edge !== null) {
    batch(() => {
      // A link may hold answers that do not fit this exercise. They end with the last that does.
      const kept = ((practice.reply.value?.move_ends.length ?? 0) - 2) / 2;
      given.value = [...answers.value.slice(0, kept), edge].join(".");
      text.value = "";
    });
    return;
  }
  const before = help.value?.chart === chart ? help.value : null;
  const hinted = before && before.level >= HINT ? before.edge : (edge ?? NO_EDGE);
  help.value = {
    chart,
    reason,
    edge: hinted,
    level: before ? Math.max(HINT, before.level) : REASON,
  };
}

function hintFor(chart: ChartModel, { edge, level }: Help): string {
  const way = chart.origin(edge, chart.steps);
  if (!way || level === REASON) return "";
  if (level === ANSWER) return `One answer is ${chart.text(edge)}.`;
  return `Hint: ${cause(chart, way)}. Which edge does the rule “${RULES[way.rule].name}” make of that?`;
}

function Feedback({ chart, said, left }: { chart: ChartModel; said: Help | null; left: number }) {
  const last = Number(answers.value.at(-1) ?? NO_EDGE);
  const way = chart.addedAt[last] < NEVER ? chart.origin(last, chart.steps) : undefined;
  if (said) {
    const hint = hintFor(chart, said);
    return (
      <Notice kind={said.reason ? "warning" : "info"}>
        {said.reason && <b>Not yet. </b>}
        {said.reason} {hint}
      </Notice>
    );
  }
  const end = chart.firstParse === null ? "and holds no parse" : "and holds a parse";
  const done = left === 0 && `The chart is complete, ${end}.`;
  if (!way)
    return (
      <Notice>
        {done ||
          `Give any edge that follows from the chart in one step. ${left === 1 ? "There is one" : `There are ${left}`} now.`}
      </Notice>
    );
  return (
    <Notice kind="good">
      <b>Right.</b> {RULES[way.rule].name}: {cause(chart, way)}.{" "}
      {chart.isParse(last) && "That is a parse! "}
      {done || `${plural(left, "edge")} can come next.`}
    </Notice>
  );
}

function Exercise({ chart }: { chart: ChartModel }) {
  const box = useRef<HTMLInputElement>(null);
  const licensed = useMemo(() => chart.agendaAt(chart.steps), [chart]);
  const include = useMemo(() => (edge: number) => chart.addedAt[edge] < NEVER, [chart]);
  const said = help.value?.chart === chart ? help.value : null;
  const hinted = said && said.level >= HINT ? chart.origin(said.edge, chart.steps) : undefined;
  const last = Number(answers.value.at(-1) ?? NO_EDGE);
  const spotlight: Spotlight = hinted
    ? { edge: NO_EDGE, sources: [hinted.left, hinted.right].filter((edge) => edge !== NO_EDGE) }
    : { edge: chart.addedAt[last] < NEVER ? last : NO_EDGE, sources: [] };
  useEffect(
    () => () => {
      help.value = null;
    },
    [],
  );

  const fill = (edge: number) =>
    batch(() => {
      text.value = dottedText(chart.dotted(edge)).replace(/[\u2068\u2069]/g, "");
      from.value = chart.start[edge];
      to.value = chart.end[edge];
      box.current?.focus();
    });
  const moreHelp = () => {
    const level = Math.min(ANSWER, (said?.level ?? REASON) + 1);
    const edge = said && said.edge !== NO_EDGE ? said.edge : licensed[0];
    help.value = { chart, reason: level === HINT ? (said?.reason ?? "") : "", edge, level };
    if (level === ANSWER) fill(edge);
  };
  const goBack = (count: number) => () => {
    if (answers.value.length === 0) step.value = null;
    given.value = answers.value.slice(0, count).join(".");
  };
  const words = chart.trace.tokens.length;
  return (
    <>
      <ChartFigure
        model={chart}
        step={chart.steps}
        include={include}
        spotlight={spotlight}
        onSelect={(edge) => chart.isWord(edge) || fill(edge)}
      />
      <form
        class="chart-practice auto-height"
        aria-label="The next edge"
        onSubmit={(event) => {
          event.preventDefault();
          check(chart);
        }}
      >
        {card.value && <RuleCard rules={cardRules()} active={hinted && RULES[hinted.rule].name} />}
        <div role="status">
          <Feedback chart={chart} said={said} left={licensed.length} />
        </div>
        <div class="chart-answer cluster">
          <TextBox boxRef={box} label="Dotted rule" placeholder="A -> B . C" bind={text} />
          <NumberInput label="From" bind={from} min={0} max={words} />
          <NumberInput label="To" bind={to} min={0} max={words} />
          <Button type="submit" primary disabled={licensed.length === 0}>
            Check
          </Button>
          <Button disabled={licensed.length === 0} onClick={moreHelp}>
            {said && said.level >= HINT ? "Show an answer" : "Hint"}
          </Button>
          <Button quiet disabled={!given.value} onClick={goBack(-1)}>
            Undo
          </Button>
          <Button quiet disabled={!given.value && !step.value} onClick={goBack(0)}>
            Start again
          </Button>
          <AnotherOne />
        </div>
        <small>
          Write the dot as a full stop. Click an edge in the chart to start from a copy of it.
        </small>
      </form>
    </>
  );
}

export function Practice() {
  const chart = model.value;
  if (!chart)
    return (
      <Empty>{practice.pending.value ? "Setting the exercise…" : "There is no exercise."}</Empty>
    );
  return <Exercise chart={chart} />;
}
