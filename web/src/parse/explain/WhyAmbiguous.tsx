import { batch } from "@preact/signals";
import type { ForkData, LoopData } from "../../engine/protocol";
import { query } from "../../engine/query";
import { pointing } from "../../state/pointer";
import { plural } from "../../ui/format";
import { Scroller } from "../../ui/Scroller";
import { choose, resetChoices } from "../forest/state";
import { excerpt, RuleText, WayCard } from "../forest/WayCard";
import { problem, view } from "../state";
import { AmbiguitySearch } from "./AmbiguitySearch";
import { Finding } from "./Finding";

/** Three cards fit a laptop's row, and one a phone's. */
const SKETCH_WIDTH = 280;

export const ambiguity = query("explain.ambiguity", () => problem.value);

function Fork({ fork: { node, text }, tokens }: { fork: ForkData; tokens: string[] }) {
  const { label, start, end } = node;
  const show = (way: number) =>
    batch(() => {
      resetChoices();
      choose(node, way, false);
      view.value = "forest";
    });
  const span = (
    <span class="why-span" {...pointing({ label, start, end })}>
      {excerpt(tokens.slice(0, start))} <mark>{excerpt(tokens.slice(start, end)) || "ε"}</mark>{" "}
      {excerpt(tokens.slice(end))}
    </span>
  );
  return (
    <Finding tone="warning" title={span}>
      <p>{text}</p>
      <div class="way-cards">
        {node.ways.map((_, way) => (
          <WayCard
            key={way}
            node={node}
            index={way}
            tokens={tokens}
            room={SKETCH_WIDTH}
            hint="Show this reading in the forest"
            onChoose={() => show(way)}
          />
        ))}
      </div>
    </Finding>
  );
}

function Loop({ loop }: { loop: LoopData }) {
  return (
    <Finding tone="error" title="A cycle">
      <p>{loop.text}</p>
      <p class="why-actions cluster">
        {loop.rules.map((rule) => (
          <span key={rule} class="why-rule" {...pointing({ rule })}>
            <RuleText text={rule} />
          </span>
        ))}
        <span class="muted">↺ and round again</span>
      </p>
      {loop.weight && <p>{loop.weight}</p>}
    </Finding>
  );
}

export function WhyAmbiguous() {
  const data = ambiguity.reply.value;
  if (!data || data.count === "0") return null;
  const { count, forks, loop, tokens } = data;
  const where = forks.length > 1 ? "The widest choices come first." : "They differ in one place.";
  return (
    <Scroller label="Findings" class="why-column">
      <p class="why-headline auto-height">
        {count === "1"
          ? "This sentence has exactly one parse, so it is not ambiguous."
          : `This sentence has ${plural(count, "parse")}. ${loop ? "A cycle is the cause." : where}`}
      </p>
      {loop && <Loop loop={loop} />}
      {forks.map((fork, at) => (
        <Fork key={at} fork={fork} tokens={tokens} />
      ))}
      <AmbiguitySearch />
    </Scroller>
  );
}
