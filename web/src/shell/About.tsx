/** The description of the example that is open. It stays until all the example's texts are changed. */
import { computed, signal } from "@preact/signals";
import { played } from "../stage/playback";
import { onStage } from "../stage/timeline";
import { heading } from "../state/current";
import { isText } from "../state/documents/keys";
import { loads, work } from "../state/fields";
import { IconButton } from "../ui/controls";

const shown = signal<{ name: string; about: string; texts: Array<[string, string]> } | null>(null);

loads.subscribe(() => {
  const { untouched, name = "", about } = heading.peek() ?? {};
  const texts = Object.entries(work.peek()).filter(([key]) => isText(key));
  shown.value = untouched && about ? { name, about, texts } : null;
});

const applies = computed(() => {
  const texts = shown.value?.texts ?? [];
  return texts.length === 0 || texts.some(([key, text]) => work.value[key] === text);
});

function dismiss(): void {
  shown.value = null;
}

export function About() {
  if (!shown.value || !applies.value) return null;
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
