/** The pieces of a dialog that gives out a link. */
import { signal, useSignal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useEffect } from "preact/hooks";
import type { Work } from "../state/fields";
import { writeLink } from "../state/links";
import { Button } from "./controls";
import { formatCount } from "./format";
import { Notice } from "./notices";

/** Whether the dialog of the Share button is open. */
export const sharing = signal(false);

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

export function Copyable({ label, text, now }: { label: string; text: string; now?: boolean }) {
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

/** Says so if the link is too long to send, or there is none. */
export function LongLink({
  link,
  children,
}: {
  link: string | null;
  children?: ComponentChildren;
}) {
  if (link && link.length <= TOO_LONG_TO_PASTE) return null;
  return (
    <Notice kind="warning">
      {link
        ? `This link has ${formatCount(link.length)} characters, and mail or chat may cut it.`
        : "This work is too large for a link."}{" "}
      Send it as a file, which opens when dropped on Edgewise.
      {children}
    </Notice>
  );
}
