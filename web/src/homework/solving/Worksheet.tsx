/** The task as a student has it: instructions, questions and rules, beside the question in hand. */
import { useSignal } from "@preact/signals";
import { editWork } from "../../state/open";
import { Button, LinkButton } from "../../ui/controls";
import { plural } from "../../ui/format";
import { Icon } from "../../ui/Icon";
import { Empty } from "../../ui/notices";
import { sharing } from "../../ui/sharing";
import { Field } from "../Field";
import { KINDS } from "../kinds";
import { mode, questionNumber, savedSheet } from "../state";
import { QuestionView } from "./QuestionView";
import { Rules } from "./Rules";
import { at, name, reviewed, sheet, shownTask } from "./state";

/** The name chooses the sentences, so it is given once, and not letter by letter. */
function NameForm({ onDone }: { onDone?(): void }) {
  const typed = useSignal(name.value);
  const submit = (event: Event) => {
    event.preventDefault();
    name.value = typed.value.trim();
    onDone?.();
  };
  return (
    <form class="name-form" onSubmit={submit}>
      <Field label="Your name" bind={typed} />
      <Button type="submit" primary disabled={!typed.value.trim()}>
        {onDone ? "Change" : "Start"}
      </Button>
      <small>
        Your name chooses your sentences.{" "}
        {onDone
          ? "With another, your answers will no longer fit."
          : "Write it as your teacher knows it."}
      </small>
    </form>
  );
}

function toTheClass(): void {
  reviewed.value = null;
  if (history.state?.review) history.back();
}

function Student() {
  const changing = useSignal(false);
  if (reviewed.value)
    return (
      <p class="cluster">
        <Button small onClick={toTheClass}>
          <Icon name="back" /> The class
        </Button>
        <b dir="auto">{reviewed.value.title}</b>
      </p>
    );
  if (!shownTask.value.variants) return <Field label="Your name" bind={name} />;
  if (changing.value) return <NameForm onDone={() => (changing.value = false)} />;
  if (!name.value) return null;
  return (
    <p>
      <b dir="auto">{name.value}</b>{" "}
      <LinkButton onClick={() => (changing.value = true)}>Change the name</LinkButton>
    </p>
  );
}

function Questions() {
  const { answers } = sheet.value;
  return (
    <nav class="question-list" aria-label="Questions">
      {shownTask.value.questions.map(({ id, kind, points }, index) => (
        <button
          key={id}
          type="button"
          aria-current={index === at.value}
          onClick={() => (questionNumber.value = index + 1)}
        >
          <b>{index + 1}</b> <span>{KINDS[kind].brief}</span>{" "}
          {reviewed.value ? (
            <small title={`Of ${points}`}>{reviewed.value.scores[index]}</small>
          ) : (
            answers[id]?.text.trim() && (
              <span title="Has an answer">
                <Icon name="pencil" /> <span class="visually-hidden">has an answer</span>
              </span>
            )
          )}
        </button>
      ))}
    </nav>
  );
}

export function Worksheet() {
  const { title, instructions, questions, variants } = shownTask.value;
  const waiting = variants && !name.value && !reviewed.value;
  const total = Number(questions.reduce((sum, { points }) => sum + points, 0).toFixed(2));
  const clear = () => editWork([savedSheet.key], {}, "Cleared the preview’s answers.");
  return (
    <div class="sheet solving">
      <div class="sheet-side">
        <section class="sheet-head" aria-label="The task">
          <h2 dir="auto">{title || "Task"}</h2>
          {instructions && (
            <p class="own-words" dir="auto">
              {instructions}
            </p>
          )}
          <Student />
          {!waiting && <Questions />}
          <p class="cluster sheet-total">
            <small>{plural(String(total), "point")} in all</small>
            {mode.value === "solve" && !waiting && (
              <Button small onClick={() => (sharing.value = true)}>
                Hand in your answers
              </Button>
            )}
            {mode.value === "preview" && savedSheet.value && (
              <LinkButton onClick={clear}>Clear the preview</LinkButton>
            )}
          </p>
        </section>
        {!waiting && questions.length > 0 && <Rules />}
      </div>
      {waiting || questions.length === 0 ? (
        <Empty>{waiting ? <NameForm /> : "The task has no questions."}</Empty>
      ) : (
        <QuestionView />
      )}
    </div>
  );
}
