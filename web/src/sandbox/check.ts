/** Checking code without showing it, as for a class's homework. */
import { Ended, inSandbox, senseless } from "./jobs";
import { TASKS } from "./tasks";

export interface Mark {
  passed: number;
  /** Fewer than `outOf` if the check was cut short. Nothing is known of the other cases. */
  tried: number;
  /** The task's number of cases. */
  outOf: number;
  message: string;
}

const LONGEST_MESSAGE = 2000;

function markIn(reply: unknown, outOf: number): Mark {
  const { passed, tried, message } = Object(reply);
  const counts =
    [passed, tried].every(Number.isSafeInteger) && passed >= 0 && passed <= tried && tried <= outOf;
  if (!counts || typeof message !== "string") throw senseless();
  return { passed, tried, outOf, message: message.slice(0, LONGEST_MESSAGE) };
}

/**
 * Runs the cases of one of `TASKS` on `code`, in a new Python. Whatever the code does comes back as
 * a mark. It rejects only with `Stopped`, when `signal` aborts, or if Python cannot start.
 */
export async function checkCode(
  code: string,
  task: string,
  { signal }: { signal?: AbortSignal } = {},
): Promise<Mark> {
  const outOf = TASKS[task]?.cases ?? 0;
  try {
    return markIn(await inSandbox("mark", { code, task }, signal), outOf);
  } catch (error) {
    if (error instanceof Ended) return { passed: 0, tried: 0, outOf, message: error.message };
    throw error;
  }
}
