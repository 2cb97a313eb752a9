/** Every algorithm on the present input, a row each. The rows arrive one by one. */
import { batch } from "@preact/signals";
import { call } from "../../engine/client";
import type { TimeTaken, WorkDone } from "../../engine/protocol";
import { toCsv } from "../../export/csv";
import { useExports } from "../../export/offers";
import { LinkButton } from "../../ui/controls";
import { DataTable, numeric } from "../../ui/DataTable";
import { formatCount } from "../../ui/format";
import { Bar } from "../../ui/readouts";
import { Scroller } from "../../ui/Scroller";
import { algorithm, broken, problem, view } from "../state";
import { orRefusal, STEPPING, useAnswers, WHAT_IS_TIMED } from "./state";

const HEADINGS = ["Steps", "Edges", "Used in a parse", "Steps to first parse", "Parses found"];
const TIME = "Time (ms)";

function Amount({ value, most, text }: { value: number; most: number; text?: string }) {
  return (
    <td class="number">
      {text ?? formatCount(value)}
      <Bar share={value / (most || 1)} />
    </td>
  );
}

export function AllAlgorithms() {
  const [asked, refused] = [problem.value, broken.value];
  // Timing repeats each run, so it waits until all the counts are in.
  const { answers: all, done } = useAnswers<WorkDone | TimeTaken | string>(
    async function* (signal) {
      for (const method of ["compare.work", "compare.time"] as const)
        for (const { name } of refused ? [] : STEPPING) {
          const request = { ...asked, algorithm: name, length: null, repeat: 1 };
          yield await orRefusal(call(method, request, { signal, priority: 1 }));
        }
    },
    [asked, refused],
  );
  const answers = all.slice(0, STEPPING.length) as Array<WorkDone | string>;
  const times = all
    .slice(STEPPING.length)
    .map((one) => (typeof one === "object" && "milliseconds" in one ? one.milliseconds : null));
  const slowest = Math.max(...times.map((time) => time ?? 0));
  const rows = answers.filter((row) => typeof row !== "string");
  const most = (of: (row: WorkDone) => number | null) =>
    Math.max(...rows.map((row) => of(row) ?? 0));
  const noteOf = (row?: WorkDone | string) => (typeof row === "string" ? row : row?.warning);
  const csv = () =>
    toCsv([
      ["Algorithm", ...HEADINGS, "Note", TIME],
      ...answers.map((row, at) => [
        STEPPING[at].name,
        ...(typeof row === "string"
          ? HEADINGS.map(() => null)
          : [row.steps, row.edges, row.used, row.first_parse, row.found]),
        noteOf(row) ?? "",
        times[at] ?? null,
      ]),
    ]);
  useExports([{ group: "Comparison", title: "CSV", file: "comparison.csv", make: csv }]);
  const watch = (name: string) => () =>
    batch(() => {
      algorithm.value = name;
      view.value = "";
    });

  return (
    <Scroller label="All algorithms">
      <DataTable
        class="work-table auto-height"
        columns={["Algorithm", ...[...HEADINGS, TIME].map((heading) => numeric(heading))]}
        busy={!done}
      >
        {STEPPING.map(({ name, title, best_only }, at) => {
          const row = answers[at];
          return (
            <tr key={name} aria-current={name === algorithm.value}>
              <th scope="row">
                <LinkButton onClick={watch(name)}>
                  {title}
                  {noteOf(row) && "†"}
                </LinkButton>
              </th>
              {typeof row === "object" ? (
                <>
                  <Amount value={row.steps} most={most((one) => one.steps)} />
                  <Amount value={row.edges} most={most((one) => one.edges)} />
                  <Amount
                    value={row.used}
                    most={row.edges}
                    text={
                      row.edges ? `${Number(((100 * row.used) / row.edges).toPrecision(2))}%` : "–"
                    }
                  />
                  <Amount
                    value={row.first_parse ?? 0}
                    most={most((one) => one.first_parse)}
                    text={row.first_parse === null ? "–" : undefined}
                  />
                  <td class="number">
                    {formatCount(row.found)}
                    {best_only && row.found !== "0" && <small>&nbsp;(best)</small>}
                  </td>
                  <Amount
                    value={times[at] ?? 0}
                    most={slowest}
                    text={times[at]?.toLocaleString("en", { maximumSignificantDigits: 2 }) ?? "…"}
                  />
                </>
              ) : (
                <td colSpan={HEADINGS.length + 1} class="muted">
                  {row ? "Refused" : "…"}
                </td>
              )}
            </tr>
          );
        })}
      </DataTable>
      {answers.map(
        (row, at) =>
          noteOf(row) && (
            <p key={STEPPING[at].name} class="footnote">
              <b>† {STEPPING[at].title}:</b> {noteOf(row)}
            </p>
          ),
      )}
      <p class="footnote">
        Each algorithm runs with its default options. For CKY and Viterbi, edges are the table's
        entries. For the backtracking parsers they are the subtrees built, repeats included.{" "}
        {WHAT_IS_TIMED}
      </p>
    </Scroller>
  );
}
