/** An algorithm's own source, with the lines of the step lit and the values of their variables. */
import type { ReadonlySignal } from "@preact/signals";
import type { ComponentType } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { coloured } from "../../editor/python";
import type { Method } from "../../engine/client";
import type { Call, ListedFunction, Listing } from "../../engine/protocol";
import { type Query, query, same } from "../../engine/query";
import { stepIn, type Timeline } from "../../stage/timeline";
import { HelpLink } from "../../ui/HelpLink";
import { Empty, Notices } from "../../ui/notices";
import { Scroller } from "../../ui/Scroller";
import { step } from "../state";
import { Values } from "./Values";

/** Python runs the parser again for each request, so it is asked again only after this many steps. */
const WINDOW = 100;

/** While other functions run, one that does not is folded to its name, until it is opened. */
function Listed({
  listed,
  calls,
  folded,
}: {
  listed: ListedFunction;
  calls: Call[];
  folded: boolean;
}) {
  const lines = useMemo(() => coloured(listed.lines), [listed]);
  const [opened, setOpened] = useState(false);
  const lightOf = (line: number) => {
    if (calls.some(({ statement }) => statement.includes(line))) return "running";
    return calls.some(({ leading }) => leading.includes(line)) ? "leading" : undefined;
  };
  if (folded && !opened)
    return (
      <button
        type="button"
        class="code-folded"
        title="Show this function"
        onClick={() => setOpened(true)}
      >
        <span class="keyword">def</span> {listed.name.replace(/.*\./, "")}(…)
      </button>
    );
  return (
    <div class="code-function">
      {lines.map((pieces, at) => (
        <code
          key={at}
          data-light={lightOf(listed.first_line + at)}
          style={{ "--indent": listed.lines[at].search(/\S|$/) }}
        >
          {pieces.map(({ text, kind }, n) => (
            <span key={n} class={kind}>
              {n === 0 ? text.trimStart() : text}
            </span>
          ))}
        </code>
      ))}
      {calls.slice(-1).map(({ values, result }) => (
        <Values key="values" values={result === null ? values : [...values, ["returns", result]]} />
      ))}
    </div>
  );
}

export function makeCodeView(
  method: Method,
  trace: Query<object, unknown>,
  timeline: ReadonlySignal<Timeline | null>,
): ComponentType {
  const now = () => stepIn(timeline.value, step);
  const watched = query(method, () => {
    const first = Math.floor(Math.max(0, now() - 1) / WINDOW) * WINDOW;
    return trace.request.value && { ...trace.request.value, first, count: 2 * WINDOW };
  }) as Query<{ first: number; count: number }, Listing>;

  return function Code() {
    const [listing, at, box] = [watched.reply.value, now(), useRef<HTMLElement>(null)];
    // The last answer reaches into the next window, so play goes on while that is asked for.
    const { first = 0, count: _count, ...run } = watched.request.value ?? {};
    const calls = (same(run, trace.request.value) && listing?.steps[at - 1 - first]) || [];
    const kind = timeline.value?.describe(at).rule?.kind;

    // The rule at work, or else the function that has just decided the step.
    const running = calls.filter((call) => call.running);
    const innermost =
      (running.length > 1 && kind !== "reject" ? running : calls).at(-1)?.function ?? 0;

    // Only the list scrolls: `scrollIntoView` would move a phone's whole page.
    useLayoutEffect(() => {
      const [list, shown] = [box.current, box.current?.children[innermost] as HTMLElement];
      const line = [...(shown?.querySelectorAll<HTMLElement>("[data-light=running]") ?? [])].at(-1);
      if (!list || !line) return;
      const end = shown.offsetTop + shown.offsetHeight + 8 - list.clientHeight;
      list.scrollTop = Math.min(line.offsetTop - 2 * line.offsetHeight, end);
    }, [listing, at]);

    // On a phone it lies under the picture, so whoever has just opened it is taken there.
    useLayoutEffect(() => {
      if (
        navigator.userActivation?.isActive &&
        !document.activeElement?.matches("input, .cm-content")
      )
        box.current?.parentElement?.scrollIntoView({ block: "nearest" });
    }, [listing === null]);

    if (watched.refusal.value.length) return <Notices diagnostics={watched.refusal.value} />;
    if (!listing) return <Empty>Reading the code…</Empty>;
    return (
      <div class="code-view fill" data-rule={kind} aria-busy={watched.pending.value}>
        <div class="pane-head">
          <h2>Code</h2>
          <small>{listing.functions[innermost].file.split("/").slice(-2).join("/")}</small>
          <HelpLink to="algorithms#the-code-view" about="the Code view" />
        </div>
        <Scroller label="Code" boxRef={box}>
          {listing.functions.map((listed, number) => {
            const own = calls.filter((call) => call.function === number);
            const folded = own.length === 0 && (calls.length > 0 || watched.pending.value);
            return <Listed key={listed.name} listed={listed} calls={own} folded={folded} />;
          })}
        </Scroller>
      </div>
    );
  };
}
