import { useLayoutEffect, useRef } from "preact/hooks";
import { LearnMenu, LessonPane, lesson } from "../learn/Learn";
import { MyWork } from "../library/MyWork";
import { ParseWorkspace } from "../parse/ParseWorkspace";
import { loads, sharedWork, WORKSPACES, workspace } from "../state/fields";
import { openWork } from "../state/open";
import { embedded } from "../state/session";
import { lazy } from "../ui/lazy";
import { linkTo } from "../ui/sharing";
import { About } from "./About";
import { Banners } from "./Banners";
import { DisplayMenu } from "./DisplayMenu";
import { ExamplesMenu } from "./ExamplesMenu";
import { ExportMenu } from "./ExportMenu";
import { HelpButton, HelpDialog } from "./Help";
import { Present } from "./Present";
import { ShareButton, Sharing } from "./Share";
import { Status } from "./Status";

const SPACES = {
  parse: { title: "Parse", Content: ParseWorkspace },
  treebank: {
    title: "Treebank",
    Content: lazy(async () => (await import("../treebank/TreebankWorkspace")).TreebankWorkspace),
  },
  chunk: {
    title: "Chunk",
    Content: lazy(async () => (await import("../chunk/ChunkWorkspace")).ChunkWorkspace),
  },
  homework: {
    title: "Homework",
    Content: lazy(async () => (await import("../homework/HomeworkWorkspace")).HomeworkWorkspace),
  },
};

/** A task is a document of its own, from which no view of its answers can be reached. */
function Workspaces() {
  const leave = () =>
    openWork(BUILD.opening.state, "The task is in My work.", BUILD.opening.heading);
  return (
    <nav aria-label="Workspaces">
      {workspace.value === "homework" ? (
        <button type="button" onClick={leave}>
          Close the task
        </button>
      ) : (
        WORKSPACES.filter((name) => name !== "homework").map((name) => (
          <button
            key={name}
            type="button"
            aria-current={name === workspace.value ? "page" : undefined}
            onClick={() => {
              workspace.value = name;
            }}
          >
            {SPACES[name].title}
          </button>
        ))
      )}
    </nav>
  );
}

function Header() {
  return (
    <header class="header cluster">
      <h1>
        <img src={new URL("icon.svg", import.meta.url).href} alt="" />
        <span>Edgewise</span>
      </h1>
      <MyWork />
      <Workspaces />
      <div class="header-tools">
        <ExamplesMenu />
        <LearnMenu />
        <HelpButton />
        <ExportMenu />
        <DisplayMenu />
        <ShareButton />
      </div>
      <Banners />
    </header>
  );
}

function EmbedFooter() {
  const refresh = ({ currentTarget }: { currentTarget: HTMLAnchorElement }) => {
    currentTarget.href = linkTo(sharedWork()) ?? currentTarget.href;
  };
  return (
    <footer class="embed-footer">
      <h1 class="visually-hidden">Edgewise</h1>
      <Banners />
      <a href="./" target="_blank" rel="noopener" onPointerDown={refresh} onFocus={refresh}>
        Open in Edgewise ↗
      </a>
    </footer>
  );
}

export function App() {
  const { Content } = SPACES[workspace.value];
  const main = useRef<HTMLElement>(null);
  // On a phone it scrolls, and another document starts at its picture.
  useLayoutEffect(() => main.current?.scrollTo(0, 0), [loads.value]);
  return (
    <div class={`app ${embedded.value ? "embedded" : ""} ${lesson.value ? "in-lesson" : ""}`}>
      {!embedded.value && <Header />}
      <About />
      <Present />
      <main ref={main} class={lesson.value ? "with-lesson" : undefined}>
        {lesson.value && <LessonPane />}
        <Content />
      </main>
      {embedded.value && <EmbedFooter />}
      <Status />
      <Sharing />
      <HelpDialog />
    </div>
  );
}
