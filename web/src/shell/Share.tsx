import { useSignal } from "@preact/signals";
import { useMemo } from "preact/hooks";
import { HomeworkEntrance } from "../homework/Entrance";
import { playing } from "../stage/playback";
import { sharedWork, work, workspace } from "../state/fields";
import { saveWorkspaceFile } from "../state/workspaceFile";
import { Button, Switch } from "../ui/controls";
import { Dialog } from "../ui/Dialog";
import { HelpLink } from "../ui/HelpLink";
import { Icon } from "../ui/Icon";
import { lazy } from "../ui/lazy";
import { Copyable, LongLink, linkTo, sharing } from "../ui/sharing";

const HomeworkSharing = lazy(async () => (await import("../homework/Sharing")).HomeworkSharing, {
  quiet: true,
});

function ShareDialog({ onClose }: { onClose(): void }) {
  const presented = useSignal(false);
  const [link, embed] = useMemo(() => {
    const made = linkTo({ ...sharedWork(), ...(presented.value && { present: "1" }) });
    const source = `${made}&embed=1`.replaceAll("&", "&amp;").replaceAll('"', "%22");
    const frame = 'title="Edgewise" width="100%" height="640" allow="fullscreen"';
    return [made, `<iframe src="${source}" ${frame}></iframe>`];
  }, [presented.value]);
  return (
    <Dialog title="Share this step" onClose={onClose}>
      <p>
        The link holds your text, settings, view and step. None of it is sent to any server.{" "}
        <HelpLink to="links">More on links and embedding</HelpLink>
      </p>
      <LongLink link={link}>
        <Button small onClick={saveWorkspaceFile}>
          Save the workspace
        </Button>
      </LongLink>
      {link && <Switch label="Open in Present" bind={presented} />}
      {link && <Copyable label="Link" text={link} now />}
      {link && <Copyable label="Embed in a page" text={embed} />}
      <HomeworkEntrance />
    </Dialog>
  );
}

/** It stands apart from its button, as an embedded task has no header and must still be handed in. */
export function Sharing() {
  const Chosen = workspace.value === "homework" ? HomeworkSharing : ShareDialog;
  return sharing.value ? <Chosen onClose={() => (sharing.value = false)} /> : null;
}

export function ShareButton() {
  const open = () => {
    playing.value = false;
    sharing.value = true;
  };
  const solving =
    workspace.value === "homework" && (work.value["homework.mode"] ?? "solve") === "solve";
  const title = solving ? "Hand in" : "Share";
  return (
    <Button primary aria-label={title} onClick={open}>
      <Icon name="link" />
      <span class="button-text">{title}</span>
    </Button>
  );
}
