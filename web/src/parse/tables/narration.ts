/** The words for CKY's and Viterbi's tables, and for those of inside and outside scores. */
import { type AlgorithmData, CFG, type CfgTableTrace, SCORES } from "../../engine/protocol";
import type { Span, TriangleEntry } from "../../figures/Triangle";
import { type Arithmetic, spanText, type TableEvent, TableModel } from "../../figures/table/model";
import { briefShare, formatScore, formatShare, isZero } from "../../figures/table/scores";
import type { Deduction } from "../../stage/rules";
import type { Narration } from "../../stage/timeline";
import { isolate, plural } from "../../ui/format";
import { ruleText } from "../../ui/quoting";

export const declared = (name: string) =>
  [...CFG, ...SCORES].find((algorithm) => algorithm.name === name) as AlgorithmData;

function listed(parts: readonly string[], most = 5): string {
  const shown =
    parts.length > most ? [...parts.slice(0, most - 1), `${parts.length - most + 1} more`] : parts;
  return shown.length > 1
    ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`
    : (shown[0] ?? "nothing");
}

export class CfgTable extends TableModel<CfgTableTrace> {
  private readonly kind = this.trace.algorithm;
  readonly name = `${this.algorithm.title} table`;
  readonly scored = this.kind === "viterbi" ? this.trace.weighted : this.kind !== "cky";
  override readonly sums = SCORES.includes(this.algorithm);
  override readonly growsUp = this.kind !== "posterior";
  override readonly firstParse = this.sums ? undefined : this.stepOfFirstParse;

  constructor(trace: CfgTableTrace) {
    super(trace, declared(trace.algorithm));
  }

  private label = (item: number) => isolate(this.trace.items.label[item]);

  /** What a helper category stands for. */
  private meaningOf(item: number): string | undefined {
    const [helpers, label] = [this.trace.conversion?.helpers ?? {}, this.trace.items.label[item]];
    return Object.hasOwn(helpers, label) ? helpers[label] : undefined;
  }

  /** Helpers come last, and the likeliest posterior first. */
  override itemsAt(span: Span, step: number): number[] {
    const items = super.itemsAt(span, step);
    const helper = (item: number) => Number(this.meaningOf(item) !== undefined);
    if (this.trace.conversion) return items.sort((a, b) => helper(a) - helper(b));
    if (this.kind !== "posterior") return items;
    return items.sort((a, b) => this.valueAt(b, step) - this.valueAt(a, step));
  }

  override entry(item: number, step: number): TriangleEntry {
    const [entry, log, meaning] = [
      super.entry(item, step),
      this.valueAt(item, step),
      this.meaningOf(item),
    ];
    if (this.kind === "posterior")
      return {
        ...entry,
        value: formatShare(log),
        brief: briefShare(log),
        heat: Math.exp(log),
        quiet: isZero(log),
      };
    return meaning
      ? { ...entry, quiet: true, title: `${entry.label} stands for ${meaning}` }
      : entry;
  }

  protected override productionOf({ rule }: TableEvent): string | undefined {
    return rule?.text;
  }

  /** Of an outside score's sources, only the parent's is in its table. */
  override sourcesOf(event: TableEvent): number[] {
    return super.sourcesOf(event).slice(0, { posterior: 0, outside: 1 }[this.kind]);
  }

  override wayText(event: TableEvent): string {
    return this.kind === "posterior" ? "inside × outside ÷ total" : super.wayText(event);
  }

  override partsOf(event: TableEvent): string[] {
    const parts = this.kind === "posterior" ? [] : super.partsOf(event);
    return this.kind === "outside"
      ? parts.map((part, at) => `${at ? "in" : "out"} ${part}`)
      : parts;
  }

  override arithmetic(event: TableEvent): Arithmetic {
    const sum = super.arithmetic(event);
    if (this.kind !== "posterior") return sum;
    return { ...sum, divisor: formatScore(this.trace.logtotal), result: formatShare(event.log) };
  }

  protected override deduction(event: TableEvent, item: number): Deduction {
    const [plain, label] = [super.deduction(event, item), this.label(item)];
    const { factors, divisor, result } = this.arithmetic(event);
    if (!this.scored) return plain;
    if (divisor) {
      const [inside, outside] = factors.map(({ text }) => text);
      const premises = [`inside(${label}) = ${inside}`, `outside(${label}) = ${outside}`];
      return { premises, conclusion: `${inside} × ${outside} ÷ ${divisor} = ${result}` };
    }
    if (this.sums)
      return { ...plain, conclusion: `${this.kind}(${label}) += ${this.sumText(event)}` };
    if (event.fate === "added")
      return { ...plain, conclusion: `${label} : ${this.sumText(event)}` };
    const at = (log: number) => `${label} : ${formatScore(log)}`;
    return {
      premises: [at(this.valueAt(item, event.index)), at(event.log)],
      conclusion: at(event.total),
    };
  }

  private idle(event: TableEvent): string {
    const { start, end, split } = event;
    if (split !== null) {
      const side = (span: Span) => {
        const labels = this.itemsAt(span, event.index).map(this.label);
        return `${listed(labels, 4).replace(/ and (?=\S+( more)?$)/, " or ")} (${spanText(span)})`;
      };
      return `Split at ${split}: no rule has ${side({ start, end: split })} followed by ${side({ start: split, end })}.`;
    }
    const cell = `cell ${spanText(event)} stays empty`;
    if (end - start === 1)
      return `No category is just “${isolate(this.trace.tokens[start])}”, so ${cell}.`;
    if (this.kind === "cky") return `Every split has an empty cell on one side, so ${cell}.`;
    return `No rule finds all its parts here, so ${cell}.`;
  }

  protected sentence(event: TableEvent): string {
    const { item, fate, sources, index } = event;
    if (item === null) return this.idle(event);
    const { items, logtotal, weighted } = this.trace;
    const [name, label] = [this.itemText(item), this.label(item)];
    const rule = ruleText(event.rule?.text ?? "");
    const parts = sources.map((source) => this.itemText(source.item));
    const makes = `${rule} builds ${name} from ${listed(parts)}`;
    const sum = fate === "summed" ? `, which brings its sum to ${formatScore(event.total)}` : "";
    switch (this.kind) {
      case "cky":
        return fate === "packed"
          ? `${makes}. The cell has ${label} already, so it only gains a back-pointer.`
          : `${makes}.`;
      case "viterbi": {
        const found = weighted ? `${makes}: ${this.sumText(event)}` : makes;
        if (fate === "added") return `${found}.`;
        if (fate === "looped")
          return `${found}, but only by going round a cycle that weighs more than 1, so it is discarded.`;
        const [old, wins] = [this.valueAt(item, index), fate === "replaced"];
        if (Math.abs(old - event.log) < 1e-10)
          return `${found}, which ties with the ${label} there, and ${wins ? "replaces it with a smaller tree" : "is discarded"}.`;
        return `${found}, which ${wins ? "beats" : "loses to"} ${formatScore(old)} and ${wins ? "replaces it" : "is discarded"}.`;
      }
      case "inside": {
        const ahead = sources.findIndex(
          ({ item }) =>
            !items.word[item] &&
            this.waysTo(item, index).length < this.waysTo(item, this.count).length,
        );
        const cycle =
          ahead < 0 ? "" : ` (${parts[ahead]} is on a cycle, whose equations are solved first)`;
        return `${makes}: ${this.sumText(event)}${sum}${cycle}.`;
      }
      case "outside": {
        if (!event.rule) return `Nothing lies outside ${name}, so its outside score is 1.`;
        const [parent, ...siblings] = parts;
        const beside = siblings.length ? ` and the inside of ${listed(siblings)}` : "";
        return `By ${rule}, ${name} takes the outside of ${parent}${beside}: ${this.sumText(event)}${sum}.`;
      }
      default: {
        if (isZero(event.log))
          return `${name} can be built, but no parse uses it: its outside score is 0.`;
        const [inside, outside] = sources.map(({ log }) => formatScore(log));
        const share = `its share of ${weighted ? "the sentence's probability" : "the parses"}`;
        const meaning =
          event.log > 1e-9
            ? "a cycle repeats it, so this is how often it occurs on average"
            : share;
        return `${name}: inside ${inside} × outside ${outside} ÷ total ${formatScore(logtotal)} = ${formatShare(event.log)}, ${meaning}.`;
      }
    }
  }

  protected opening(): string {
    const { order, weighted } = this.trace;
    const how = order === "width" ? "short spans first" : "column by column, from left to right";
    const idea = this.sums ? this.algorithm.idea : this.algorithm.idea.replace(/\.$/, `, ${how}.`);
    const so = { viterbi: "the smallest tree wins", inside: "it counts trees" }[this.kind];
    return so && !weighted ? `${idea} This grammar has no weights, so ${so}.` : idea;
  }

  protected verdict(): Narration {
    return {
      rule: { name: "Done", kind: this.goal === null ? "start" : "done" },
      text: this.result(),
    };
  }

  private result(): string {
    const [kind, { goal, tokens, logtotal, weighted }] = [this.kind, this.trace];
    if (kind === "cky" && tokens.length === 0)
      return "With no words there are no cells: the grammar alone says whether the sentence parses.";
    if (this.goal === null && (kind === "outside" || kind === "posterior"))
      return `There is no parse, so nothing has ${kind === "outside" ? "an outside score" : "a posterior"}. Inside shows what can be built.`;
    if (this.goal === null)
      return `The whole sentence has no ${isolate(goal)}, so there is no parse.`;
    const top = this.itemText(this.goal);
    if (kind === "cky")
      return `The table holds ${top}, so the sentence parses. The lines follow the back-pointers of one parse.`;
    if (kind === "viterbi")
      return `The back-pointers of ${top} give the best parse${weighted ? `, at ${formatScore(this.valueAt(this.goal, this.count))}` : ""}.`;
    if (kind === "outside")
      return "Each constituent of a parse has its outside score. The others have 0, and are left out.";
    if (kind === "posterior")
      return `Each shade is a constituent's share of ${weighted ? "the sentence's probability" : "the parses"}. Those at 0 can be built, but fit no parse.`;
    const total = formatScore(logtotal);
    return weighted
      ? `The sentence's probability is that of ${top}: ${total}.`
      : `So the sentence has ${plural(total === "∞" ? "infinite" : total, "parse")}.`;
  }
}
