/** What the engine is doing, at the foot of the page, and the user's brief messages. */
import { useSignal, useSignalEffect } from "@preact/signals";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import { activity, mainWorker, paused, stopAll } from "../engine/client";
import { currentToast } from "../state/toast";
import { Button, IconButton } from "../ui/controls";
import { useSize } from "../ui/measure";

const SHOW_AFTER_MS = 300;
const TOAST_MS = 8000;

function Working() {
  const busy = activity.value !== null;
  const long = useSignal(false);
  useEffect(() => {
    long.value = false;
    if (!busy) return;
    const timer = setTimeout(() => {
      long.value = true;
    }, SHOW_AFTER_MS);
    return () => clearTimeout(timer);
  }, [busy, long]);
  const progress = activity.value;
  if (!progress || !long.value) return null;
  const { doing, done, total } = progress;
  return (
    <div class="status">
      {doing}…
      {total > 0 ? (
        <progress key="known" aria-label={doing} max={total} value={done} />
      ) : (
        <progress key="unknown" aria-label={doing} />
      )}
      <Button small onClick={stopAll}>
        Stop
      </Button>
    </div>
  );
}

function Engine() {
  const state = mainWorker.state.value;
  if (state.phase === "loading")
    return (
      <div class="status">
        Loading Python…
        <progress aria-label="Loading Python" value={state.fraction * 0.9} />
      </div>
    );
  if (!paused.value) return <Working />;
  const resume = () => {
    paused.value = false;
  };
  return (
    <div class="status" role="status">
      Stopped. Change the input, or
      <Button small onClick={resume}>
        Resume
      </Button>
    </div>
  );
}

function Toast() {
  const dismiss = () => {
    currentToast.value = null;
  };
  useSignalEffect(() => {
    if (!currentToast.value) return;
    const timer = setTimeout(dismiss, TOAST_MS + 30 * currentToast.value.message.length);
    return () => clearTimeout(timer);
  });
  const { message, action } = currentToast.value ?? {};
  const act = () => {
    dismiss();
    action?.run();
  };
  return (
    <div role="status">
      {message && (
        <div class="status">
          <span>{message}</span>
          {action && (
            <Button small onClick={act}>
              {action.title}
            </Button>
          )}
          <IconButton icon="close" label="Dismiss" onClick={dismiss} />
        </div>
      )}
    </div>
  );
}

export function Status() {
  const box = useRef<HTMLElement>(null);
  const { height } = useSize(box);
  // The pane that they stand in makes room for them, so they cover nothing.
  useLayoutEffect(
    () => document.documentElement.style.setProperty("--status-height", `${height}px`),
    [height],
  );
  return (
    <aside ref={box} class="statuses" aria-label="Status">
      <Toast />
      <Engine />
    </aside>
  );
}
