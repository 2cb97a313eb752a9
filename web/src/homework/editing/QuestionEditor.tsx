import { CFG, type Question, type QuestionReport, type Task } from "../../engine/protocol";
import { TASKS } from "../../sandbox/tasks";
import { editWork } from "../../state/open";
import { boundTo } from "../../ui/bound";
import { type Bound, IconButton, LinkButton, NumberInput, Select } from "../../ui/controls";
import { Notice } from "../../ui/notices";
import { Field } from "../Field";
import { taskText } from "../formats";
import { KINDS } from "../kinds";
import { newQuestion, STRATEGIES } from "../opening";
import { changeTask, task as openTask, report, savedTask } from "../state";

type Binder = <Key extends keyof Question>(key: Key) => Bound<Question[Key]>;

const KIND_CHOICES = Object.entries(KINDS).map(([kind, { title }]) => [kind, title] as const);
const CHARTS = CFG.filter(({ name }) => STRATEGIES.includes(name));
const CHART_CHOICES = CHARTS.map(({ name, title }) => [name, title] as const);
const PARSERS = Object.entries(TASKS).map(([name, { title }]) => [name, title] as const);

/** A number that may be left empty, which is stored as 0. */
function Optional(props: { label: string; bind: Bound<number>; none: string; max: number }) {
  const { label, bind, none, max } = props;
  const shown = boundTo(
    () => bind.value || null,
    (number) => (bind.value = number ?? 0),
  );
  return <NumberInput label={label} bind={shown} min={1} max={max} placeholder={none} />;
}

function Settings({ kind, bound }: { kind: Question["kind"]; bound: Binder }) {
  const charts = kind === "edges" || kind === "chart";
  const compared = "Compare sentences of up to this many words";
  return (
    <div class="cluster question-settings">
      {charts && <Select label="Algorithm" bind={bound("algorithm")} choices={CHART_CHOICES} />}
      {charts && <NumberInput label="Edges given" bind={bound("given")} min={0} max={2000} />}
      {kind === "edges" && (
        <NumberInput label="Edges asked for" bind={bound("wanted")} min={1} max={2000} />
      )}
      {kind === "trees" && (
        <Optional label="Trees asked for" bind={bound("wanted")} none="all" max={20} />
      )}
      {kind === "cnf" && <NumberInput label={compared} bind={bound("length")} min={1} max={30} />}
      {kind === "grammar" && (
        <Optional label={compared} bind={bound("length")} none="no" max={30} />
      )}
      {kind === "parser" && (
        <Select label="Algorithm" bind={bound("algorithm")} choices={PARSERS} />
      )}
    </div>
  );
}

function GrammarTexts({ task, bound }: { task: Task; bound: Binder }) {
  const [model, length] = [bound("model"), bound("length")];
  const takeOwn = () => {
    model.value = task.grammar;
    length.value ||= 6;
  };
  return (
    <div class="question-texts">
      <Field
        mono
        rows={4}
        label="Tests"
        bind={bound("tests")}
        placeholder={"owls hoot\n* hoot owls"}
      />
      <Field mono rows={4} label="Hidden tests" bind={bound("hidden")} />
      <div>
        <Field
          mono
          rows={4}
          label="Model grammar"
          bind={model}
          placeholder="To compare with, and for Show"
        />
        {!model.value && task.grammar && (
          <LinkButton onClick={takeOwn}>Use the task’s grammar</LinkButton>
        )}
      </div>
      <Field mono rows={4} label="Grammar to start from" bind={bound("starter")} />
    </div>
  );
}

function Outcome({ problem, caution, prompt, variants }: QuestionReport) {
  if (problem) return <Notice kind="error">{problem}</Notice>;
  if (caution) return <Notice kind="warning">{caution}</Notice>;
  return (
    <p class="muted">
      Students read: “{prompt}”{" "}
      {variants.length === 1 && `Only one sentence was found for their variants: “${variants[0]}”.`}
      {variants.length > 1 && `One student might get “${variants[0]}”.`}
    </p>
  );
}

export function QuestionEditor({ task, at }: { task: Task; at: number }) {
  const question = task.questions[at];
  const latest = () => openTask.peek() ?? task;
  const change = (keys: Partial<Question>) => {
    const { questions } = latest();
    changeTask({ questions: questions.with(at, { ...questions[at], ...keys }) });
  };
  const bound: Binder = (key) =>
    boundTo(
      () => question[key],
      (value) => change({ [key]: value }),
    );
  const kind = boundTo<string>(
    () => question.kind,
    (chosen) => {
      const { kind, algorithm, given, wanted, length } = newQuestion(chosen as Question["kind"]);
      change({ kind, algorithm, given, wanted, length });
    },
  );
  const move = (to: number) => () =>
    changeTask({ questions: task.questions.toSpliced(at, 1).toSpliced(to, 0, question) });
  const remove = () => {
    const rest = taskText({ ...task, questions: task.questions.toSpliced(at, 1) });
    editWork([savedTask.key], { [savedTask.key]: rest }, `Removed question ${at + 1}.`);
  };
  const outcome = report.reply.value?.questions[at];
  return (
    <section class="question-card" aria-label={`Question ${at + 1}`}>
      <div class="cluster question-settings">
        <h2>{at + 1}</h2>
        <Select hideLabel label="Kind" bind={kind} choices={KIND_CHOICES} />
        <NumberInput label="Points" bind={bound("points")} min={0} max={1000} step={0.5} />
        <span class="toolbar-end">
          <IconButton icon="up" label="Move up" disabled={at === 0} onClick={move(at - 1)} />
          <IconButton
            icon="down"
            label="Move down"
            disabled={at === task.questions.length - 1}
            onClick={move(at + 1)}
          />
          <IconButton icon="bin" label="Remove the question" onClick={remove} />
        </span>
      </div>
      <Settings kind={question.kind} bound={bound} />
      <div class="question-texts">
        <Field label="Further instructions" bind={bound("text")} rows={1} placeholder="Optional" />
        {KINDS[question.kind].needs === "sentence" && (
          <Field
            label="Its own sentence"
            bind={bound("sentence")}
            rows={1}
            placeholder="The task’s"
          />
        )}
      </div>
      {question.kind === "grammar" && <GrammarTexts task={task} bound={bound} />}
      {question.kind === "parser" && (
        <div class="question-texts">
          <Field
            mono
            rows={4}
            label="Code to start from"
            bind={bound("starter")}
            placeholder="The usual skeleton"
          />
          <Field mono rows={4} label="Model answer" bind={bound("model")} placeholder="For Show" />
        </div>
      )}
      {outcome && <Outcome {...outcome} />}
    </section>
  );
}
