import { useSignal } from "@preact/signals";
import { useEffect, useMemo } from "preact/hooks";
import { playing } from "../stage/playback";
import { sharedWork, type Work } from "../state/fields";
import { writeLink } from "../state/links";
import { saveWorkspaceFile } from "../state/workspaceFile";
import { Button, Switch } from "../ui/controls";
import { Dialog } from "../ui/Dialog";
import { formatCount } from "../ui/format";
import { HelpLink } from "../ui/HelpLink";
import { Icon } from "../ui/Icon";
import { Notice } from "../ui/notices";

/** Mail, chat and course systems start to cut links at about this length. */
const TOO_LONG_TO_PASTE = 8000;
/** Chromium opens no longer address. */
const TOO_LONG_TO_OPEN = 2_000_000;

export function linkTo(work: Work): string | null {
  const fragment = writeLink(work);
  return fragment && fragment.length < TOO_LONG_TO_OPEN
    ? location.href.split("#")[0] + fragment
    : null;
}

function Copyable({ label, text, now }: { label: string; text: string; now?: boolean }) {
  const copied = useSignal<boolean | null>(null);
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(text);
      copied.value = true;
    } catch {
      copied.value = false;
    }
  };
  useEffect(() => {
    copied.value = null;
    if (now) copy();
  }, [text]);
  return (
    <div class="copyable">
      <label>
        {label}
        <input
          type="text"
          readOnly
          value={text}
          onFocus={(event) => event.currentTarget.select()}
        />
      </label>
      <Button onClick={copy}>Copy</Button>
      <small role="status">
        {copied.value ? "Copied." : copied.value === false && "Select the text, and copy it."}
      </small>
    </div>
  );
}

function ShareDialog({ onClose }: { onClose(): void }) {
  const presented = useSignal(false);
  const [link, embed] = useMemo(() => {
    const made = linkTo({ ...sharedWork(), ...(presented.value && { present: "1" }) });
    const source = `${made}&embed=1`.replaceAll("&", "&amp;").replaceAll('"', "%22");
    const frame = 'title="Edgewise" width="100%" height="640" allow="fullscreen"';
    return [made, `<iframe src="${source}" ${frame}></iframe>`];
  }, [presented.value]);
  const long = !link || link.length > TOO_LONG_TO_PASTE;
  return (
    <Dialog title="Share this step" onClose={onClose}>
      <p>
        The link holds your text, settings, view and step. None of it is sent to any server.{" "}
        <HelpLink to="links">More on links and embedding</HelpLink>
      </p>
      {long && (
        <Notice kind="warning">
          {link
            ? `This link has ${formatCount(link.length)} characters, and mail or chat may cut it.`
            : "This work is too large for a link."}{" "}
          Send it as a file, which opens when dropped on Edgewise.
          <Button small onClick={saveWorkspaceFile}>
            Save the workspace
          </Button>
        </Notice>
      )}
      {link && <Switch label="Open in Present" bind={presented} />}
      {link && <Copyable label="Link" text={link} now />}
      {link && <Copyable label="Embed in a page" text={embed} />}
    </Dialog>
  );
}

export function ShareButton() {
  const open = useSignal(false);
  const show = (shown: boolean) => () => {
    playing.value = false;
    open.value = shown;
  };
  return (
    <>
      <Button primary aria-label="Share" onClick={show(true)}>
        <Icon name="link" />
        <span class="button-text">Share</span>
      </Button>
      {open.value && <ShareDialog onClose={show(false)} />}
    </>
  );
}
