/** The column beside A*'s table: its agenda, and the work that it saves. */
import { useMemo, useRef } from "preact/hooks";
import { broken } from "../../figures/breaking";
import { spanText } from "../../figures/table/model";
import { briefScore, formatScore } from "../../figures/table/scores";
import { isPointed, pointing } from "../../state/pointer";
import { typeScale } from "../../state/preferences";
import { formatCount, plural, precise } from "../../ui/format";
import { textWidth, useSize } from "../../ui/measure";
import { Bar } from "../../ui/readouts";
import { VirtualList } from "../../ui/VirtualList";
import type { CcgTable } from "./narration";
import { RULES } from "./rules";
import { quote } from "./wording";

function Saving({ model }: { model: CcgTable }) {
  const { saving, weighted } = model.trace;
  if (!saving) return <p class="footnote">CKY reaches its limit of steps on this sentence.</p>;
  const { astar_items, cky_items, astar_steps, cky_steps } = saving;
  const saved = Math.round(100 * (1 - astar_steps / cky_steps) || 0);
  const found = model.goal !== null;
  return (
    <div class="ccg-saving" data-testid="ccg-saving">
      <span>A*</span>
      <Bar share={1 - saved / 100} />
      <span>{plural(astar_steps, "inference")}</span>
      <span>CKY</span>
      <Bar share={1} />
      <span>{plural(cky_steps, "inference")}</span>
      <p>
        <b>A* saves {saved}%</b>, and builds {formatCount(astar_items)} of{" "}
        {plural(cky_items, "item")}.{" "}
        {found && weighted && `The best scores ${saving.agree ? "are the same" : "differ"}.`}
      </p>
    </div>
  );
}

/** In pixels at the usual type size: a row's type, a line of it, and the space at its sides. */
const [TYPE, LINE, SIDES] = [13, 18, 52];
const boldWidth = (text: string) => textWidth(text, TYPE, 700);

export function Agenda({ model, at }: { model: CcgTable; at: number }) {
  const { steps, tokens, weighted, items } = model.trace;
  const waiting = useMemo(() => model.agendaAt(at), [model, at]);
  const head = useRef<HTMLDivElement>(null);
  const room = useSize(head).width / typeScale() - SIDES;
  const linesOf = (category: string) =>
    broken(category, room - textWidth(` ${tokens.length}–${tokens.length}`, TYPE), boldWidth);
  const categories = new Set(waiting.map((event) => items.label[steps.item[event] as number]));
  const mostLines = [...categories].reduce((most, one) => Math.max(most, linesOf(one).length), 1);
  const row = (index: number) => {
    const event = waiting[index];
    const item = steps.item[event] as number;
    const made = model.phrase(item);
    const [inside, outside] = [steps.logvalue[event], model.trace.outside[item]];
    const what = { start: made.start, end: made.end, label: made.category };
    const words = quote(tokens, made);
    const quotable = boldWidth(made.category) + textWidth(words, TYPE) <= room;
    return (
      <div
        class={`ccg-row agenda-row ${isPointed(what) ? "pointed" : ""}`}
        data-rule={RULES[steps.inference[event]].kind}
        aria-current={event === at - 1}
        title={`${made.category} over ${words}${weighted ? `: ${model.priority(item, inside)}` : ""}`}
        {...pointing(what)}
      >
        <div>
          <b>{linesOf(made.category).join("\n")}</b>
          <small>{quotable ? words : spanText(made)}</small>
        </div>
        {weighted && (
          <div>
            <small>{!precise.value && `${briefScore(inside)} × ${briefScore(outside)}`}</small>
            <span>{(precise.value ? formatScore : briefScore)(inside + outside)}</span>
          </div>
        )}
      </div>
    );
  };
  return (
    <>
      <div ref={head} class="aside-head cluster">
        <h3>
          Agenda <span class="muted">{plural(waiting.length, "item")}</span>
        </h3>
        {weighted && <small>inside × outside</small>}
      </div>
      <VirtualList
        label="Agenda"
        count={waiting.length}
        rowHeight={10 + LINE * (mostLines + Number(weighted))}
        rowKey={(index) => steps.item[waiting[index]] as number}
        row={row}
      />
      <Saving model={model} />
    </>
  );
}
