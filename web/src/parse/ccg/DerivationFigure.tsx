import { useMemo } from "preact/hooks";
import type { DerivationData } from "../../engine/protocol";
import { useExports } from "../../export/offers";
import { drawingPlain } from "../../export/picture";
import { useRoom, Zoomable } from "../../figures/Zoomable";
import { isPointed, pointing } from "../../state/pointer";
import { typeScale } from "../../state/preferences";
import { formatLogprob, plural, precise } from "../../ui/format";
import { fitted, layOut, leading, stretches } from "./derivationLayout";
import { derivationLatex } from "./latex";
import { RULES } from "./rules";

interface Props {
  derivation: DerivationData;
  /** How many of its lines are drawn so far. By default, all. */
  shown?: number;
  /** The line at work. It and the lines that it is made from stand out. */
  active?: number;
}

const NAME = "Derivation";

/** Features are set as subscripts. */
function CategoryText({ category, x, y }: { category: string; x: number; y: number }) {
  return (
    <text class="ccg-category" x={x} y={y}>
      {stretches(category).map((text, at) => (
        <tspan key={at} class={at % 2 ? "ccg-feature" : undefined} dy={at && (at % 2 ? 3 : -3)}>
          {text}
        </tspan>
      ))}
    </text>
  );
}

/** A derivation as the textbooks draw it: the words, and under them a line for each rule. */
export function DerivationFigure({ derivation, shown, ...props }: Props) {
  const { words, lines } = derivation;
  const { frame, room } = useRoom();
  const type = typeScale();
  const layout = useMemo(
    () => fitted(derivation, room, type),
    [derivation, room, type, precise.value],
  );
  const { setting } = layout;
  const latex = () => derivationLatex(derivation, layOut(derivation));
  useExports([
    { group: NAME, title: "LaTeX", file: "derivation.tex", make: latex },
    { group: NAME, title: "brackets", file: "derivation.txt", make: () => derivation.brackets },
  ]);
  const active = drawingPlain.value ? undefined : props.active;
  const current = active === undefined ? undefined : lines[active];
  const spot = layout.lines[active ?? -1];
  return (
    <Zoomable
      name={NAME}
      label={`Derivation of ${plural(words.length, "word")}: ${derivation.brackets.slice(0, 2000)}`}
      width={layout.width}
      height={layout.height}
      frame={frame}
      outline={layout.lines.map(({ left, right, y }) => `M${left} ${y}H${right}`).join("")}
      focus={spot ? { x: (spot.left + spot.right) / 2, y: spot.y } : { x: 0, y: 0 }}
    >
      <g class="ccg-derivation" font-size={setting.category}>
        {words.map((word, at) => (
          <text
            key={at}
            class="ccg-word"
            x={layout.centres[at]}
            y={1.12 * setting.word}
            font-size={setting.word}
          >
            {word}
          </text>
        ))}
        {lines.slice(0, shown).map(({ category, rule, start, end, logweight }, at) => {
          const { left, right, lineEnd, y, texts, weight, height } = layout.lines[at];
          const { kind, symbol, title } = RULES[rule];
          const what = { start, end, label: category };
          const role = at === active ? "active" : current?.children.includes(at) ? "source" : "";
          const middle = (left + lineEnd) / 2;
          const top = y + (setting.row - setting.category) / 6;
          const baseline = (line: number) =>
            top + setting.category * 1.05 + line * leading(setting);
          return (
            <g
              key={at}
              class={`ccg-line ${role} ${isPointed(what) ? "pointed" : ""}`}
              data-rule={kind}
              {...pointing(what)}
            >
              <title>{logweight === null ? title : `${title}: ${formatLogprob(logweight)}`}</title>
              <rect x={left} y={top} width={lineEnd - left} height={height} rx={4} />
              <path d={`M${left} ${y}H${lineEnd}`} pathLength={1} />
              <text class="ccg-symbol" x={right} y={y + 4} font-size={setting.symbol}>
                {symbol}
              </text>
              {texts.map((text, line) => (
                <CategoryText key={line} category={text} x={middle} y={baseline(line)} />
              ))}
              {weight && (
                <text class="ccg-weight" x={middle} y={baseline(texts.length - 1) + 15}>
                  {weight}
                </text>
              )}
            </g>
          );
        })}
      </g>
    </Zoomable>
  );
}
