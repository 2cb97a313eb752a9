/** The Learn menu's list. */
import { HomeworkEntrance } from "../homework/Entrance";
import { done } from "./done";
import { lessons } from "./lessons";
import { lesson } from "./state";

export function Contents() {
  const all = lessons.value;
  if (all === "failed") return <p>The lessons could not be downloaded. Open the menu again.</p>;
  if (!all) return null;
  return (
    <>
      <p class="lesson-tally eyebrow">
        {all.filter(({ id }) => done(id).value).length} of {all.length} done
      </p>
      {all.map(({ id, title, link }, at) => (
        <div key={id} class="lesson-entry">
          <a class="menu-item" href={link} aria-current={id === lesson.value}>
            <small>{at + 1}</small> <span>{title}</span>
          </a>
          <input
            type="checkbox"
            aria-label={`Done: ${title}`}
            title="Done"
            checked={done(id).value}
            onChange={(event) => {
              done(id).value = event.currentTarget.checked;
            }}
          />
        </div>
      ))}
      <HomeworkEntrance />
    </>
  );
}
