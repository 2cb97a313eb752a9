/** Calls into the sandbox. Each call has a new Python to itself, and they take turns. */
import type { RequestOf } from "../engine/client";
import { inWords } from "../engine/download";
import { Stopped } from "../engine/errors";
import { openSandbox, type Worker } from "./frame";
import type { Job } from "./messages";

/** How long a job may take. A check stops an endless loop much sooner, by counting its lines. */
const SECONDS = { run: 10, check: 30, mark: 30, show: 30 };
/** After the interruption, a job has so long to write down what it found. Then it is ended. */
const GRACE_SECONDS = 5;
const LONGEST_ANSWER = 20_000_000;

/** A guard has ended the code, or Python has refused it or died of it. */
export class Ended extends Error {
  constructor(
    message: string,
    readonly line: number | null = null,
  ) {
    super(message);
  }
}

export const senseless = () => new Ended("The code disturbed Python, which gave no usable answer.");

let sandbox: Promise<() => Worker> | null = null;
/** The next worker starts while the present one works. */
let spare: Worker | null = null;
let queue: Promise<unknown> = Promise.resolve();

async function freshWorker(): Promise<Worker> {
  try {
    sandbox ??= openSandbox();
    const start = await sandbox.catch((error) => {
      sandbox = null;
      throw error;
    });
    const worker = spare ?? start();
    spare = start();
    await worker.ready.catch((error) => {
      worker.end();
      throw error;
    });
    return worker;
  } catch (error) {
    throw new Error(`The Python for your code could not start: ${inWords(error)}`);
  }
}

/** The code can forge what its worker says, so this takes nothing on trust. */
function answerIn(outcome: unknown, late: Ended): string {
  const { answer, died, line } = Object(outcome);
  if (typeof answer === "string" && answer.length <= LONGEST_ANSWER) return answer;
  if (typeof died !== "string") throw senseless();
  if (died.includes("KeyboardInterrupt")) throw late;
  if (!/call stack|too much recursion/.test(died)) throw senseless();
  const known = Number.isSafeInteger(line) ? line : null;
  const where = known ? `At line ${known}, the` : "The";
  throw new Ended(
    `${where} calls or the data are nested too deeply for Python in a browser.`,
    known,
  );
}

async function perform(job: Job, signal?: AbortSignal): Promise<string> {
  if (signal?.aborted) throw new Stopped();
  const worker = await freshWorker();
  const late = new Ended(
    `The code was still running after ${job.seconds} seconds, and was stopped.`,
  );
  let timer = 0;
  const outcome = new Promise((resolve, reject) => {
    if (signal?.aborted) return reject(new Stopped());
    signal?.addEventListener("abort", reject);
    timer = setTimeout(reject, 1000 * (job.seconds + GRACE_SECONDS), late);
    worker.port.onmessage = ({ data }) => resolve(data);
    worker.port.postMessage(job);
  });
  return outcome
    .then((said) => answerIn(said, late))
    .finally(() => {
      clearTimeout(timer);
      worker.end();
    });
}

/**
 * The reply of a method of pycore/edgewise/sandbox/jobs.py, unchecked. Rejects with `Ended`, with
 * `Stopped`, or with a plain Error if Python cannot start.
 */
export async function inSandbox<Name extends keyof typeof SECONDS>(
  name: Name,
  request: RequestOf<`sandbox.jobs.${Name}`>,
  signal?: AbortSignal,
): Promise<unknown> {
  const job = {
    method: `sandbox.jobs.${name}`,
    request: JSON.stringify(request),
    seconds: SECONDS[name],
  };
  const answer = await new Promise<string>((resolve, reject) => {
    signal?.addEventListener("abort", () => reject(new Stopped()));
    queue = queue.then(() => perform(job, signal)).then(resolve, reject);
  });
  let [reply, refused]: unknown[] = [];
  try {
    ({ reply, refused } = JSON.parse(answer));
  } catch {
    throw senseless();
  }
  if (reply !== undefined) return reply;
  const why = Object(Object(refused)[0]).message;
  throw typeof why === "string" ? new Ended(why.slice(0, 1000)) : senseless();
}
