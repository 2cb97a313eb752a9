/** What the chart shows at one step, in sight: a pure function of the layout and the step. */
import type { RuleKind } from "../../stage/rules";
import { formatCount, plural } from "../../ui/format";
import { foldWidth, labelWidth, leastWidth } from "./labels";
import {
  CLEARANCE,
  type Layout,
  LEAST_CLEARANCE,
  loopColumn,
  occupants,
  presentIn,
  ROW,
  type Span,
} from "./layout";
import { type ChartModel, NEVER, NO_EDGE } from "./model";
import { kindOf } from "./rules";

/** The edge that a step is about, and those that it comes from. */
export interface Spotlight {
  edge: number;
  sources: readonly number[];
  /** A colour that overrides the edge's own. */
  kind?: RuleKind;
  /** How it arrives: out of its sources, or from the agenda. */
  motion?: "grow" | "land";
}

export const NO_SPOTLIGHT: Spotlight = { edge: NO_EDGE, sources: [] };

export function spotlightAt(model: ChartModel, step: number): Spotlight {
  const event = model.event(step);
  if (!event) return NO_SPOTLIGHT;
  const { edge, fate, left, right } = event;
  if (fate === "added") return { edge, sources: [], motion: "land" };
  const kind = fate === "queued" ? undefined : fate === "pruned" ? "reject" : "again";
  return { edge, sources: [left, right].filter((one) => one !== NO_EDGE), kind, motion: "grow" };
}

export interface Box {
  /** The middle. */
  x: number;
  y: number;
  width: number;
}

export interface PlacedEdge extends Box {
  edge: number;
  span: Span;
  text: string;
  kind: RuleKind;
  state: "in-chart" | "waiting" | "pruned";
}

export interface Fold extends Box {
  span: Span;
  text: string;
  /** What it holds, in words: "12 predictions". */
  about: string;
}

export interface Sight {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export function stateOf(model: ChartModel, edge: number, step: number): PlacedEdge["state"] {
  if (model.addedAt[edge] <= step) return "in-chart";
  const dropped = model.addedAt[edge] === NEVER && model.prunedAt[edge] <= step;
  return dropped || model.event(step)?.pruning?.edges[0] === edge ? "pruned" : "waiting";
}

const LEAST_ROOM = 180;

export function sceneAt(
  model: ChartModel,
  layout: Layout,
  step: number,
  pinned: readonly number[],
  sight: Sight | null,
) {
  const edges: PlacedEdge[] = [];
  const folds: Fold[] = [];
  for (const span of layout.spans) {
    const { start, end, rows } = span;
    const isLoop = start === end;
    const column = loopColumn(start, model.trace.tokens.length);
    const [from, to] = [layout.xs[isLoop ? column : start], layout.xs[isLoop ? column + 1 : end]];
    const own = pinned.filter((edge) => model.start[edge] === start && model.end[edge] === end);
    if (sight && own.length === 0) {
      const [a, b] = [layout.y(span, 0), layout.y(span, rows - 1)];
      const [top, bottom] = [Math.min(a, b) - ROW, Math.max(a, b) + ROW];
      if (to < sight.left || from > sight.right || bottom < sight.top || top > sight.bottom)
        continue;
    }
    const present = presentIn(span, layout.shownAt, step);
    const total = present + own.filter((edge) => layout.shownAt[edge] > step).length;
    const crowded = total > rows;
    const slots = crowded && isLoop ? rows - 1 : rows;
    const shown = occupants(span, slots, layout.shownAt, step, own);
    const hung = (width: number) => {
      const offset = Math.min(CLEARANCE + 2, to - from - width - LEAST_CLEARANCE) + width / 2;
      return column < start ? to - offset : from + offset;
    };
    // A label keeps to the part of its arc that is in sight, if that is wide enough to hold it.
    const [left, right] = sight
      ? [
          Math.max(from, Math.min(sight.left, to - LEAST_ROOM)),
          Math.min(to, Math.max(sight.right, from + LEAST_ROOM)),
        ]
      : [from, to];

    shown.forEach((edge, slot) => {
      if (edge === undefined) return;
      const y = layout.y(span, slot);
      const badge =
        crowded && !isLoop && slot === slots - 1 ? `+${formatCount(total - slots)}` : "";
      const beside = badge ? foldWidth(badge) + 2 : 0;
      const room = right - left - 2 * LEAST_CLEARANCE - beside + 0.5;
      const rule = layout.label(edge, room);
      // An arc that runs far out of sight says where it ends.
      const cut = left - from > LEAST_ROOM || to - right > LEAST_ROOM;
      const spanned = `${rule} (${start}–${end})`;
      const text = cut && labelWidth(spanned) <= room ? spanned : rule;
      const easy = room - 2 * (CLEARANCE - LEAST_CLEARANCE) + 1;
      const width = Math.max(leastWidth(text), Math.min(labelWidth(text), easy));
      const reach = Math.min((width + beside) / 2 + CLEARANCE, (right - left) / 2);
      const middle = Math.min(right - reach, Math.max(left + reach, (from + to) / 2));
      const x = isLoop ? hung(width) : middle - beside / 2;
      const state = stateOf(model, edge, step);
      const kind = state === "pruned" ? "reject" : kindOf(model, edge);
      edges.push({ edge, span, x, y, width, text, kind, state });
      if (badge) {
        const about = `${plural(present, "edge")} over ${start}–${end}`;
        folds.push({
          span,
          x: x + (width + beside) / 2 + 1,
          y,
          width: beside - 2,
          text: badge,
          about,
        });
      }
    });
    if (crowded && isLoop) {
      const predicts = span.edges.some((edge) => model.dot[edge] === 0 && !model.isComplete(edge));
      const text = plural(present, predicts ? "prediction" : "empty edge");
      const [width, y] = [foldWidth(text), layout.y(span, slots)];
      folds.push({ span, x: hung(width), y, width, text, about: `${text} at ${start}` });
    }
  }
  return { edges, folds };
}
