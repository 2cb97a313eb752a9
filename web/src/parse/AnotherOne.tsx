import { call } from "../engine/client";
import { newId } from "../state/documents/headings";
import { editWork } from "../state/open";
import { toast } from "../state/toast";
import { Button } from "../ui/controls";
import { problem, sentence } from "./state";

function another(): void {
  const asked = problem.value;
  call("sentences.another", { ...asked, seed: newId() }).then(
    ({ text }) => {
      if (problem.value === asked)
        editWork([sentence.key], { sentence: text }, "Changed the sentence.");
    },
    (error: Error) => error.message && toast(error.message),
  );
}

/** For endless practice. */
export function AnotherOne() {
  return (
    <Button quiet title="Another sentence of the same length and ambiguity" onClick={another}>
      Another one
    </Button>
  );
}
