import { Zoomable } from "../../figures/Zoomable";
import { formatCount } from "../../ui/format";
import { textWidth } from "../../ui/measure";
import type { Call, MetersModel } from "./model";

interface Spot {
  call: Call;
  x: number;
  y: number;
  parent: Spot | null;
  /** The calls below it are left out. */
  folded: boolean;
}

interface Props {
  model: MetersModel;
  step: number;
}

const ROW = 62;
/** A tree of more steps than this shows only the way to the present call. */
const DRAWN_WHOLE = 140;

/** A short and a long syllable, as prosody marks them. */
export function Syllable({ long, x, y }: { long: boolean; x: number; y: number }) {
  return (
    <path
      class="meters-syllable"
      d={long ? `M${x - 7} ${y}h14` : `M${x - 4} ${y - 2}a4 4.5 0 0 0 8 0`}
    />
  );
}

function placeCalls({ model, step }: Props): Spot[] {
  const onPath = new Set<Call>();
  for (let call: Call | null = model.calls[step - 1]; call; call = call.parent) onPath.add(call);
  const spots: Spot[] = [];
  const pending: Array<[Call, Spot | null]> = [[model.calls[0], null]];
  let left = 0;
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [call, parent] = next;
    const folded = model.length > DRAWN_WHOLE && !onPath.has(call) && call.children.length > 0;
    const spot = { call, parent, folded, x: 0, y: parent ? parent.y + ROW : 20 };
    spots.push(spot);
    if (folded || call.children.length === 0) {
      const room = folded
        ? 96
        : Math.max(54, textWidth(`= ${model.trace.answers[call.beats]}`, 12) + 12);
      spot.x = left + room / 2;
      left += room;
    } else for (const child of call.children.toReversed()) pending.push([child, spot]);
  }
  for (const spot of spots.toReversed()) if (spot.parent) spot.parent.x += spot.x / 2;
  return spots;
}

function CallNode({ spot, model, step }: Props & { spot: Spot }) {
  const { call, x, y, folded } = spot;
  const state = step < call.called ? "future" : step < call.answered ? "waiting" : call.how;
  const active = model.calls[step - 1] === call ? "active" : "";
  const beside = call.children.length > 0;
  return (
    <g class={`meters-call ${state} ${active}`} style={{ translate: `${x}px ${y}px` }}>
      {folded && <path d="M0 14L20 40H-20Z" />}
      {folded && state !== "future" && (
        <text class="note" y={54}>
          {formatCount((call.answered - call.called + 1) / 2)} calls
        </text>
      )}
      <rect x={-15} y={-15} width={30} height={30} rx={state === "memo" ? 4 : 15} />
      <text y={5}>{call.beats}</text>
      {step >= call.answered && (
        <text
          class="note"
          x={beside ? 20 : 0}
          y={beside ? 0 : 30}
          text-anchor={beside ? "start" : undefined}
        >
          = {formatCount(model.trace.answers[call.beats])}
        </text>
      )}
    </g>
  );
}

function CallTree({ model, step }: Props) {
  const spots = placeCalls({ model, step });
  const width = Math.max(...spots.map((spot) => spot.x)) + 64;
  const height = Math.max(...spots.map((spot) => spot.y + (spot.folded ? 62 : 38)));
  const focus = spots.find((spot) => spot.call === model.calls[step - 1]) ?? spots[0];
  return (
    <Zoomable
      name="Call tree"
      label={`The calls for length ${model.beats}`}
      width={width}
      height={height}
      focus={focus}
    >
      <g data-rule={model.describe(step).rule?.kind}>
        {spots.map(({ call, x, y, parent }) => {
          if (!parent) return null;
          const [middleX, middleY] = [(x + parent.x) / 2, (y + parent.y) / 2 + 1];
          return (
            <g key={call.called} class={`meters-branch ${step < call.called ? "future" : ""}`}>
              <path d={`M${parent.x} ${parent.y}L${x} ${y}`} />
              <circle cx={middleX} cy={middleY} r={9} />
              <Syllable long={parent.call.beats - call.beats === 2} x={middleX} y={middleY} />
            </g>
          );
        })}
        <g>
          {spots.map((spot) => (
            <CallNode key={spot.call.called} spot={spot} model={model} step={step} />
          ))}
        </g>
      </g>
    </Zoomable>
  );
}

/** Bottom-up, the tree's equal calls are one: a row, in which each length adds the two before. */
function CallRow({ model, step }: Props) {
  const spots = model.calls.map((call) => ({
    call,
    x: 36 + call.beats * 72,
    y: 80,
    parent: null,
    folded: false,
  }));
  const arc = ({ call, x }: Spot, back: number) => (
    <g
      key={`${call.beats} ${back}`}
      class={`meters-branch ${step < call.called ? "future" : step === call.called ? "active" : ""}`}
    >
      <path d={back === 1 ? `M${x - 72} 80H${x}` : `M${x - 144} 80Q${x - 72} -30 ${x} 80`} />
      <circle cx={x - 36 * back} cy={back === 1 ? 80 : 25} r={9} />
      <Syllable long={back === 2} x={x - 36 * back} y={back === 1 ? 80 : 25} />
    </g>
  );
  return (
    <Zoomable
      name="Call tree"
      label={`The lengths from 0 to ${model.beats}`}
      width={72 * spots.length}
      height={130}
      focus={spots[Math.max(0, step - 1)]}
    >
      <g data-rule={model.describe(step).rule?.kind}>
        {spots.slice(2).flatMap((spot) => [arc(spot, 1), arc(spot, 2)])}
        {spots.map((spot) => (
          <CallNode key={spot.x} spot={spot} model={model} step={step} />
        ))}
      </g>
    </Zoomable>
  );
}

export function CallFigure(props: Props) {
  return props.model.bottomUp ? <CallRow {...props} /> : <CallTree {...props} />;
}
