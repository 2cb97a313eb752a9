/** The class's marks, and its commonest mistakes. */
import { batch, signal } from "@preact/signals";
import { Fragment } from "preact";
import type { CommonMistake, Gradebook, Task } from "../../engine/protocol";
import { editWork } from "../../state/open";
import { IconButton, LinkButton, Segmented } from "../../ui/controls";
import { DataTable, numeric } from "../../ui/DataTable";
import { plural } from "../../ui/format";
import { Scroller } from "../../ui/Scroller";
import { KINDS } from "../kinds";
import { reviewed } from "../solving/state";
import { questionNumber, savedHandIns } from "../state";
import { handIns, marked } from "./state";

const ORDERS = [
  ["name", "By name"],
  ["score", "By score"],
] as const;
const order = signal<(typeof ORDERS)[number][0]>("name");
/** The mistake whose makers alone are listed. */
const filter = signal<CommonMistake | null>(null);

const mean = (numbers: number[]) =>
  Number((numbers.reduce((sum, one) => sum + one, 0) / (numbers.length || 1)).toFixed(2));

export function Results({ task, book: { rows, mistakes } }: { task: Task; book: Gradebook }) {
  const chosen = mistakes.find((one) => one === filter.value);
  const places = (chosen?.students ?? [...rows.keys()]).toSorted(
    (a, b) =>
      (order.value === "score" ? rows[a].score - rows[b].score : 0) ||
      rows[a].name.localeCompare(rows[b].name, undefined, { numeric: true }),
  );
  const open = (student: number, question: number) => () =>
    batch(() => {
      const { name: title, scores } = rows[student];
      const { answers } = marked.peek()[student];
      questionNumber.value = question;
      // Back then comes to the class, as opening a document ends any review.
      history.pushState({ ...history.state, review: true }, "");
      reviewed.value = { name: handIns.peek()[student].name, answers, title, scores };
    });
  const remove = (student: number) => () => {
    const rest = JSON.stringify(handIns.peek().toSpliced(student, 1));
    editWork([savedHandIns.key], { [savedHandIns.key]: rest }, `Removed ${rows[student].file}.`);
  };
  const columns = [
    "Name",
    numeric("Total", `Of ${rows[0].out_of}`),
    ...task.questions.map(({ kind, points }, at) =>
      numeric(`Q${at + 1}`, `${KINDS[kind].brief}, of ${points}`),
    ),
    ...["Checks", "Hints", "Shown"].map((title) => numeric(title)),
    { title: <span class="visually-hidden">Remove</span> },
  ];
  const answered = rows.filter((_, at) => Object.keys(marked.value[at]?.answers ?? {}).length > 0);
  const scores = answered.map(({ score }) => score);
  const tone = (score: number, at: number) =>
    score >= task.questions[at].points ? "good" : score > 0 ? "warning" : "error";
  return (
    <div class="results">
      <div class="fill">
        <div class="toolbar">
          <span>
            <b>{plural(rows.length, "hand-in")}</b>, with a mean of {mean(scores)} of{" "}
            {rows[0].out_of}
            {answered.length < rows.length && ` among the ${answered.length} that have answers`}.{" "}
            {chosen && <LinkButton onClick={() => (filter.value = null)}>List them all</LinkButton>}
          </span>
          <span class="toolbar-end">
            <Segmented hideLabel label="Order" bind={order} choices={ORDERS} />
          </span>
        </div>
        <Scroller label="Marks">
          <DataTable columns={columns} class="marks-table">
            {places.map((student) => {
              const { name, file, score, scores, tries, hints, shown, note } = rows[student];
              return (
                <Fragment key={student}>
                  <tr class={note ? "with-note" : undefined}>
                    <th scope="row" title={file}>
                      <LinkButton onClick={open(student, chosen?.question ?? 1)}>
                        <bdi>{name}</bdi>
                      </LinkButton>
                    </th>
                    <td class="number">
                      <b>{score}</b>
                    </td>
                    {scores.map((own, at) => (
                      <td key={at} class="number">
                        <button
                          type="button"
                          class={`points ${tone(own, at)}`}
                          title={marked.value[student]?.marks.questions[at].summary}
                          onClick={open(student, at + 1)}
                        >
                          {own}
                        </button>
                      </td>
                    ))}
                    {[tries, hints, shown].map((number, at) => (
                      <td key={at} class="number muted">
                        {number}
                      </td>
                    ))}
                    <td>
                      <IconButton icon="close" label={`Remove ${file}`} onClick={remove(student)} />
                    </td>
                  </tr>
                  {note && (
                    <tr>
                      <td class="remark" colSpan={columns.length}>
                        {note}
                      </td>
                    </tr>
                  )}
                </Fragment>
              );
            })}
          </DataTable>
        </Scroller>
      </div>
      <Scroller label="Commonest mistakes" class="mistakes">
        <h2 class="eyebrow">Commonest mistakes</h2>
        {mistakes.length === 0 && <p class="muted">There are none.</p>}
        {mistakes.map((one) => (
          <button
            key={`${one.question} ${one.slip}`}
            type="button"
            aria-pressed={one === chosen}
            title="List those who made it"
            onClick={() => (filter.value = one === chosen ? null : one)}
          >
            <b>{one.students.length}</b>
            <span>
              Q{one.question}: {one.slip}
              <small>{one.example}</small>
            </span>
          </button>
        ))}
      </Scroller>
    </div>
  );
}
