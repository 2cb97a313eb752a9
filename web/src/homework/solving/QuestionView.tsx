import { useSignal } from "@preact/signals";
import type { ComponentType } from "preact";
import { useEffect } from "preact/hooks";
import type { Posing, Question } from "../../engine/protocol";
import { boundTo } from "../../ui/bound";
import { Button, LinkButton, Segmented } from "../../ui/controls";
import { isolate, plural } from "../../ui/format";
import { Icon } from "../../ui/Icon";
import { lazy } from "../../ui/lazy";
import { Empty, Notices } from "../../ui/notices";
import { sharing } from "../../ui/sharing";
import { KINDS } from "../kinds";
import { mode, questionNumber } from "../state";
import { check, hint, revealing, runningCode } from "./checking";
import { EdgesAnswer } from "./EdgesAnswer";
import { Feedback } from "./Feedback";
import { MovesAnswer } from "./MovesAnswer";
import {
  answer,
  at,
  drawing,
  locked,
  posing,
  practice,
  practising,
  question,
  replyOf,
  reviewed,
  show,
  showingSolution,
  shownTask,
  sitting,
} from "./state";
import { TableAnswer } from "./TableAnswer";
import { GrammarAnswer, NumberAnswer } from "./TextAnswers";
import { TreesAnswer } from "./TreesAnswer";

const ANSWERS: Record<Question["kind"], ComponentType<Posing>> = {
  cky: TableAnswer,
  viterbi: TableAnswer,
  edges: EdgesAnswer,
  chart: EdgesAnswer,
  "shift-reduce": MovesAnswer,
  trees: TreesAnswer,
  count: NumberAnswer,
  probability: NumberAnswer,
  best: NumberAnswer,
  cnf: GrammarAnswer,
  grammar: GrammarAnswer,
  parser: lazy(async () => (await import("./CodeAnswer")).CodeAnswer),
};

function ShowButton() {
  const asking = useSignal(false);
  useEffect(() => {
    asking.value = false;
  }, [sitting.value]);
  const ask = () => (asking.value = true);
  if (!asking.value)
    return (
      <Button quiet onClick={practising.value ? show : ask}>
        Show
      </Button>
    );
  return (
    <span class="cluster">
      Your answer is then marked as it stands.
      <Button onClick={show}>Show the answer</Button>
      <Button quiet onClick={() => (asking.value = false)}>
        Keep trying
      </Button>
    </span>
  );
}

function Buttons() {
  const { checks, hints, show, questions } = shownTask.value;
  const { kind, model } = question.value;
  const hasSolution = KINDS[kind].needs !== "nothing" || model !== "";
  const whose = boundTo<string>(
    () => (showingSolution.value ? "right" : "own"),
    (chosen) => (showingSolution.value = chosen === "right"),
  );
  const choices = [
    ["own", reviewed.value ? "The student’s" : "Yours"],
    ["right", "A right answer"],
  ] as const;
  const runs = kind === "parser" && (reviewed.value || (checks && !locked.value));
  return (
    <div class="cluster question-buttons">
      {(runs || (checks && !locked.value)) && (
        <Button primary disabled={!answer.value.text.trim() || runningCode.value} onClick={check}>
          {runs ? "Run and check" : "Check"}
        </Button>
      )}
      {hints && !locked.value && kind !== "parser" && <Button onClick={hint}>Hint</Button>}
      {show && hasSolution && !locked.value && <ShowButton />}
      {hasSolution && (revealing.value || showingSolution.value) && (
        <Segmented hideLabel label="Whose answer" bind={whose} choices={choices} />
      )}
      <span class="toolbar-end">
        {checks && !reviewed.value && KINDS[kind].needs === "sentence" && (
          <Button quiet title="Practise on another sentence" onClick={() => practice.value++}>
            Another one
          </Button>
        )}
        {at.value < questions.length - 1 ? (
          <Button onClick={() => (questionNumber.value = at.value + 2)}>
            Next question <Icon name="forward" />
          </Button>
        ) : (
          mode.value === "solve" && <Button onClick={() => (sharing.value = true)}>Finish</Button>
        )}
      </span>
    </div>
  );
}

function Heading() {
  const [{ points }, { tries, hints, shown }] = [question.value, answer.value];
  if (practising.value)
    return (
      <p class="cluster practising">
        <b>Practice, which is not handed in.</b>
        <LinkButton onClick={() => (practice.value = 0)}>Back to your own question</LinkButton>
      </p>
    );
  const facts = [
    `Question ${at.value + 1} of ${shownTask.value.questions.length}`,
    plural(String(points), "point"),
    tries > 0 && plural(tries, "check"),
    hints > 0 && plural(hints, "hint"),
    shown && "answer shown",
  ];
  return <h2 class="eyebrow">{facts.filter(Boolean).join(" · ")}</h2>;
}

export function QuestionView() {
  const [posed, { kind, text }] = [replyOf(posing), question.value];
  const Answer = ANSWERS[kind];
  const { name, practice } = sitting.value;
  return (
    <section
      class="question fill"
      aria-label="The question"
      data-state={drawing.fresh.value ? "fresh" : "stale"}
    >
      <header class="question-head">
        <Heading />
        {posed && <p class="prompt">{posed.prompt}</p>}
        {text && (
          <p class="own-words" dir="auto">
            {text}
          </p>
        )}
        {posed && posed.tokens.length > 0 && (
          <p class="question-sentence" data-testid="task-sentence">
            {posed.tokens.map(isolate).join(" ")}
          </p>
        )}
      </header>
      <Notices diagnostics={posing.refusal.value} />
      {posed ? (
        <>
          <Answer
            key={[question.value.id, name, practice, locked.value, showingSolution.value].join()}
            {...posed}
          />
          <footer class="question-foot">
            <Feedback />
            <Buttons />
          </footer>
        </>
      ) : (
        <Empty>{posing.pending.value && "Setting the question…"}</Empty>
      )}
    </section>
  );
}
