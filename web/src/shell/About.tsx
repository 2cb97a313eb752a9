/** The description of the example that is open. It stays through edits, until it is dismissed. */
import { signal } from "@preact/signals";
import { played } from "../stage/playback";
import { onStage } from "../stage/timeline";
import { heading } from "../state/current";
import { loads } from "../state/fields";
import { IconButton } from "../ui/controls";

const shown = signal<{ name: string; about: string } | null>(null);

loads.subscribe(() => {
  const { untouched, name = "", about } = heading.peek() ?? {};
  shown.value = untouched && about ? { name, about } : null;
});

function dismiss(): void {
  shown.value = null;
}

export function About() {
  if (!shown.value) return null;
  return (
    <section class="about" aria-label="About this example">
      <p>
        <b>{shown.value.name}</b> {shown.value.about}.{" "}
        {onStage.value && (
          <span style={{ visibility: played.value ? "hidden" : "" }}>Press Play to watch.</span>
        )}
      </p>
      <IconButton icon="close" label="Hide the description" onClick={dismiss} />
    </section>
  );
}
