import { display, theme } from "../state/preferences";
import { present } from "../state/present";
import { Segmented } from "../ui/controls";
import { Menu, MenuItem } from "../ui/Menu";

const THEMES = [
  ["system", "System"],
  ["light", "Light"],
  ["dark", "Dark"],
] as const;
const SIZES = [
  ["normal", "Normal"],
  ["projector", "Projector"],
] as const;
const SHORTCUTS = {
  Space: "Play or pause",
  "← →": "One step back or forward",
  "PgUp PgDn": "The same, from a clicker",
  "Home End": "The first or last step",
  F: "The first parse",
  "+ -": "Faster or slower",
  P: "Present",
};

export function DisplayMenu() {
  return (
    <Menu label="Display and shortcuts" icon="contrast" iconOnly class="display-menu">
      <Segmented label="Theme" bind={theme} choices={THEMES} />
      <Segmented label="Type" bind={display} choices={SIZES} />
      <MenuItem
        title="Present"
        about="The picture and its narration, on the whole screen"
        onClick={present}
      />
      <hr />
      <dl class="shortcuts">
        {Object.entries(SHORTCUTS).map(([keys, effect]) => (
          <div key={keys}>
            <dt>
              {keys.split(" ").map((key) => (
                <kbd key={key}>{key}</kbd>
              ))}
            </dt>
            <dd>{effect}</dd>
          </div>
        ))}
      </dl>
      <hr />
      <a href="NOTICES.txt">Licences of the software in this site</a>
    </Menu>
  );
}
