/** Parsing as search: a row of partial trees for each ply, with the player's path lit. */
import { computed, signal } from "@preact/signals";
import { useMemo, useRef } from "preact/hooks";
import { drawingPlain } from "../../../export/picture";
import { typeScale } from "../../../state/preferences";
import { useSize } from "../../../ui/measure";
import { Empty } from "../../../ui/notices";
import { algorithm } from "../../state";
import { goTo, now, model as searchModel, space, timeline } from "../state";
import { SpaceLayout } from "./layout";
import { SpaceModel } from "./model";
import { PlyStrip } from "./PlyStrip";
import { Links, RowHead } from "./rows";
import { layOutSentence, Sentence } from "./Sentence";
import { TreeFrame } from "./TreeFrame";

/** The columns beside the rows. The left one has their numbers. */
const [LEFT, RIGHT] = [62, 6];
const DEEPEST = 2000;

const spaceModel = computed(() => {
  const [reply, request] = [space.reply.value, space.request.value];
  if (!reply || request?.algorithm !== algorithm.value) return null;
  return new SpaceModel(reply, request.algorithm === "recursive-descent");
});

/** Where the user has looked away to. It lasts until the player moves. */
const looked = signal<{ model: SpaceModel; step: number; node: number } | null>(null);

function SpaceFigure({ model }: { model: SpaceModel }) {
  const box = useRef<HTMLDivElement>(null);
  const room = useSize(box);
  const { at_step, reached, tokens } = model.space;
  const [step, plain] = [now.value, drawingPlain.value];
  const present = at_step[Math.min(step, at_step.length - 1)];
  const focus =
    looked.value?.model === model && looked.value.step === step ? looked.value.node : present;
  const position = searchModel.value?.read(step) ?? 0;

  // Large type gives way where it would leave too little of the space in sight.
  const scale = Math.max(1, Math.min(typeScale(), room.height / 400, room.width / 600));
  const [width, height] = [room.width / scale, room.height / scale];
  const sentence = layOutSentence(tokens, position, width - 16);
  const layout = useMemo(
    () => new SpaceLayout(model, { width: width - LEFT - RIGHT, height: height - sentence.height }),
    [model, width, height, sentence.height],
  );
  const drawable = width > 0 && model.plyOf(focus) <= DEEPEST;
  const rows = useMemo(() => (drawable ? layout.around(focus) : []), [layout, focus, drawable]);

  const lit = new Set(plain ? [] : model.path(present));
  const stateOf = (node: number) => {
    if (lit.has(node)) return node === present ? "present" : "path";
    return plain || (reached[node] ?? Infinity) <= step ? "visited" : "unvisited";
  };
  const look = (node: number) => {
    looked.value = { model, step, node };
  };
  const lookAtPly = (ply: number) =>
    look(model.nearest(focus, Math.max(0, Math.min(model.plies - 1, ply))));
  const pick = (node: number) => {
    const first = reached[node];
    if (first === null || first === step) look(node);
    else goTo(first);
  };
  const [first, last] = [rows[0], rows.at(-1)].map((row) => row?.ply ?? model.plyOf(focus));
  const frames = rows.flatMap((row) => row.frames);
  return (
    <>
      <div ref={box} class="space-box">
        {/* biome-ignore lint/a11y/useSemanticElements: an SVG cannot be a fieldset */}
        <svg
          class="figure"
          viewBox={`0 0 ${width} ${height}`}
          role="group"
          aria-label={`The ${model.topDown ? "top-down" : "bottom-up"} search space, plies ${first} to ${last}. The search is at ply ${model.plyOf(present)}.`}
          data-figure="Search space"
        >
          <g transform="translate(8 0)">
            <Sentence {...sentence} position={plain ? null : position} />
          </g>
          <g
            class={`space ${model.topDown ? "top-down" : ""}`}
            transform={`translate(${LEFT} ${sentence.height})`}
            data-rule={timeline.value?.describe(step).rule?.kind}
          >
            <Links model={model} rows={rows} lit={lit} />
            <g transform={`translate(${8 - LEFT} 0)`}>
              {rows.map((row) => (
                <RowHead key={row.ply} model={model} row={row} onLook={look} />
              ))}
            </g>
            {frames.map((frame) => (
              <TreeFrame
                key={frame.node}
                space={model.space}
                frame={frame}
                state={stateOf(frame.node)}
                onPick={pick}
              />
            ))}
          </g>
          {!drawable && width > 0 && (
            <text x={width / 2} y={height / 2}>
              The trees of this ply are too large to draw.
            </text>
          )}
        </svg>
      </div>
      <PlyStrip model={model} first={first} last={last} onLook={lookAtPly} />
    </>
  );
}

export function SpaceView() {
  const model = spaceModel.value;
  return model ? <SpaceFigure model={model} /> : <Empty>Searching…</Empty>;
}
