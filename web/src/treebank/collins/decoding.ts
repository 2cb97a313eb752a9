/** The words for the decoder's table. */
import { COLLINS, type DecodingTrace } from "../../engine/protocol";
import type { TriangleEntry } from "../../figures/Triangle";
import { spanText, type TableEvent, TableModel } from "../../figures/table/model";
import type { Deduction } from "../../stage/rules";
import type { Narration } from "../../stage/timeline";
import { formatLogprob, isolate, plural } from "../../ui/format";
import { ruleText } from "../../ui/quoting";

export class Decoding extends TableModel<DecodingTrace> {
  readonly name = "Decoder’s table";
  readonly scored = true;
  /** Room for each cell's finished items, and for one open one. */
  override readonly fullest = this.entriesAt(
    this.length,
    this.order.flatMap(
      (span) => this.itemsAt(span, this.count).find((item) => this.isPartial(item)) ?? [],
    ),
  );

  constructor(trace: DecodingTrace) {
    super(trace, COLLINS[0]);
  }

  private word = (item: number) => isolate(this.trace.tokens[this.trace.heads[item]]);

  /** "VP(ate)" */
  private headed = (item: number) => `${this.trace.items.label[item]}(${this.word(item)})`;

  /** "VP(ate) → VBD NP …", with the dots on the side that is still open. */
  private built(item: number): string {
    const { rule } = this.event(this.waysTo(item, this.count)[0]);
    return rule ? ruleText(rule.text) : this.headed(item);
  }

  override isPartial(item: number): boolean {
    return this.trace.open_sides[item] !== "";
  }

  override itemText(item: number): string {
    return `${this.headed(item)} at ${spanText(this.spot(item))}`;
  }

  override entry(item: number): TriangleEntry {
    const [label, side] = [this.trace.items.label[item], this.trace.open_sides[item]];
    return {
      id: String(item),
      label: side === "left" ? `…${label}` : side ? `${label}…` : label,
      value: this.word(item),
      merit: this.valueAt(item, this.count),
      quiet: side !== "",
      title: `${this.built(item)}: ${formatLogprob(this.valueAt(item, this.count))}`,
    };
  }

  protected override deduction({ sources }: TableEvent, item: number): Deduction {
    const premises = sources.map(({ item }) =>
      this.isPartial(item) ? this.built(item) : this.headed(item),
    );
    const tagged = `${this.word(item)}, tagged ${this.trace.items.label[item]}`;
    return { premises: sources.length ? premises : [tagged], conclusion: this.built(item) };
  }

  protected opening(): string {
    return `The table is empty. ${this.algorithm.idea}`;
  }

  protected sentence(event: TableEvent): string {
    const { item, inference } = event;
    if (item === null) return this.losses(event);
    const [label, side] = [this.trace.items.label[item], this.trace.open_sides[item]];
    if (inference === "word") return `“${this.word(item)}” (${spanText(event)}) may be ${label}.`;
    const [base, dependent] = event.sources.map((source) => this.itemText(source.item));
    const moves: Record<string, string> = {
      project: `${base} is the head child of a new ${label}`,
      attach: `${base} takes ${dependent} as a ${side} dependent`,
      stop: `${base} stops on the ${side ? "right, and turns left" : "left, and is finished"}`,
    };
    return `${moves[inference]}: ${this.sumText(event)}.`;
  }

  private losses(cell: TableEvent): string {
    const [outscored, ruledOut] = this.trace.losses[spanText(cell)];
    const losses = [
      ruledOut > 0 && `the PCFG ruled out ${plural(ruledOut, "move")}`,
      outscored > 0 && `${plural(outscored, "item")} fell outside the beam`,
    ];
    const kept = plural(this.itemsAt(cell, this.count).length, "item");
    return `Cell ${spanText(cell)} keeps ${kept}: ${losses.filter(Boolean).join(", and ")}.`;
  }

  protected verdict(): Narration {
    if (this.goal === null)
      return {
        rule: { name: "No parse", kind: "reject" },
        text: "No finished root spans the sentence. With less pruning, there may be one.",
      };
    const text = `${this.headed(this.goal)} spans the sentence; with the choice of its head word, the best tree has probability ${formatLogprob(this.trace.logprob)}.`;
    return { rule: { name: "Parse", kind: "done" }, text };
  }
}
