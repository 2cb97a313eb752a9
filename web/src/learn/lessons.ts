/** The lessons, as the build writes them. Their HTML is the site's own, never a user's. */
import type { Work } from "../state/fields";
import { jsonAsset } from "../ui/asset";
import type { Question } from "./marking";

export interface Passage {
  /** The title of the section that it opens. */
  heading: string | null;
  html: string;
  /** The link keys of the figure beside it. */
  state: Work;
  question: Question | null;
}

export interface Lesson {
  id: string;
  title: string;
  link: string;
  passages: Passage[];
}

export const lessons = jsonAsset<Lesson[]>("lessons.json");
