import { useMemo } from "preact/hooks";
import type { DerivationData } from "../../engine/protocol";
import { useExports } from "../../export/offers";
import { Zoomable } from "../../figures/Zoomable";
import { isPointed, pointing } from "../../state/pointer";
import { formatLogprob, plural } from "../../ui/format";
import { layOut, stretches } from "./derivationLayout";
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
export function DerivationFigure({ derivation, shown, active }: Props) {
  const { words, lines } = derivation;
  const layout = useMemo(() => layOut(derivation), [derivation]);
  const latex = () => derivationLatex(derivation, layout);
  useExports([
    { group: NAME, title: "LaTeX", file: "derivation.tex", make: latex },
    { group: NAME, title: "brackets", file: "derivation.txt", make: () => derivation.brackets },
  ]);
  const current = active === undefined ? undefined : lines[active];
  const spot = layout.lines[active ?? -1];
  return (
    <Zoomable
      name={NAME}
      label={`Derivation of ${plural(words.length, "word")}: ${derivation.brackets.slice(0, 2000)}`}
      width={layout.width}
      height={layout.height}
      focus={spot ? { x: (spot.left + spot.right) / 2, y: spot.y } : { x: 0, y: 0 }}
    >
      <g class="ccg-derivation">
        {words.map((word, at) => (
          <text key={at} class="ccg-word" x={layout.centres[at]} y={19}>
            {word}
          </text>
        ))}
        {lines.slice(0, shown).map(({ category, rule, start, end, logweight }, at) => {
          const { left, right, lineEnd, y } = layout.lines[at];
          const { kind, symbol, title } = RULES[rule];
          const what = { start, end, label: category };
          const role = at === active ? "active" : current?.children.includes(at) ? "source" : "";
          const middle = (left + lineEnd) / 2;
          return (
            <g
              key={at}
              class={`ccg-line ${role} ${isPointed(what) ? "pointed" : ""}`}
              data-rule={kind}
              {...pointing(what)}
            >
              <title>{title}</title>
              <rect x={left} y={y + 3} width={lineEnd - left} height={23} rx={5} />
              <path d={`M${left} ${y}H${lineEnd}`} pathLength={1} />
              <text class="ccg-symbol" x={right} y={y + 4}>
                {symbol}
              </text>
              <CategoryText category={category} x={middle} y={y + 19} />
              {logweight !== null && (
                <text class="ccg-weight" x={middle} y={y + 37}>
                  {formatLogprob(logweight)}
                </text>
              )}
            </g>
          );
        })}
      </g>
    </Zoomable>
  );
}
