import { drawingPlain } from "../../export/picture";
import { useRoom, Zoomable } from "../../figures/Zoomable";
import { formatCount } from "../../ui/format";
import { textWidth } from "../../ui/measure";
import {
  answerOf,
  BEAT,
  type CallLayout,
  layOutCallRow,
  layOutCallTree,
  NOTE,
  NOTE_LINE,
  type Spot,
} from "./layout";
import type { Call, MetersModel } from "./model";

interface Props {
  model: MetersModel;
  step: number;
  layout: CallLayout;
  /** The call that is lit. */
  active?: Call;
}

/** A short and a long syllable, as prosody marks them. */
export function Syllable({ long, x, y }: { long: boolean; x: number; y: number }) {
  return (
    <path
      class="meters-syllable"
      d={long ? `M${x - 7} ${y}h14` : `M${x - 4} ${y - 2}a4 4.5 0 0 0 8 0`}
    />
  );
}

/** The beats to fill: the syllables that lead to the active call, and then the length that is left. */
function Beats({ model, layout, active }: Props) {
  const size = Math.min(BEAT, layout.width / model.beats);
  const x = (beat: number) => layout.width / 2 + (beat - model.beats / 2) * size;
  const filled = model.beats - (active?.beats ?? 0);
  const syllables: Array<[from: number, to: number]> = [];
  for (let call = active; call?.parent; call = call.parent)
    syllables.push([model.beats - call.parent.beats, model.beats - call.beats]);
  const word = size >= textWidth("beat", NOTE) + 3 ? "beat" : "•";
  return (
    <g class="meters-beats">
      {filled < model.beats && (
        <rect x={x(filled)} y={12} width={x(model.beats) - x(filled)} height={20} rx={6} />
      )}
      {syllables.map(([from, to]) => (
        <Syllable key={from} long={to - from === 2} x={x((from + to) / 2)} y={6} />
      ))}
      {Array.from({ length: model.beats }, (_, beat) => (
        <text key={beat} x={x(beat + 0.5)} y={26}>
          {word}
        </text>
      ))}
    </g>
  );
}

function CallNode({ spot, model, step, layout, active }: Props & { spot: Spot }) {
  const { call, x, y, folded, drop } = spot;
  const { radius: r, answers } = layout;
  const state = step < call.called ? "future" : step < call.answered ? "waiting" : call.how;
  const beside = call.children.length > 0;
  const calls = `${formatCount((call.answered - call.called + 1) / 2)} calls`;
  const answer = step >= call.answered ? answerOf(model, call.beats) : "";
  return (
    <g
      class={`meters-call ${state} ${active === call ? "active" : ""} ${r < 13 ? "small" : ""}`}
      style={{ translate: `${x}px ${y}px` }}
    >
      <title>{`meters(${call.beats}) ${answer}${folded ? `, in ${calls}` : ""}`}</title>
      {folded && <path d={answers ? "M0 14L20 40H-20Z" : `M0 0L${r} ${r + 7}H${-r}Z`} />}
      {folded && answers && state !== "future" && (
        <text class="note" y={54}>
          {calls}
        </text>
      )}
      <rect x={-r} y={-r} width={2 * r} height={2 * r} rx={state === "memo" ? 4 : r} />
      <text y={r / 3 + 0.5}>{call.beats}</text>
      {answers && answer && (
        <text
          class="note"
          x={beside ? r + 4 : 0}
          y={beside ? 0 : r + 15 + drop * NOTE_LINE}
          text-anchor={beside ? "start" : undefined}
        >
          {answer}
        </text>
      )}
    </g>
  );
}

interface Branch {
  call: Call;
  path: string;
  long: boolean;
  /** Where its syllable stands. */
  x: number;
  y: number;
}

function branchesOf(model: MetersModel, { spots, column }: CallLayout): Branch[] {
  if (model.bottomUp)
    return spots.slice(2).flatMap(({ call, x, y }) => [
      { call, path: `M${x - column} ${y}H${x}`, long: false, x: x - column / 2, y },
      {
        call,
        path: `M${x - 2 * column} ${y}Q${x - column} ${y - 110} ${x} ${y}`,
        long: true,
        x: x - column,
        y: y - 55,
      },
    ]);
  return spots.flatMap(({ call, x, y, parent }) => {
    if (!parent) return [];
    const [path, long] = [
      `M${parent.x} ${parent.y}L${x} ${y}`,
      parent.call.beats - call.beats === 2,
    ];
    return { call, path, long, x: (x + parent.x) / 2, y: (y + parent.y) / 2 + 1 };
  });
}

export function CallFigure({ model, step }: Pick<Props, "model" | "step">) {
  const { frame, room } = useRoom();
  const layout = model.bottomUp ? layOutCallRow(model, room) : layOutCallTree(model, step, room);
  const { spots, width, height } = layout;
  const present: Call | undefined = model.calls[step - 1];
  const shared = { model, step, layout, active: drawingPlain.value ? undefined : present };
  const branches = branchesOf(model, layout);
  const stateOf = (call: Call) =>
    step < call.called ? "future" : model.bottomUp && call === shared.active ? "active" : "";
  return (
    <Zoomable
      name="Call tree"
      label={
        model.bottomUp
          ? `The lengths from 0 to ${model.beats}`
          : `The calls for length ${model.beats}`
      }
      {...{ width, height, frame }}
      smallest={NOTE}
      focus={spots.find((spot) => spot.call === present) ?? spots[0]}
      outline={branches.map(({ path }) => path).join("")}
    >
      <g data-rule={model.describe(step).rule?.kind}>
        <Beats {...shared} />
        {branches.map(({ call, path, long, x, y }) => (
          <g key={`${call.called} ${long}`} class={`meters-branch ${stateOf(call)}`}>
            <path d={path} />
            {layout.syllables && (
              <>
                <circle cx={x} cy={y} r={9} />
                <Syllable {...{ long, x, y }} />
              </>
            )}
          </g>
        ))}
        <g>
          {spots.map((spot) => (
            <CallNode key={spot.call.called} spot={spot} {...shared} />
          ))}
        </g>
      </g>
    </Zoomable>
  );
}
