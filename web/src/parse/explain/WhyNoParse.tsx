import { batch } from "@preact/signals";
import type { FailureData, Fix, Remedy, UnknownData } from "../../engine/protocol";
import { query } from "../../engine/query";
import { TreeFigure } from "../../figures/TreeFigure";
import type { TreeLayout } from "../../figures/treeLayout";
import { pointing } from "../../state/pointer";
import { toast } from "../../state/toast";
import { Button, LinkButton } from "../../ui/controls";
import { formatCount, isolate } from "../../ui/format";
import { Scroller } from "../../ui/Scroller";
import { excerpt, RuleText } from "../forest/WayCard";
import { broken, problem, sentence, start } from "../state";
import { fixGrammar } from "../workbench/state";
import { Finding } from "./Finding";

export const failure = query("explain.failure", () => problem.value);

/** Each action changes the text that the explanation was made from, so a stale one does nothing. */
function mend(fix: Fix, clearStart: boolean): void {
  if (!failure.fresh.value || broken.value) return;
  batch(() => {
    fixGrammar(fix);
    if (clearStart) start.value = "";
  });
  toast(`${fix.title}.`);
}

function retype(words: readonly string[]): void {
  if (failure.fresh.value && !broken.value) sentence.value = words.join(" ");
}

function Mend(props: { remedy: Remedy; verb: string; clearStart?: boolean; primary?: boolean }) {
  const { name, fix } = props.remedy;
  return (
    <Button
      small
      primary={props.primary}
      disabled={!fix}
      onClick={() => fix && mend(fix, props.clearStart ?? false)}
    >
      {props.verb} <RuleText text={name} />
    </Button>
  );
}

function Picture({ found }: { found: FailureData }) {
  const { picture, reached, tokens } = found;
  const positions = new Map(picture.words.map((node, position) => [node, position]));
  const unknown = new Set(found.unknown.flatMap((word) => word.positions));
  const mark = (node: number) => {
    const position = positions.get(node);
    if (node === 0) return "open";
    if (position === undefined) return picture.parents[node] === 0 ? "piece" : undefined;
    return unknown.has(position) ? "bad" : position < reached ? undefined : "unread";
  };
  const stopLine = ({ placed, width, height }: TreeLayout) => {
    const [last, next] = [reached - 1, reached].map((at) => placed[picture.words[at]]);
    const after = last ? last.x + last.right : 0;
    const x = next && last ? (after + next.x - next.left) / 2 : after;
    return (
      <g class="why-stop">
        <path class="read" d={`M0 ${height}H${x}`} />
        <path class="unread" d={`M${x} ${height}H${Math.max(x, width)}`} />
        <path class="stop" d={`M${x} ${height - 5}v9`} />
      </g>
    );
  };
  return (
    <TreeFigure
      name="Pieces"
      tree={picture}
      mark={mark}
      overlay={stopLine}
      follow={picture.words[Math.min(reached, tokens.length - 1)]}
    />
  );
}

function UnknownWord({ unknown, found }: { unknown: UnknownData; found: FailureData }) {
  const { word, positions, near, categories } = unknown;
  const swap = (match: string) => found.tokens.map((t, at) => (positions.includes(at) ? match : t));
  return (
    <Finding tone="error" title={`Unknown word: “${isolate(word)}”`}>
      {near.length > 0 && (
        <p class="why-actions cluster">
          Did you mean
          {near.map((match) => (
            <Button key={match} small onClick={() => retype(swap(match))}>
              {match}
            </Button>
          ))}
        </p>
      )}
      {categories.length > 0 ? (
        <>
          <p>
            In {categories.length > 1 ? "one of these categories" : "this category"} it would make
            the sentence parse{found.unknown.length > 1 && ", with the other new words added too"}.
          </p>
          <p class="why-actions cluster">
            {categories.map((remedy) => (
              <Mend key={remedy.name} remedy={remedy} verb="Add as" />
            ))}
          </p>
        </>
      ) : (
        <p>
          No rule has this word
          {found.guessed && ", and no category for it would be enough for a parse"}.
        </p>
      )}
    </Finding>
  );
}

