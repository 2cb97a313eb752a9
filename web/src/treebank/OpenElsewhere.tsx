/** The way from a file that holds no trees to the workspace that reads it. */
import { openWork } from "../state/open";
import { LinkButton } from "../ui/controls";
import { corpus, overview, PASTED_NAME } from "./corpus";

const TAKERS = {
  chunk: { title: "Chunk", key: "chunk.text", work: { workspace: "chunk" } },
  supertagger: {
    title: "the supertagger",
    key: "tagged",
    work: { grammar: ":- S, NP, N\n", supertagger: "1", algorithm: "astar", view: "supertags" },
  },
};

/** Offers the first file for each workspace. It opens as a copy, so it stays here too. */
export function OpenElsewhere() {
  const takers = overview.fresh.value ? (overview.reply.value?.taken_by_file ?? []) : [];
  return corpus.value?.files.map(({ name, text }, at) => {
    const taker = takers[at];
    if (!taker || takers.indexOf(taker) < at) return null;
    const { title, key, work } = TAKERS[taker];
    const what = `${name === PASTED_NAME ? "this text" : name} in ${title}`;
    return (
      <p key={name} class="footnote">
        <LinkButton onClick={() => openWork({ ...work, [key]: text }, `Opened ${what}.`)}>
          Open {what}
        </LinkButton>
      </p>
    );
  });
}
