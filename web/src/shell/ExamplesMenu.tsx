import { signal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import type { Work } from "../state/fields";
import { openWork } from "../state/open";
import { fetchAsset } from "../ui/files";
import { Menu, MenuItem } from "../ui/Menu";

interface Example {
  id: string;
  group: string;
  title: string;
  about: string;
  state: Work;
}

const examples = signal<Example[] | "failed" | null>(null);

function ExampleList() {
  useEffect(() => {
    if (Array.isArray(examples.peek())) return;
    fetchAsset("examples.json")
      .then(JSON.parse)
      .catch(() => "failed")
      .then((found) => {
        examples.value = found;
      });
  }, []);
  const all = examples.value;
  if (all === "failed") return <p>The examples could not be downloaded. Open the menu again.</p>;
  return (
    <div class="example-list">
      {[...Map.groupBy(all ?? [], (example) => example.group)].map(([group, members]) => (
        <div key={group}>
          <h2>{group}</h2>
          {members.map(({ id, title, about, state }) => (
            <MenuItem
              key={id}
              title={title}
              about={about}
              onClick={() => openWork(state, `Opened “${title}”.`)}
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
