/** The sentence, with a bar for each source and a mark at each split point. */
import type { Box } from "./boxes";
import type { Span } from "./grid";
import type { Layout } from "./layout";
import type { Spot } from "./props";
import { useReuse } from "./reuse";
import { smallType } from "./scene";

interface Props {
  layout: Layout;
  /** The strip that the words stand in. */
  strip: Box;
  covered?: Span | null;
  sources: readonly Spot[];
  splits: readonly number[];
}

export function Sentence({ layout, strip, covered, sources, splits }: Props) {
  const { grid, sentence } = layout;
  const [{ column }, { words, size, upright }] = [grid, sentence];
  const above = grid.shape === "matrix";
  const at = (depth: number) => (above ? strip.y + strip.height - depth : strip.y + depth);
  const first = Math.max(0, Math.floor(strip.x / column) - 2);
  const last = Math.min(words.length, Math.ceil((strip.x + strip.width) / column) + 1);
  const posts = Array.from({ length: last - first + 1 }, (_, index) => first + index);
  const every = column >= 20 ? 1 : 5;
  const digits = Math.max(9, smallType(layout));
  const reuse = useReuse();
  const number = (post: number, kind: string) => (
    <text key={post} class={kind} x={grid.post(post)} y={at(11) + 0.36 * digits}>
      {post}
    </text>
  );
  const word = (post: number) => {
    const { text, x, depth } = words[post];
    const middle = grid.post(0) + x;
    const lit = !!covered && covered.start <= post && post < covered.end && !sources.length;
    return reuse(String(post), [layout, strip.y, lit], () => (
      <text
        key={post}
        class={lit ? "word covered" : "word"}
        text-anchor={upright ? (above ? "start" : "end") : "middle"}
        transform={
          upright
            ? `translate(${middle + 0.33 * size} ${at(depth + 2)}) rotate(-90)`
            : `translate(${middle} ${at(depth + size / 2 + 2) + 0.33 * size})`
        }
      >
        {text}
      </text>
    ));
  };
  const clearOfSplits = (post: number) => splits.every((k) => Math.abs(k - post) * column >= 20);
  return (
    <g class="words" font-size={digits}>
      <rect class="strip" {...strip} />
      <g font-size={size}>{posts.filter((post) => post < words.length).map(word)}</g>
      <g>
        {posts
          .filter((post) => post % every === 0 && clearOfSplits(post))
          .map((post) => number(post, "post"))}
      </g>
      {sources.map((source, index) => (
        <path
          key={index}
          class={`bar side-${index % 2}`}
          d={`M${grid.post(source.start) + 3} ${at(3)}H${grid.post(source.end) - 3}`}
        />
      ))}
      {splits.map((post, index) => (
        <g key={`split ${index}`}>
          <circle
            class="split"
            cx={grid.post(post)}
            cy={at(11)}
            r={digits * (post > 99 ? 1.1 : 0.8)}
          />
          {number(post, "post at-split")}
        </g>
      ))}
    </g>
  );
}
