/** The way in for teachers, at the foot of Share and of Learn. */
import { work, workspace } from "../state/fields";
import { Button, LinkButton } from "../ui/controls";
import { whileDownloading } from "../ui/downloads";
import { sharing } from "../ui/sharing";

const enter = (way: "makeTask" | "startMarking") => async () => {
  const opening = await whileDownloading(import("./opening"));
  sharing.value = false;
  opening[way](work.peek());
};

export function HomeworkEntrance() {
  if (workspace.value !== "parse") return null;
  return (
    <p class="cluster homework-entrance">
      Homework:
      <Button small data-closes onClick={enter("makeTask")}>
        Make a task of this
      </Button>
      <LinkButton data-closes onClick={enter("startMarking")}>
        Mark hand-ins
      </LinkButton>
    </p>
  );
}
