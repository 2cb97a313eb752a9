/** Marking a student's Python, which happens only in the sandbox, and only at a press of a button. */
import type { Assessment } from "../engine/protocol";
import { checkCode } from "../sandbox/check";

export async function assessCode(
  code: string,
  task: string,
  signal?: AbortSignal,
): Promise<Assessment> {
  const { passed, tried, outOf, message } = await checkCode(code, task, { signal });
  const fault = { text: message, slip: "", at: "", missing: false };
  const untried = tried < outOf ? `, with ${outOf - tried} more not tried` : "";
  return {
    score: outOf ? passed / outOf : 0,
    faults: outOf && passed === outOf ? [] : [fault],
    doubt: tried < outOf ? "The check was cut short, so more cases may pass." : "",
    summary: tried
      ? `Cases passed: ${passed} of ${tried}${untried}.`
      : "The code could not be checked.",
  };
}
