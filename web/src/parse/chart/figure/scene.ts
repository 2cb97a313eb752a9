/** What the chart shows at one step, in sight: a pure function of the layout and the step. */
import type { Sight } from "../../../figures/fitting";
import { GLYPHS } from "../../../stage/rules";
import { formatCount, plural } from "../../../ui/format";
import { kindOf } from "../rules";
import { callout, legsOf, spreadOut } from "./callouts";
import { CLEARANCE, LEAST_CLEARANCE, loopColumn } from "./columns";
import {
  categoryWidth,
  foldWidth,
  labelWidth,
  leastWidth,
  scoreText,
  scoreWidth,
  shortCount,
} from "./labels";
import type { Layout } from "./layout";
import {
  boundsOf,
  CATEGORY_HEIGHT,
  type Fold,
  LABEL_HEIGHT,
  type PlacedEdge,
  type PlainArc,
  slide,
  stateOf,
} from "./marks";
import { type Band, RULE_ROW } from "./rows";
import { isLoop, occupants, presentIn } from "./spans";

export interface Scene {
  edges: PlacedEdge[];
  folds: Fold[];
  plain: PlainArc[];
}

/** A label keeps to the part of its arc that is in sight, if that is at least this wide. */
const LEAST_ROOM = 180;
/** A plain arc is solid or dashed by so many of its edges. */
const MOST_LOOKED_AT = 30;

/** One band at one step. Its labels stand between `left` and `right`, and `own` are its pinned edges. */
interface Place {
  layout: Layout;
  band: Band;
  step: number;
  own: readonly number[];
  left: number;
  right: number;
}

function look({ layout: { model }, band, step }: Place, edge: number) {
  const state = stateOf(model, edge, step);
  return {
    edge,
    band,
    state,
    kind: state === "pruned" ? ("reject" as const) : kindOf(model, edge),
  };
}

function loopsText({ layout: { model }, band }: Place, count: number): string {
  const predicts = band.all.edges.some((edge) => model.dot[edge] === 0 && !model.isComplete(edge));
  return plural(count, predicts ? "prediction" : "empty edge");
}

/** As near to `x` as keeps a label on the part of its arc that is in sight. */
function inSight({ left, right }: Place, x: number, width: number): number {
  const half = Math.min(width / 2 + LEAST_CLEARANCE, (right - left) / 2);
  return Math.min(right - half, Math.max(left + half, x));
}

/** A row for each edge. Where there are more edges than rows, the rest fold. */
function addRules(scene: Scene, place: Place): void {
  const { layout, band, step, own, left, right } = place;
  const { model, shownAt } = layout;
  const present = presentIn(band.all, shownAt, step);
  const total = present + own.filter((edge) => shownAt[edge] > step).length;
  const crowded = total > band.rows;
  const slots = crowded && isLoop(band) ? band.rows - 1 : band.rows;
  const hung = (width: number) => {
    const offset = Math.min(CLEARANCE + 2, right - left - width - LEAST_CLEARANCE) + width / 2;
    return layout.xs[band.start] > left ? right - offset : left + offset;
  };
  occupants(band.all, slots, shownAt, step, own).forEach((edge, slot) => {
    if (edge === undefined) return;
    const y = layout.y(band, slot);
    const badge =
      crowded && !isLoop(band) && slot === slots - 1 ? `+${formatCount(total - slots)}` : "";
    const beside = badge ? foldWidth(badge) + 2 : 0;
    const room = right - left - 2 * LEAST_CLEARANCE - beside + 0.5;
    const text = layout.label(edge, room);
    const wanted = scoreText(model, edge, step, 2);
    const score = leastWidth(text) + scoreWidth(wanted) <= room ? wanted : "";
    const easy = room - scoreWidth(score) - 2 * (CLEARANCE - LEAST_CLEARANCE) + 1;
    const width = Math.max(leastWidth(text), Math.min(labelWidth(text), easy)) + scoreWidth(score);
    const x = isLoop(band)
      ? hung(width)
      : inSight(place, (layout.xs[band.start] + layout.xs[band.end]) / 2, width + beside) -
        beside / 2;
    scene.edges.push({ ...look(place, edge), x, y, width, form: "rule", text, score });
    if (!badge) return;
    const about = `${plural(present, "edge")} over ${band.start}–${band.end}`;
    scene.folds.push({
      band,
      x: x + (width + beside) / 2 + 1,
      y,
      width: beside - 2,
      text: badge,
      about,
    });
  });
  if (crowded && isLoop(band)) {
    const text = loopsText(place, present);
    const [width, y] = [foldWidth(text), layout.y(band, slots)];
    scene.folds.push({ band, x: hung(width), y, width, text, about: `${text} at ${band.start}` });
  }
}

