/** The open lesson: its text, with the passage marked that the figure belongs to. */
import { useRef } from "preact/hooks";
import { Button, IconButton, LinkButton, Switch } from "../ui/controls";
import { Empty } from "../ui/notices";
import { PaneHead } from "../ui/PaneHead";
import { Scroller } from "../ui/Scroller";
import { Answers } from "./Answers";
import { done } from "./done";
import { isFollowing, showFigure, turnTo } from "./following";
import { type Lesson, lessons } from "./lessons";
import { lesson, passage } from "./state";
import { usePictureInSight } from "./usePictureInSight";
import { useReadingLine } from "./useReadingLine";

// One download for both keeps the first screen's scripts from being cut into more pieces.
export { Contents } from "./Contents";

function Close() {
  const close = () => {
    lesson.value = "";
  };
  return <IconButton icon="close" label="Close the lesson" onClick={close} />;
}

/** With a modifier key, a link is left to the browser. */
const isPlainClick = (event: MouseEvent) => !(event.ctrlKey || event.metaKey || event.shiftKey);

function Text({ all, number }: { all: Lesson[]; number: number }) {
  const [{ id, title, passages }, next] = [all[number], all[number + 1]];
  const current = Math.min(passage.value, passages.length) - 1;
  const following = isFollowing(passages[current]);
  const text = useReadingLine(current, (at) => following && turnTo(passages, current, at));
  const solved = useRef(new Set<number>()).current;
  usePictureInSight();

  const turn = (by: number) => {
    const to = current + by;
    text.reveal(to);
    if (passages[to]) turnTo(passages, current, to);
  };
  const followLink = (event: MouseEvent, at: number) => {
    if (!(event.target as Element).closest("a") || !isPlainClick(event)) return;
    event.preventDefault();
    text.stay();
    showFigure(passages, current, at);
  };
  const answered = (at: number, right: boolean) => {
    text.stay();
    if (following) turnTo(passages, current, at);
    if (right && solved.add(at).size === passages.filter(({ question }) => question).length)
      done(id).value = true;
  };

  return (
    <>
      <PaneHead title={`Lesson ${number + 1} of ${all.length}`}>
        <IconButton
          icon="up"
          label="Previous passage"
          disabled={current === 0}
          onClick={() => turn(-1)}
        />
        <Button primary small aria-label="Next passage" onClick={() => turn(1)}>
          Next
        </Button>
        <Close />
      </PaneHead>
      <progress aria-label="Passages read" max={passages.length} value={current + 1} />
      <Scroller label="Lesson" class="lesson-text" boxRef={text.boxRef} onScroll={text.onScroll}>
        <h3>{title}</h3>
        {passages.map(({ heading, html, question }, at) => (
          <div key={at} class="passage" aria-current={at === current && "step"}>
            {heading && <h4>{heading}</h4>}
            <fieldset
              role={question ? undefined : "none"}
              aria-labelledby={question ? `asked-${at}` : undefined}
            >
              <div
                id={`asked-${at}`}
                onClickCapture={(event) => followLink(event, at)}
                dangerouslySetInnerHTML={{ __html: html }}
              />
              {question && (
                <Answers
                  question={question}
                  onMarked={({ right }) => answered(at, right)}
                  onShown={text.uncover}
                />
              )}
            </fieldset>
          </div>
        ))}
        <footer>
          <Switch label="This lesson is done" bind={done(id)} />
          {next && (
            <a class="button" href={next.link}>
              Next: {next.title}
            </a>
          )}
        </footer>
      </Scroller>
      {!following && (
        <p class="lesson-paused">
          Paused while you explore.{" "}
          <LinkButton onClick={() => showFigure(passages, current, current)}>
            Back to the lesson
          </LinkButton>
        </p>
      )}
    </>
  );
}

export function Reader() {
  const all = Array.isArray(lessons.value) ? lessons.value : [];
  const number = all.findIndex(({ id }) => id === lesson.value);
  if (number >= 0) return <Text key={lesson.value} all={all} number={number} />;
  return (
    <>
      <PaneHead title="Lesson">
        <Close />
      </PaneHead>
      <Empty>
        {lessons.value ? "This lesson could not be found. Choose one from Learn." : "…"}
      </Empty>
    </>
  );
}