function Next({ found }: { found: FailureData }) {
  const { tokens, reached, next_classes: classes, next_words: words } = found;
  if (classes.length + words.length === 0 && !found.could_end) return null;
  const before = tokens.slice(0, reached);
  const word = (text: string) => (
    <button
      key={text}
      type="button"
      class="why-word"
      title={reached < tokens.length ? `Put it in place of word ${reached + 1}` : "Add it"}
      onClick={() => retype([...before, text, ...tokens.slice(reached + 1)])}
    >
      {text}
    </button>
  );
  return (
    <Finding
      title={reached ? `What could follow “${excerpt(before, 4)}”` : "What could come first"}
    >
      <ul class="why-list">
        {classes.map(({ category, words, more }) => (
          <li class="cluster" key={category}>
            <b>{category}</b>{" "}
            <span class="cluster">
              {words.map(word)} {more && <span class="muted">…</span>}
            </span>
          </li>
        ))}
        {words.length > 0 && <li class="cluster">{words.map(word)}</li>}
        {found.more_next > 0 && <li class="muted">and {formatCount(found.more_next)} others</li>}
        {found.could_end && (
          <li class="cluster">
            <LinkButton onClick={() => retype(before)}>The end of the sentence</LinkButton>
          </li>
        )}
      </ul>
    </Finding>
  );
}

export function WhyNoParse() {
  const found = failure.reply.value?.failure;
  if (!found) return null;
  const { tokens, reached, spanning, missing } = found;
  return (
    <>
      <p class="why-headline auto-height">{found.stop}</p>
      {tokens.length > 0 && <Picture found={found} />}
      {tokens.length > 0 && (
        <p class="footnote why-key">
          {found.note || "The largest pieces found. The green line shows how far the sentence got."}
        </p>
      )}
      <Scroller label="Findings" class="why-findings">
        {found.unknown.map((unknown) => (
          <UnknownWord key={unknown.word} unknown={unknown} found={found} />
        ))}
        {found.more_unknown > 0 && (
          <Finding tone="error" title={`${formatCount(found.more_unknown)} more unknown words`}>
            <p>Is this the right grammar for the sentence?</p>
          </Finding>
        )}
        {found.dead.map((text) => (
          <Finding key={text} tone="error" title="A category that cannot be built">
            <p>{text}</p>
          </Finding>
        ))}
        {spanning.length > 0 && (
          <Finding tone="good" title="Another category spans the input">
            <p>
              These words make a whole {spanning[0].name}, but the start symbol is {found.start}.
            </p>
            <p class="why-actions cluster">
              {spanning.map((remedy, at) => (
                <Mend
                  key={remedy.name}
                  remedy={remedy}
                  verb="Start from"
                  clearStart
                  primary={!at}
                />
              ))}
            </p>
          </Finding>
        )}
        {missing.length > 0 && (
          <Finding tone="good" title="A missing rule?">
            <p>
              {missing.length > 1 ? "Any one of these" : "This one rule"} would complete a parse.
            </p>
            <p class="why-actions cluster">
              {missing.map((remedy, at) => (
                <Mend key={remedy.name} remedy={remedy} verb="Add" primary={!at} />
              ))}
            </p>
          </Finding>
        )}
        <Next found={found} />
        {found.under_way.length > 0 && (
          <Finding title="Rules left unfinished there">
            <ul class="why-list">
              {found.under_way.map(({ rule, dotted, start }) => (
                <li class="cluster" key={`${start} ${dotted}`} {...pointing({ rule })}>
                  <RuleText text={dotted} />
                  {start < reached && (
                    <small>after “{excerpt(tokens.slice(start, reached), 4)}”</small>
                  )}
                </li>
              ))}
            </ul>
          </Finding>
        )}
      </Scroller>
    </>
  );
}
