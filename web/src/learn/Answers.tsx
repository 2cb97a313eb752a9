/** Where the reader answers a question, and learns why the answer is right or wrong. */
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { Button } from "../ui/controls";
import { Notice } from "../ui/notices";
import { markTyped, type Question, type Verdict } from "./marking";

interface Props {
  question: Question;
  onMarked(verdict: Verdict): void;
}

function Choices({ question, onMarked }: Props) {
  const name = useId();
  return (
    <>
      {question.answers.map((answer) => (
        <label key={answer.text} class="lesson-choice">
          <input type="radio" name={name} onChange={() => onMarked(answer)} />
          <span dangerouslySetInnerHTML={{ __html: answer.text }} />
        </label>
      ))}
    </>
  );
}

function Typed({ question, onMarked }: Props) {
  const [typed, setTyped] = useState("");
  const [missed, setMissed] = useState(false);
  const box = useRef<HTMLInputElement>(null);
  const check = (text: string) => {
    const verdict = markTyped(question, text);
    setTyped(text);
    setMissed(!verdict.right);
    onMarked(verdict);
    // The next try replaces a wrong one. And Show goes once it is pressed, so it hands on the focus.
    box.current?.focus({ preventScroll: true });
    if (!verdict.right) box.current?.select();
  };
  const show = () => check(question.answers.find(({ right }) => right)?.text ?? "");
  return (
    <form
      class="cluster"
      onSubmit={(event) => {
        event.preventDefault();
        if (typed.trim()) check(typed);
      }}
    >
      <input
        ref={box}
        type="text"
        aria-label="Your answer"
        placeholder="Your answer"
        autocapitalize="off"
        autocomplete="off"
        spellcheck={false}
        value={typed}
        onInput={(event) => setTyped(event.currentTarget.value)}
      />
      <Button type="submit">Check</Button>
      {missed && (
        <Button quiet onClick={show}>
          Show
        </Button>
      )}
    </form>
  );
}

/** `onShown` is given each new verdict's box, once it is drawn. */
export function Answers(props: Props & { onShown(box: HTMLElement): void }) {
  const [verdict, setVerdict] = useState<Verdict | null>(null);
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (verdict && box.current) props.onShown(box.current);
  }, [verdict]);
  const Form = props.question.otherwise === null ? Choices : Typed;
  const onMarked = (marked: Verdict) => {
    setVerdict(marked);
    props.onMarked(marked);
  };
  return (
    <>
      <Form question={props.question} onMarked={onMarked} />
      <div ref={box} role="status">
        {verdict && (
          <Notice kind={verdict.right ? "good" : "warning"}>
            <p>
              <b>{verdict.right ? "Right." : "Not yet."}</b>{" "}
              <span dangerouslySetInnerHTML={{ __html: verdict.reason }} />
            </p>
          </Notice>
        )}
      </div>
    </>
  );
}
