/**
 * The chips of a table at one step. The step's own entries, and those of a cell that is pointed at,
 * are written in full whatever the room. They are pinned, and the chips that they cover give way.
 */
import { type Box, meet, middleOf, settled } from "./boxes";
import { bestFirst, type Chip, enlargedChip, GAP, idOf, place, type TriangleEntry } from "./chips";
import { keyOf, type Span } from "./grid";
import { type Layout, roomIn } from "./layout";
import type { Moment, Spot } from "./props";

/** A cell that is pointed at writes out this many entries. */
const MOST_OPENED = 6;
const NO_CHIPS: Chip[] = [];

/** A finished cell keeps its entries, and so its chips for as long as the layout lasts. */
const resting = new WeakMap<readonly TriangleEntry[], { layout: Layout; chips: Chip[] }>();

function chipsIn(layout: Layout, moment: Moment, span: Span, wanted?: string[]): Chip[] {
  const entries = moment.entries(span.start, span.end);
  if (!layout.form || !entries?.length) return NO_CHIPS;
  const known = resting.get(entries);
  if (!wanted && known?.layout === layout) return known.chips;
  const upwards = moment.growsUp && layout.grid.shape === "pyramid";
  const chips = place(entries, layout.form, roomIn(layout, span), wanted, upwards);
  if (!wanted) resting.set(entries, { layout, chips });
  return chips;
}

export const shows = (chip: Chip, id?: string) => chip.entry !== null && idOf(chip.entry) === id;
const isInFull = ({ entry, score }: Chip) => entry !== null && score === (entry.value ?? "");

export class Board {
  readonly pinned: Chip[] = [];
  /** The cells that may have pinned chips. */
  readonly marked: Span[];
  private readonly changed = new Map<string, Chip[]>();

  /** An entry that is written out is `zoom` times as large as the others. */
  constructor(
    private readonly layout: Layout,
    private readonly moment: Moment,
    private readonly zoom: number,
  ) {
    const { current, selected, hovered, sources = [], links = [] } = moment;
    const [own, linked] = [[current, ...sources, selected], links.flat()].map((spots) =>
      spots.filter((spot): spot is Spot => spot?.id !== undefined && layout.grid.has(spot)),
    );
    for (const [key, spots] of Map.groupBy([...own, ...linked], keyOf)) {
      const ids = spots.map(({ id }) => id as string);
      this.changed.set(key, chipsIn(layout, moment, spots[0], ids));
    }
    for (const spot of own) this.writeOut(spot);
    for (const spot of linked) this.moveAside(spot, linked);
    const opened = hovered ?? (selected?.id === undefined ? selected : null);
    const opens = opened && layout.grid.has(opened) ? [opened] : [];
    for (const span of opens) this.open(span);
    this.marked = [...new Map([...own, ...opens].map((span) => [keyOf(span), span])).values()];
  }

  /** A cell's chips, with those that are covered. */
  chipsAt(span: Span): Chip[] {
    return this.changed.get(keyOf(span)) ?? chipsIn(this.layout, this.moment, span);
  }

  covers(box: Box): boolean {
    return this.pinned.some((chip) => chip !== box && meet(box, chip, GAP));
  }

  private chipAt(spot: Spot): Chip | undefined {
    return this.chipsAt(spot).find((chip) => shows(chip, spot.id));
  }

  /** Puts a chip as near to its place as the pinned ones and `others` let it. */
  private pin(spot: Spot, chip: Chip, others: readonly Box[] = []): void {
    const obstacles = [...this.pinned, ...others];
    const placed = settled({ ...chip, pinned: true }, obstacles, this.layout.grid, GAP);
    const rest = this.chipsAt(spot).filter((other) => !shows(other, spot.id));
    this.changed.set(keyOf(spot), placed ? [...rest, placed] : rest);
    if (placed) this.pinned.push(placed);
  }

  private writeOut(spot: Spot): void {
    const [{ grid }, usual] = [this.layout, this.chipAt(spot)];
    const entry = this.moment.entries(spot.start, spot.end)?.find((one) => idOf(one) === spot.id);
    if (!entry || usual?.pinned) return;
    const chip = enlargedChip(entry, this.zoom, grid.width);
    const { x, y } = middleOf(usual ?? grid.box(spot));
    const large = { ...chip, x: x - chip.width / 2, y: y - chip.height / 2 };
    this.pin(spot, usual && this.zoom < 1.1 && isInFull(usual) ? usual : large);
  }

  /** The end of a back-pointer stays in sight. */
  private moveAside(spot: Spot, linked: readonly Spot[]): void {
    const chip = this.chipAt(spot);
    if (!chip || !this.covers(chip)) return;
    const others = linked.flatMap((other) => this.chipAt(other) ?? []);
    this.pin(
      spot,
      chip,
      others.filter((other) => other !== chip),
    );
  }

  /** Lists the best entries of a cell over it, unless it shows as many in full already. */
  private open(span: Span): void {
    const [{ grid }, usual] = [this.layout, this.chipsAt(span)];
    const best = bestFirst(this.moment.entries(span.start, span.end) ?? []).slice(0, MOST_OPENED);
    if (usual.filter((chip) => isInFull(chip) && !this.covers(chip)).length >= best.length) return;
    const kept = usual.filter((chip) => chip.pinned);
    const chips = best
      .filter((entry) => !kept.some((chip) => shows(chip, idOf(entry))))
      .map((entry) => enlargedChip(entry, this.zoom, grid.width));
    const width = Math.max(...chips.map((chip) => chip.width));
    const pitch = Math.max(...chips.map((chip) => chip.height)) + GAP;
    const [{ x, y }, height] = [middleOf(grid.box(span)), chips.length * pitch - GAP];
    const wanted = { x: x - width / 2, y: y - height / 2, width, height };
    const list = settled(wanted, this.pinned, grid, GAP);
    if (!list) return;
    const listed = chips.map((chip, at) => ({
      ...chip,
      x: list.x,
      y: list.y + at * pitch,
      width,
      pinned: true,
    }));
    this.changed.set(keyOf(span), [...kept, ...listed]);
    this.pinned.push(...listed);
  }
}
