import type { ReadonlySignal } from "@preact/signals";
import type { ComponentChildren, ComponentType } from "preact";
import { useErrorBoundary, useLayoutEffect, useRef } from "preact/hooks";
import type { Freshness } from "../engine/query";
import { shownAs } from "../ui/bound";
import { type Bound, Button, Segmented } from "../ui/controls";
import { Empty, Notices } from "../ui/notices";
import { Tabs } from "../ui/Tabs";
import { Player } from "./Player";
import { asideShown, card, code, PaneSwitches } from "./panes";
import type { InferenceRule } from "./rules";
import type { Position, Timeline } from "./timeline";

/** One picture that a stage can show. */
export interface View {
  /** Its value in links. */
  id: string;
  title: string;
  /** The picture. It is put in a flex column that it should fill. */
  Picture: ComponentType;
  /** A narrow column beside the picture, such as the agenda. */
  Aside?: ComponentType;
  /** Its own controls, in a row over the picture. */
  Options?: ComponentType;
  /** A choice among its own pictures, where a tab's choice of views would stand. */
  Modes?: ComponentType;
  /** With a timeline, the view gets the player. */
  timeline?: ReadonlySignal<Timeline | null>;
  /** Where its player stands, if not where the stage's does. */
  position?: Position;
  /** The card of rules that goes with it. */
  rules?: () => readonly InferenceRule[];
  /** Whether that card is open, if not by the stage's own field. */
  card?: typeof card;
  /** The Code view of the algorithm that it plays. */
  Code?: ComponentType;
  /** Whether the user is working with the aside, so that nothing may fold it or take its place. */
  needsAside?: () => boolean;
  /** The query that it draws. The picture is dimmed while that is stale, and a refusal is shown. */
  source?: Freshness;
  /** Whether to offer the view now. It may read signals. */
  when?: () => boolean;
  /** It shows the present text even when that is broken, so it is never greyed. */
  live?: boolean;
}

/** Each tab's title, with its views. A stage has at most five, and leaves out one with no view. */
export type StageTabs = Readonly<Record<string, readonly View[]>>;

interface Props {
  tabs: StageTabs;
  /** The id of the chosen view. If it is not on offer, the first is shown. */
  chosen: Bound<string>;
  position: Position;
  /** The input is broken, and the user has been told so elsewhere. */
  broken?: boolean;
}

function Guarded({ children }: { children: ComponentChildren }) {
  const [error, retry] = useErrorBoundary((thrown) => console.error(thrown));
  if (!error) return <>{children}</>;
  return (
    <Empty>
      <p>Edgewise could not draw this view. Your text is unchanged.</p>
      <Button onClick={retry}>Try again</Button>
    </Empty>
  );
}

function ViewPlayer({ view, position }: { view: View; position: Position }) {
  const timeline = view.timeline?.value;
  if (!timeline) return null;
  const rules = (view.card ?? card).value ? view.rules?.() : undefined;
  return <Player timeline={timeline} position={view.position ?? position} rules={rules} />;
}

function Scene({ view, broken }: { view: View; broken?: boolean }) {
  const { Picture, Options, source } = view;
  const Code = code.value ? view.Code : undefined;
  const Aside = (asideShown.value && !Code) || view.needsAside?.() ? view.Aside : undefined;
  const refusal = source?.refusal.value ?? [];
  const greyed = !view.live && (broken || refusal.length > 0);
  const state = greyed ? "broken" : source?.pending.value ? "pending" : "fresh";
  const scene = useRef<HTMLDivElement>(null);
  // On a phone the picture takes what the controls and the narration leave of the first screen.
  useLayoutEffect(() => {
    const [element, column] = [scene.current, scene.current?.closest(".split-second")];
    if (!element || !column) return;
    const measure = () =>
      element.style.setProperty("--around", `${column.clientHeight - element.clientHeight}px`);
    const observer = new ResizeObserver(() => requestAnimationFrame(measure));
    observer.observe(column);
    measure();
    return () => observer.disconnect();
  }, []);
  return (
    <>
      {Options && (
        <div class="toolbar">
          <Options />
        </div>
      )}
      {!broken && <Notices diagnostics={refusal} />}
      <div ref={scene} class="scene" data-state={state} aria-busy={state === "pending"}>
        <div class="picture">
          <Picture />
        </div>
        {(Aside || Code) && (
          <div class="aside">
            {Aside && <Aside />}
            {Code && <Code />}
          </div>
        )}
      </div>
    </>
  );
}

/** After a click, and not a key, on a switch of views or panes, the keys go back to the player. */
function releaseKeys({ detail }: MouseEvent): void {
  if (detail > 0)
    setTimeout(() =>
      (document.activeElement?.closest(".view-tools *") as HTMLElement | null)?.blur(),
    );
}

const offered = (views: readonly View[]) => views.filter((view) => view.when?.() ?? true);

function shownView(tabs: StageTabs, chosen: string): View | undefined {
  const views = offered(Object.values(tabs).flat());
  return views.find(({ id }) => id === chosen) ?? views[0];
}

/** Tabs of views over one player. A tab opens at the view that it last showed. */
export function Stage({ tabs, chosen, position, broken }: Props) {
  const last = useRef(new Map<string, string>()).current;
  const view = shownView(tabs, chosen.value);
  const titles = Object.keys(tabs).filter((title) => offered(tabs[title]).length > 0);
  const open = titles.find((title) => view && tabs[title].includes(view));
  if (!view || !open) return null;
  last.set(open, view.id);
  const select = (title: string) => {
    chosen.value = shownView({ title: tabs[title] }, last.get(title) ?? "")?.id ?? "";
  };
  const choices = offered(tabs[open]).map(({ id, title }) => [id, title] as const);
  const tools = (
    <div class="view-tools" onClickCapture={releaseKeys}>
      {choices.length > 1 && (
        <Segmented label="View" hideLabel bind={shownAs(chosen, () => view.id)} choices={choices} />
      )}
      {view.Modes && <view.Modes />}
      <PaneSwitches
        card={view.rules && (view.card ?? card)}
        code={Boolean(view.Code)}
        aside={Boolean(view.Aside) && !view.needsAside?.()}
      />
    </div>
  );
  return (
    <div class="stage">
      <Tabs
        label="Views"
        tabs={titles.map((title) => ({ id: title, title }))}
        selected={open}
        onSelect={select}
        tools={tools}
      >
        <Guarded key={view.id}>
          <Scene view={view} broken={broken} />
        </Guarded>
      </Tabs>
      <ViewPlayer view={view} position={position} />
    </div>
  );
}
