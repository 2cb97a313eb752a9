/** Edges, typed one a line, beside the chart that they make. */
import { useMemo } from "preact/hooks";
import { ChartFigure } from "../../parse/chart/figure/ChartFigure";
import { NO_SPOTLIGHT } from "../../parse/chart/figure/spotlight";
import { ChartModel, dottedText, NO_EDGE } from "../../parse/chart/model";
import { marked } from "./checking";
import { withLine } from "./lines";
import { drawing, replyOf, text } from "./state";
import { AnswerEditor } from "./TextAnswers";

const PLACEHOLDER = `One edge a line, such as

A -> B . C [0,1]

Click an edge in the chart to start from a copy of it.`;

export function EdgesAnswer() {
  const { chart, lines = [] } = replyOf(drawing) ?? {};
  const model = useMemo(
    () =>
      chart &&
      new ChartModel({ ...chart, ending: "unfinished", notes: [], move_ends: [], choices: [] }),
    [chart],
  );
  const wrong = marked.value.map(({ at }) => lines.indexOf(Number(at)));
  const newest =
    lines.some(Boolean) && wrong.length === 0 ? lines.indexOf(Math.max(...lines)) : NO_EDGE;
  const copy = (edge: number) => {
    if (!model || model.isWord(edge)) return;
    const dotted = dottedText(model.dotted(edge)).replace(/[\u2068\u2069]/g, "");
    text.value = withLine(text.value, `${dotted} [${model.start[edge]},${model.end[edge]}]`);
  };
  return (
    <div class="workings with-editor">
      <div class="picture">
        {model && (
          <ChartFigure
            model={model}
            step={model.steps}
            spotlight={{ ...NO_SPOTLIGHT, edge: newest }}
            marked={new Set(wrong)}
            onSelect={copy}
          />
        )}
      </div>
      <AnswerEditor byLine label="Your edges" placeholder={PLACEHOLDER} />
    </div>
  );
}
