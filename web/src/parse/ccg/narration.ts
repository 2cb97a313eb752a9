/** The words for CCG's table. */
import { type AlgorithmData, CCG, type CcgTrace } from "../../engine/protocol";
import type { TriangleEntry } from "../../figures/Triangle";
import { type TableEvent, TableModel } from "../../figures/table/model";
import { agendaOf } from "../../stage/agenda";
import type { Deduction } from "../../stage/rules";
import type { Narration } from "../../stage/timeline";
import { formatCount, formatLogprob, plural } from "../../ui/format";
import { RULES } from "./rules";
import { type Phrase, quote, stepText } from "./wording";

export class CcgTable extends TableModel<CcgTrace> {
  readonly name = "CCG table";
  readonly scored = this.trace.weighted && this.algorithm.best_only;
  override readonly firstParse = this.stepOfFirstParse;
  /** The events that queued the items on A*'s agenda at a step, in its order. */
  readonly agendaAt = agendaOf(
    this.trace.queue,
    this.trace.steps.item,
    (event) => this.trace.steps.fate[event] === "added",
  );
  /** A cell can hold a category twice, where later rules care how it was built. */
  private readonly twins = new Set(
    this.order.flatMap((span) =>
      [
        ...Map.groupBy(
          this.itemsAt(span, this.count),
          (item) => this.trace.items.label[item],
        ).values(),
      ]
        .filter((alike) => alike.length > 1)
        .flat(),
    ),
  );

  constructor(trace: CcgTrace) {
    super(trace, CCG.find(({ name }) => name === trace.algorithm) as AlgorithmData);
  }

  phrase(item: number): Phrase {
    const { label, start, end } = this.trace.items;
    return { category: label[item], start: start[item], end: end[item] };
  }

  override entry(item: number, step: number): TriangleEntry {
    const { symbol } = RULES[this.trace.steps.inference[this.waysTo(item, this.count)[0]]];
    const mark = this.twins.has(item) && /[BT]|tc/.test(symbol) ? ` ${symbol}` : "";
    const waiting = !this.isAdded(item, step);
    return {
      ...super.entry(item, step),
      label: this.trace.items.label[item] + mark,
      quiet: waiting,
      title: waiting ? "On the agenda" : undefined,
    };
  }

  /** "0.3 × 0.5 = 0.15": an item's own score, and A*'s estimate for the other words. */
  priority(item: number, log: number): string {
    const outside = this.trace.outside[item];
    return `${formatLogprob(log)} × ${formatLogprob(outside)} = ${formatLogprob(log + outside)}`;
  }

  protected override deduction(
    { fate, inference, sources, log }: TableEvent,
    item: number,
  ): Deduction {
    const [made, { tokens }] = [this.phrase(item), this.trace];
    const parts = sources.map((source) => this.phrase(source.item).category);
    const alone = inference === "pop" ? this.priority(item, log) : quote(tokens, made);
    return {
      premises: parts.length ? parts : [alone],
      conclusion: fate === "pruned" ? "skipped" : made.category,
    };
  }

  protected opening(): string {
    return `The ${this.trace.order ? "table" : "agenda"} is empty. ${this.algorithm.idea}`;
  }

  protected sentence(event: TableEvent): string {
    const { tokens, weighted } = this.trace;
    const { fate, inference, sources } = event;
    const item = event.item as number;
    const made = this.phrase(item);
    if (inference === "pop") {
      const why = weighted ? `, at ${this.priority(item, event.log)}` : "";
      return `The ${made.category} ${quote(tokens, made)} is first on the agenda${why}, and enters the table.`;
    }
    const parts = sources.map((source) => this.phrase(source.item));
    const said = stepText(tokens, inference, made, parts);
    if (fate === "pruned")
      return `${said}; the normal form skips this, as a simpler derivation means the same.`;
    const found = this.scored ? `${said} (${this.sumText(event)})` : said;
    if (fate === "packed")
      return `${found}; the cell has that already, so this is one more way to it.`;
    if (fate !== "replaced" && fate !== "discarded") return `${found}.`;
    const old = formatLogprob(this.valueAt(item, event.index));
    return fate === "replaced"
      ? `${found}; that beats ${old}, and replaces it.`
      : `${found}; that is no better than ${weighted ? old : "the known way"}, and is dropped.`;
  }

  protected verdict(): Narration {
    const { tokens, goal: wanted } = this.trace;
    if (this.goal === null)
      return { text: `Nothing more can be built, and no ${wanted} spans the whole sentence.` };
    const score = this.scored ? `, at ${formatLogprob(this.valueAt(this.goal, this.count))}` : "";
    const words = tokens.length > 1 ? `all ${formatCount(tokens.length)} words` : "the word";
    const left = this.agendaAt(this.count).length;
    const rest = left ? `, and none of the ${plural(left, "item")} still waiting can beat it` : "";
    const text = `${this.phrase(this.goal).category} spans ${words}${score}${rest}.`;
    return { rule: { name: "Parse", kind: "done" }, text };
  }
}
