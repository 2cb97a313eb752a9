/** What the page has of the lessons before they are used. */
import { lazy } from "../ui/lazy";
import { Menu } from "../ui/Menu";

export { lesson } from "./state";

const Contents = lazy(async () => (await import("./Reader")).Contents);
const Reader = lazy(async () => (await import("./Reader")).Reader);

export function LearnMenu() {
  return (
    <Menu label="Learn" icon="book">
      <Contents />
    </Menu>
  );
}

export function LessonPane() {
  return (
    <div class="lesson">
      <Reader />
    </div>
  );
}
