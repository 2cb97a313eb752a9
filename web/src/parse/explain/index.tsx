import { lazyView } from "../../stage/lazyView";
import { Button } from "../../ui/controls";
import { verdict, view } from "../state";

const count = () => verdict.reply.value?.count ?? "1";

/** One view asks whichever question the verdict raises, so it stays open while the user types. */
export const whyView = lazyView(
  "why",
  () => (count() === "0" ? "Why no parse?" : count() === "1" ? "Ambiguous?" : "Why ambiguous?"),
  async () => (await import("./whyView")).whyParts,
);

/** For beside the number of parses. */
export function WhyButton() {
  if (count() !== "0" || view.value === whyView.id) return null;
  const show = () => {
    view.value = whyView.id;
  };
  return (
    <Button small onClick={show}>
      Why?
    </Button>
  );
}
