/** Marking a student's Python, which happens only in the sandbox, and only at a press of a button. */
import type { Assessment } from "../engine/protocol";
import { checkCode } from "../sandbox/check";

export async function assessCode(
  code: string,
  task: string,
  signal?: AbortSignal,
): Promise<Assessment> {
  const { passed, outOf, message } = await checkCode(code, task, { signal });
  const fault = { text: message, slip: "", at: "", missing: false };
  return {
    score: outOf ? passed / outOf : 0,
    faults: outOf && passed === outOf ? [] : [fault],
    doubt: "",
    summary: outOf ? `Cases passed: ${passed} of ${outOf}.` : "The code could not be checked.",
  };
}
