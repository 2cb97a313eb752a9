/** The link keys of the Compare view, and how it collects many answers from Python. */
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { paused } from "../../engine/client";
import { Refusal } from "../../engine/errors";
import { CFG } from "../../engine/protocol";
import { choiceField, numberField, textField } from "../../state/fields";

export const mode = choiceField("compare", ["charts", "table", "growth"]);

export const plotted = textField("plotted", "bottom-up,earley,cky");
export const measure = choiceField("measure", ["steps", "time"]);
export const repeat = numberField("repeat", 2, { min: 1, max: 100 });
/** By default, the sentence's own length. */
export const longest = numberField("longest", null, { min: 2, max: 200 });

export const STEPPING = CFG.filter(({ trace }) => trace);

export const titleOf = (wanted: string) =>
  STEPPING.find(({ name }) => name === wanted)?.title ?? wanted;

export const WHAT_IS_TIMED =
  "Time is that of the algorithm alone, in this browser, over repeated runs: with no trace, no trees read off, and the grammar already indexed.";

/** The reply, or the message with which Python refused. */
export async function orRefusal<T>(reply: Promise<T>): Promise<T | string> {
  try {
    return await reply;
  } catch (error) {
    if (error instanceof Refusal) return error.diagnostics[0].message;
    throw error;
  }
}

/** While answers come in, the picture is redrawn only this often. */
const REDRAW_MS = 250;

/**
 * What `ask` has yielded so far. It starts again when `inputs` change, and after a Stop. The old
 * answers stay for a moment, so that a quick run replaces them without a blink.
 */
export function useAnswers<T>(ask: (signal: AbortSignal) => AsyncIterable<T>, inputs: unknown[]) {
  const waiting = paused.value;
  const run = useMemo(() => ({}), [...inputs, waiting]);
  const [shown, setShown] = useState({ answers: [] as T[], finished: null as object | null });
  useLayoutEffect(() => {
    if (waiting) return;
    const control = new AbortController();
    const answers: T[] = [];
    const show = (finished: object | null) => setShown({ answers: [...answers], finished });
    const timer = setInterval(() => show(null), REDRAW_MS);
    const collect = async () => {
      for await (const answer of ask(control.signal)) answers.push(answer);
      show(run);
    };
    collect()
      // A call that is dropped rejects, and the page has said so where it matters.
      .catch(() => {})
      .finally(() => clearInterval(timer));
    return () => {
      clearInterval(timer);
      control.abort();
    };
  }, [run]);
  return { answers: shown.answers, done: shown.finished === run };
}
