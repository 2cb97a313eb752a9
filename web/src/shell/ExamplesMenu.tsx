import type { Work } from "../state/fields";
import { openWork } from "../state/open";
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

function ExampleList() {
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
              onClick={() => openWork(state, `Opened “${title}”.`, { name: title, about })}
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
