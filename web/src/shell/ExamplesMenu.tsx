import { signal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import type { Work } from "../state/fields";
import { openWork } from "../state/open";
import { loadWork, saveWork } from "../state/storage";
import { jsonAsset } from "../ui/asset";
import { Menu, MenuItem } from "../ui/Menu";

interface Example {
  id: string;
  group: string;
  title: string;
  about: string;
  state: Work;
}

const examples = jsonAsset<Example[]>("examples.json");

/** The last work of the user's own that an example replaced. It outlasts the Undo, and a reload. */
const earlier = signal<Work | null>(null);
const EARLIER = "before-example";

/** Whether the work has a text of some length that no example has. */
function isOwn(state: Work, all: readonly Example[]): boolean {
  const given = new Set(all.flatMap((example) => Object.values(example.state)));
  const isText = (key: string, text: string) => key === "grammar" || /\n|.{200}/.test(text);
  return Object.entries(state).some(([key, text]) => isText(key, text) && !given.has(text));
}

function open(state: Work, message: string, all: readonly Example[]): void {
  const replaced = openWork(state, message);
  if (!isOwn(replaced, all)) return;
  earlier.value = replaced;
  saveWork(EARLIER, replaced);
}

function ExampleList() {
  useEffect(() => {
    loadWork(EARLIER).then((found) => {
      earlier.value ??= found;
    });
  }, []);
  const all = examples.value;
  const own = earlier.value;
  if (all === "failed") return <p>The examples could not be downloaded. Open the menu again.</p>;
  return (
    <div class="example-list">
      {own && all && (
        <div>
          <h2>Yours</h2>
          <MenuItem
            title="Your earlier work"
            about="What you had before you opened an example"
            onClick={() => open(own, "Your earlier work is back.", all)}
          />
        </div>
      )}
      {[...Map.groupBy(all ?? [], (example) => example.group)].map(([group, members]) => (
        <div key={group}>
          <h2>{group}</h2>
          {members.map(({ id, title, about, state }) => (
            <MenuItem
              key={id}
              title={title}
              about={about}
              onClick={() => open(state, `Opened “${title}”.`, all ?? [])}
            />
          ))}
        </div>
      ))}
    </div>
  );
}

export function ExamplesMenu() {
  return (
    <Menu label="Examples" icon="list" class="examples">
      <ExampleList />
    </Menu>
  );
}
