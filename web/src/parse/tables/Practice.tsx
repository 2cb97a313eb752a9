/** The student fills the table a cell at a time. Python checks each answer, and words the hints. */
import { batch, computed, signal } from "@preact/signals";
import { call } from "../../engine/client";
import { Refusal } from "../../engine/errors";
import type { CellVerdict } from "../../engine/protocol";
import type { Span } from "../../figures/Triangle";
import { CellHeading } from "../../figures/table/Ledger";
import { spanText } from "../../figures/table/model";
import { TableAt } from "../../figures/table/TablePicture";
import { Button, LinkButton } from "../../ui/controls";
import { isolate, plural } from "../../ui/format";
import { Notice } from "../../ui/notices";
import { Scroller } from "../../ui/Scroller";
import { AnotherOne } from "../AnotherOne";
import { ConvertedRules } from "./Converted";
import { cell, shape } from "./keys";
import type { CfgTable } from "./narration";
import { parserTable } from "./state";

interface Attempt {
  model: CfgTable;
  span: Span | null;
  text: string;
  /** The verdict on the last answer, or why it could not be read. */
  verdict?: CellVerdict | string;
  /** The hints given so far. */
  hints: CellVerdict["hints"];
  wrong: number;
  /** What became of the cell before. */
  previous?: { right: boolean; text: string };
}

const keyOf = (span?: Span) => (span ? `${span.start}-${span.end}` : "done");

function spanIn(model: CfgTable): Span | null {
  if (cell.value === "done") return null;
  return model.order.find((span) => keyOf(span) === cell.value) ?? model.order[0] ?? null;
}

const stored = signal<Attempt | null>(null);
const attempt = computed<Attempt | null>(() => {
  const model = parserTable.model.value;
  if (!model) return null;
  const [span, last] = [spanIn(model), stored.value];
  return last?.model === model && last.span === span
    ? last
    : { model, span, text: "", hints: [], wrong: 0 };
});

function advance({ model, span }: Attempt, right: boolean): void {
  if (!span) return;
  const next = model.order[model.order.indexOf(span) + 1];
  const held = (model.fullest(span.start, span.end) ?? []).map(({ label, value }) =>
    `${isolate(label)} ${value ?? ""}`.trim(),
  );
  const listed = held.length > 12 ? `${held.slice(0, 12).join(", ")} and more` : held.join(", ");
  const text = `${right ? "Right: cell" : "Cell"} ${spanText(span)} ${listed ? `holds ${listed}` : "stays empty"}.`;
  batch(() => {
    cell.value = keyOf(next);
    stored.value = {
      model,
      span: next ?? null,
      text: "",
      hints: [],
      wrong: 0,
      previous: { right, text },
    };
  });
}

/** Check the answer. The first wrong one gets its reason, and each further one a plainer hint. */
async function check(asked: Attempt, forHint: boolean): Promise<void> {
  const [request, { span, model }] = [parserTable.source.request.peek(), asked];
  if (!request || !span) return;
  const question = { ...request, span: [span.start, span.end], answer: asked.text };
  const verdict = await call("tables.check", question).catch((error) =>
    error instanceof Refusal ? error.diagnostics[0].message : null,
  );
  const now = attempt.peek();
  if (verdict === null || now?.model !== model || now.span !== span) return;
  if (typeof verdict === "string") stored.value = { ...now, verdict, previous: undefined };
  else if (verdict.right && !forHint) advance(now, true);
  else {
    const offered = verdict.right
      ? [{ text: "Nothing more belongs here: check your answer.", spans: [] }]
      : verdict.hints;
    const given = offered.filter(({ text }) => now.hints.some((hint) => hint.text === text)).length;
    const hints = offered.slice(0, forHint || now.wrong > 0 ? given + 1 : 0);
    stored.value = {
      ...now,
      verdict: forHint ? now.verdict : verdict,
      hints,
      wrong: now.wrong + Number(!forHint),
      previous: undefined,
    };
  }
}

function Feedback({ verdict, hints, previous }: Attempt) {
  const marks = typeof verdict === "object" ? verdict.marks : [];
  const right = marks
    .filter(({ reason }) => reason === null)
    .map(({ category }) => isolate(category));
  const missing = typeof verdict === "object" ? verdict.missing : 0;
  return (
    <div class="practice-feedback" role="status">
      {previous && <Notice kind={previous.right ? "good" : "info"}>{previous.text}</Notice>}
      {typeof verdict === "string" && <Notice kind="warning">{verdict}</Notice>}
      {right.length > 0 && <Notice kind="good">Right: {right.join(", ")}.</Notice>}
      {marks.map(
        ({ category, reason }) =>
          reason && (
            <Notice key={category} kind="warning">
              {reason}
            </Notice>
          ),
      )}
      {missing > 0 && (
        <Notice kind="warning">{plural(missing, "category is", "categories are")} missing.</Notice>
      )}
      {hints.map(({ text }) => (
        <Notice key={text}>Hint: {text}</Notice>
      ))}
    </div>
  );
}

export function PracticePicture() {
  const now = attempt.value;
  if (!now) return null;
  const { model, span, hints } = now;
  return (
    <TableAt
      model={model}
      at={span ? model.stepBefore(span) : model.length}
      current={span}
      sources={hints.at(-1)?.spans.map(([start, end]) => ({ start, end }))}
      links={span || model.goal === null ? undefined : model.treeBelow(model.goal, model.count)}
      shape={shape.value}
    />
  );
}

export function PracticeForm() {
  const now = attempt.value;
  if (!now) return null;
  const { model, span, text } = now;
  const restart = () => {
    cell.value = "";
  };
  if (!span)
    return (
      <Scroller label="Exercise" class="ledger practice-cell auto-height">
        <Feedback {...now} />
        <p>
          <b>
            {model.trace.truncated
              ? "The exercise ends here, at the limit of steps."
              : "The table is full."}
          </b>{" "}
          {model.goal !== null && "The lines are the back-pointers of a parse."}
        </p>
        <div class="cluster">
          <Button onClick={restart}>Start again</Button>
          <AnotherOne />
        </div>
      </Scroller>
    );
  const done = model.order.indexOf(span);
  return (
    <>
      <CellHeading model={model} span={span} />
      <Scroller label="Exercise" class="ledger practice-cell auto-height">
        <form
          onSubmit={(event) => {
            event.preventDefault();
            void check(now, false);
          }}
        >
          <label>
            {model.scored ? "Its categories, each with its best probability" : "Its categories"}
            <input
              type="text"
              value={text}
              placeholder={model.scored ? "A 0.06, B 0.5 * 0.2" : "A, B"}
              autocomplete="off"
              autocapitalize="off"
              spellcheck={false}
              onInput={(event) => {
                stored.value = { ...now, text: event.currentTarget.value };
              }}
            />
          </label>
          <div class="practice-buttons cluster">
            <Button type="submit" primary>
              {text.trim() ? "Check" : "It is empty"}
            </Button>
            <Button onClick={() => check(now, true)}>Hint</Button>
            <Button quiet onClick={() => advance(now, false)}>
              Show
            </Button>
            <AnotherOne />
          </div>
        </form>
        <Feedback {...now} />
        <p class="muted">
          {done} of {plural(model.order.length, "cell")} filled.{" "}
          {done > 0 && <LinkButton onClick={restart}>Start again</LinkButton>}
        </p>
        <ConvertedRules model={model} open />
      </Scroller>
    </>
  );
}