/** A row for each category, a plain arc for the other edges, and a count of the self-loops. */
function addCategories(scene: Scene, place: Place): void {
  const { layout, band, step } = place;
  const { model, shownAt, xs } = layout;
  const present = presentIn(band.all, shownAt, step);
  if (present === 0) return;
  if (isLoop(band)) {
    const at = band.start;
    const room = Math.min(
      xs[at] - (xs[at - 1] ?? xs[at] - 36),
      (xs[at + 1] ?? xs[at] + 36) - xs[at],
    );
    const marked = `${GLYPHS.predict}${shortCount(present)}`;
    const text = foldWidth(marked) < room ? marked : shortCount(present);
    const [width, about] = [
      Math.min(room - 1, foldWidth(text)),
      `${loopsText(place, present)} at ${at}`,
    ];
    scene.folds.push({ band, x: xs[at], y: layout.y(band, 0), width, text, about });
    return;
  }
  const labelled = new Set<number>();
  occupants(band.categories, band.rows, shownAt, step, []).forEach((edge, row) => {
    const station = layout.stations.get(band)?.[row];
    if (edge === undefined || !station) return;
    const text = model.symbol(model.lhs(edge));
    const wanted = scoreText(model, edge, step, 2);
    const fits = categoryWidth(text) + scoreWidth(wanted) <= station.width;
    const score = fits ? wanted : "";
    const width = categoryWidth(text) + scoreWidth(score);
    const [x, y] = [inSight(place, station.x, width), layout.y(band, row)];
    scene.edges.push({ ...look(place, edge), x, y, width, form: "category", text, score });
    labelled.add(model.lhs(edge));
  });
  // A second reading of a category needs no arc of its own.
  const isLeft = (edge: number) => !model.isComplete(edge) || !labelled.has(model.lhs(edge));
  const left = band.all.edges.slice(0, Math.min(present, MOST_LOOKED_AT)).filter(isLeft);
  if (left.length === 0 && present <= MOST_LOOKED_AT) return;
  const complete = left.some((edge) => model.isComplete(edge));
  scene.plain.push({ band, y: layout.y(band, band.plain ? band.rows : band.rows - 1), complete });
}

/** The whole label of an edge, in the place of what the scene has for it. */
export function calloutIn(scene: Scene, layout: Layout, edge: number, step: number, frame: Sight) {
  const { model, xs } = layout;
  const band = layout.bands.find(
    ({ start, end }) => start === model.start[edge] && end === model.end[edge],
  );
  if (!band) return undefined;
  const isOwn = (one: PlacedEdge) =>
    one.form === "category" && model.isComplete(edge)
      ? one.band === band && model.lhs(one.edge) === model.lhs(edge)
      : one.edge === edge;
  const known = scene.edges.find(isOwn);
  // A category that is yet to come has its row waiting.
  const row =
    band.categories.edges.length <= band.rows && layout.detail === "categories"
      ? band.categories.edges.indexOf(edge)
      : -1;
  const loopRow = layout.detail === "categories" ? 1 : 0; // Under the count of its position.
  const y = known?.y ?? layout.y(band, isLoop(band) ? loopRow : row >= 0 ? row : band.rows);
  const middle = (Math.max(frame.left, xs[band.start]) + Math.min(frame.right, xs[band.end])) / 2;
  const whole = callout(
    layout,
    edge,
    band,
    step,
    { x: known?.form === "rule" ? known.x : middle, y },
    frame,
  );
  const same = known?.text === whole.text && known.score === whole.score;
  return { whole: same ? known : whole, known };
}

/** `pinned` edges get whole labels, and the other labels make way for them and for their legs. */
export function sceneAt(
  layout: Layout,
  step: number,
  pinned: readonly number[],
  sight: Sight,
): Scene {
  const { model, xs } = layout;
  const scene: Scene = { edges: [], folds: [], plain: [] };
  const add = layout.detail === "rules" ? addRules : addCategories;
  for (const band of layout.bands) {
    const { start, end } = band;
    const column = loopColumn(start, model.trace.tokens.length);
    const [from, to] = isLoop(band) ? [xs[column], xs[column + 1]] : [xs[start], xs[end]];
    const own = pinned.filter((edge) => model.start[edge] === start && model.end[edge] === end);
    if (own.length === 0) {
      if (layout.shownAt[band.all.edges[0]] > step || to < sight.left || from > sight.right)
        continue;
      const [a, b] = [layout.y(band, 0), layout.y(band, band.rows)];
      if (Math.max(a, b) + RULE_ROW < sight.top || Math.min(a, b) - RULE_ROW > sight.bottom)
        continue;
    }
    const left = isLoop(band) ? from : Math.max(from, Math.min(sight.left, to - LEAST_ROOM));
    const right = isLoop(band) ? to : Math.min(to, Math.max(sight.right, from + LEAST_ROOM));
    add(scene, { layout, band, step, own, left, right });
  }

  const found = pinned.flatMap((edge) => calloutIn(scene, layout, edge, step, sight) ?? []);
  const callouts = found.map(({ whole }) => whole);
  const rest = scene.edges.filter((one) => !found.some(({ known }) => known === one));
  const categories = rest.filter(({ form }) => form === "category");
  spreadOut(
    layout,
    callouts,
    categories.map((one) => boundsOf(one, CATEGORY_HEIGHT - 3)),
    sight,
  );
  const obstacles = [...callouts.map((one) => boundsOf(one)), ...legsOf(layout, callouts)];
  const stays = (fold: Fold) => slide(fold, 0, 0, obstacles) !== undefined;
  const folds = scene.folds.filter(stays);
  const heightOf = ({ form }: PlacedEdge) =>
    form === "category" ? CATEGORY_HEIGHT - 1 : LABEL_HEIGHT;
  const others = [...obstacles, ...folds.map((fold) => boundsOf(fold, 1))];
  // Those that are clear where they stand go first, so that only the others move.
  const isClear = (one: PlacedEdge) => slide(one, 0, 0, obstacles, heightOf(one)) !== undefined;
  for (const one of [...rest.filter(isClear), ...rest.filter((one) => !isClear(one))]) {
    const [from, to] = [xs[one.band.start] + LEAST_CLEARANCE, xs[one.band.end] - LEAST_CLEARANCE];
    const x = slide(
      one,
      Math.max(from, sight.left),
      Math.min(to, sight.right),
      others,
      heightOf(one),
    );
    if (x === undefined) one.form = "none";
    else others.push(boundsOf(Object.assign(one, { x }), heightOf(one)));
  }
  return { edges: [...rest, ...callouts], folds, plain: scene.plain };
}
