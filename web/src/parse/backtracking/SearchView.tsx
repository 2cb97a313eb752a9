import { computed } from "@preact/signals";
import { useState } from "preact/hooks";
import { countUpTo } from "../../stage/counting";
import { pointing } from "../../state/pointer";
import { LinkButton } from "../../ui/controls";
import { formatCount } from "../../ui/format";
import { Empty, Notice } from "../../ui/notices";
import { quoted } from "../../ui/quoting";
import { type Figure, Figures } from "../../ui/readouts";
import { Scroller } from "../../ui/Scroller";
import { Moves } from "./Driving";
import type { SearchModel } from "./model";
import { SearchFigure } from "./SearchFigure";
import { sceneOf } from "./scene";
import { driving, goTo, model, now, timeline } from "./state";

const LONGEST_PATH = 5000;
const LISTED = 12;

const path = computed(() => model.value?.path(now.value, LONGEST_PATH) ?? null);
const scene = computed(() => model.value && path.value && sceneOf(model.value, path.value));

/** One warning at a time, so that the picture keeps its room. */
function Findings() {
  const [turn, setTurn] = useState(0);
  const warnings = model.value?.trace.findings.filter((f) => f.diagnostic.severity === "warning");
  if (!warnings?.length) return null;
  const at = turn % warnings.length;
  const { diagnostic, step: cause } = warnings[at];
  return (
    <div class="notices bt-findings">
      <Notice kind="warning">
        {diagnostic.message}{" "}
        {cause !== null && (
          <LinkButton onClick={() => goTo(cause)}>See step {formatCount(cause)}</LinkButton>
        )}{" "}
        {warnings.length > 1 && (
          <LinkButton onClick={() => setTurn(at + 1)}>
            Next warning ({at + 1} of {warnings.length})
          </LinkButton>
        )}
      </Notice>
    </div>
  );
}

function Picture() {
  if (!model.value) return <Empty>Searching…</Empty>;
  if (!scene.value) return <Empty>At this step the tree is too large to draw.</Empty>;
  const kind = timeline.value?.describe(now.value).rule?.kind ?? "start";
  return <SearchFigure model={model.value} scene={scene.value} kind={kind} />;
}

export function SearchView() {
  return (
    <>
      <Findings />
      <Picture />
    </>
  );
}

function Frontier() {
  const nodes = scene.value?.frontier ?? [];
  return (
    <section>
      <h2 class="eyebrow">Frontier</h2>
      <p class="bt-frontier">
        {nodes.slice(0, LISTED).map(({ key, kind, label }) => (
          <bdi key={key}>{kind === "wanted" ? `'${label}'` : label}</bdi>
        ))}
        {nodes.length > LISTED && "…"}
        {nodes.length === 0 && <small>Nothing is left to find.</small>}
      </p>
    </section>
  );
}

function Repeats({ model }: { model: SearchModel }) {
  const repeats = model.repeats(now.value, LISTED);
  return (
    <section>
      <h2 class="eyebrow">Built more than once</h2>
      {repeats.length === 0 && <small>Nothing so far.</small>}
      <ul class="bt-repeats">
        {repeats.map(({ label, start, end, times, step: last }, at) => (
          <li key={at}>
            <button type="button" onClick={() => goTo(last)} {...pointing({ label, start, end })}>
              <span>
                <b>{label}</b>{" "}
                <small>
                  {start}–{end}
                </small>{" "}
                {quoted(model.trace.tokens, start, end)}
              </span>
              <b>×{formatCount(times)}</b>
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}

export function SearchAside() {
  const shown = model.value;
  if (!shown) return null;
  if (driving.value)
    return (
      <>
        <Moves />
        {shown.topDown && (
          <Scroller label="Left to find" class="bt-aside">
            <Frontier />
          </Scroller>
        )}
      </>
    );
  const open = path.value?.filter((s) => s.choices > (s.action === "backtrack" ? 0 : 1)).length;
  const again = countUpTo(shown.rebuilds, now.value);
  const figures: Figure[] = [
    ["Subtrees built", formatCount(countUpTo(shown.builds, now.value))],
    ["Built again", formatCount(again)],
    [shown.greedy ? "Choices made" : "Open choices", open === undefined ? "–" : formatCount(open)],
    ["Parses found", formatCount(countUpTo(shown.parses, now.value))],
  ];
  return (
    <Scroller label="Work done" class="bt-aside auto-height">
      {shown.topDown && <Frontier />}
      <Figures class="bt-figures" figures={figures} wasted={again ? "Built again" : undefined} />
      <Repeats model={shown} />
    </Scroller>
  );
}
