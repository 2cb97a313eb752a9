/** The left-corner table, lit where the step on show consults it. */
import type { CornerRow } from "../engine/protocol";
import { query } from "../engine/query";
import { source } from "../parse/state";
import { isPointed, pointing } from "../state/pointer";
import { formatCount } from "../ui/format";
import { Scroller } from "../ui/Scroller";
import { RunView } from "./ChartView";
import { type ChartModel, perModel } from "./model";
import { model } from "./state";

/** The categories that the run needs at each position, each with the step from which it does. */
const goalsOf = perModel((chart) => {
  const { symbols, start_symbol, first_word, steps } = chart.trace;
  const goals = new Map([[0, new Map([[symbols[start_symbol], 0]])]]);
  for (const step of chart.additions) {
    const edge = steps.edge[step - 1];
    const next = chart.next(edge) ?? first_word;
    const here = goals.get(chart.end[edge]) ?? new Map<string, number>();
    if (next < first_word && !here.has(symbols[next])) here.set(symbols[next], step);
    goals.set(chart.end[edge], here);
  }
  return goals;
});

const corners = query("chart.corners", () => {
  const goals = model.value ? [...goalsOf(model.value).values()] : [];
  return { ...source.value, wanted: [...new Set(goals.flatMap((here) => [...here.keys()]))] };
});

function Table({ chart, step }: { chart: ChartModel; step: number }) {
  const table = corners.reply.value;
  if (!table) return <div class="fill" aria-busy={corners.pending.value} />;
  const { symbols, tokens, token_symbols, rules } = chart.trace;
  const event = chart.event(step);
  const edge = event && !chart.isWord(event.edge) ? event.edge : null;
  const filtered = edge !== null && rules.includes("top-down-filter");
  const goals = filtered ? [...(goalsOf(chart).get(chart.start[edge]) ?? [])] : [];
  const wanted = new Set(goals.flatMap(([name, since]) => (since <= step ? name : [])));
  const lhs = edge === null ? null : symbols[chart.lhs(edge)];
  const looks =
    edge !== null && rules.includes("lookahead") && event?.pruning?.reason !== "top-down-filter";
  const needed = looks ? symbols[chart.next(edge) ?? -1] : undefined;
  const word = looks ? symbols[token_symbols[chart.end[edge]]] : undefined;

  const chip = (name: string, kind: string, lit: boolean) => (
    <span key={name} class={`chart-corner ${kind} ${lit ? "lit" : ""}`}>
      <bdi>{name}</bdi>
    </span>
  );
  const more = (count: number) => count > 0 && <small>and {formatCount(count)} more</small>;
  const row = ({ category, direct, indirect, words, empty, ...rest }: CornerRow) => {
    const isGoal = wanted.has(category);
    const what = { label: category };
    return (
      <tr
        key={category}
        class={isPointed(what) ? "pointed" : ""}
        aria-current={isGoal || category === needed}
        {...pointing(what)}
      >
        <th scope="row">
          {chip(category, "own", isGoal && category === lhs)}
          {isGoal && edge !== null && <small>goal at {chart.start[edge]}</small>}
          {category === needed && edge !== null && <small>needed at {chart.end[edge]}</small>}
        </th>
        <td>
          {direct.map((name) => chip(name, "direct", isGoal && name === lhs))}
          {indirect.map((name) => chip(name, "indirect", isGoal && name === lhs))}
          {more(rest.more_categories)}
        </td>
        <td>
          {words.map((name) => chip(name, "word", category === needed && name === word))}
          {more(rest.more_words)}
          {empty && <small>or nothing</small>}
        </td>
      </tr>
    );
  };
  const next =
    edge === null || chart.end[edge] === tokens.length ? "the end" : `“${tokens[chart.end[edge]]}”`;
  return (
    <>
      <Scroller label="Left-corner table">
        <table class="data-table chart-corners">
          <thead>
            <tr>
              <th scope="col">Category</th>
              <th scope="col">Its left corners</th>
              <th scope="col">Its first words</th>
            </tr>
          </thead>
          <tbody>{table.rows.map(row)}</tbody>
        </table>
      </Scroller>
      <p class="footnote">
        A solid corner begins one of the category's own rules; a dashed one lies deeper.{" "}
        {table.total > table.rows.length &&
          `These are ${table.rows.length} of ${formatCount(table.total)} categories, this sentence's goals first. `}
        {filtered && `${lhs} must be a goal, or a corner of one. `}
        {needed !== undefined && `What it needs must be able to begin with ${next}.`}
        {!rules.includes("top-down-filter") &&
          "The filtered left-corner parser uses this table to turn edges away."}
      </p>
    </>
  );
}

export function Corners() {
  return <RunView>{(chart, step) => <Table chart={chart} step={step} />}</RunView>;
}
