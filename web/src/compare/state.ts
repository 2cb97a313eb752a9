/** The link keys of the Compare view, and how it collects many answers from Python. */
import { useEffect, useState } from "preact/hooks";
import { backtrackingPart } from "../backtracking";
import { chartPart } from "../chart";
import { paused } from "../engine/client";
import { Refusal } from "../engine/errors";
import { choiceField, numberField, textField } from "../state/fields";
import { tableAlgorithms } from "../tables/views";

export const mode = choiceField("compare", ["charts", "table", "growth"]);

export const plotted = textField("plotted", "bottom-up,earley,cky");
export const repeat = numberField("repeat", 2, { min: 1, max: 100 });
/** By default, the sentence's own length. */
export const longest = numberField("longest", null, { min: 2, max: 200 });

export const STEPPING = [
  ...(chartPart.algorithms ?? []),
  ...tableAlgorithms,
  ...(backtrackingPart.algorithms ?? []),
];

export const titleOf = (wanted: string) =>
  STEPPING.find(({ name }) => name === wanted)?.title ?? wanted;

/** The reply, or the message with which Python refused. */
export async function orRefusal<T>(reply: Promise<T>): Promise<T | string> {
  try {
    return await reply;
  } catch (error) {
    if (error instanceof Refusal) return error.diagnostics[0].message;
    throw error;
  }
}

/** What `ask` has yielded so far. It starts again when `inputs` change, and after a Stop. */
export function useAnswers<T>(ask: (signal: AbortSignal) => AsyncIterable<T>, inputs: unknown[]) {
  const [state, setState] = useState<{ answers: T[]; done: boolean }>({ answers: [], done: false });
  const waiting = paused.value;
  useEffect(() => {
    if (waiting) return;
    const control = new AbortController();
    const collect = async () => {
      let answers: T[] = [];
      for await (const answer of ask(control.signal)) {
        answers = [...answers, answer];
        setState({ answers, done: false });
      }
      setState({ answers, done: true });
    };
    setState({ answers: [], done: false });
    // A call that is dropped rejects, and the page has said so where it matters.
    collect().catch(() => {});
    return () => control.abort();
  }, [...inputs, waiting]);
  return state;
}
