/** How a text was read, and the means to overrule that. */
import type { ComponentChildren } from "preact";
import type { ReadAs, Switch } from "../engine/protocol";
import { watching } from "./bound";
import { type Bound, LinkButton, Select } from "./controls";
import { Menu } from "./Menu";

export const keywordsOf = (notation: Bound<string>): string[] =>
  notation.value.split(/[\s,]+/).filter(Boolean);

interface SettingProps {
  question: string;
  /** Each keyword with its title. */
  answers: ReadonlyArray<readonly [string, string]>;
  notation: Bound<string>;
  /** The keywords by which the text is now read. */
  taken: readonly string[];
}

/** One switch of a reader, which is automatic until one of its keywords is in the notation. */
export function Setting({ question, answers, notation, taken }: SettingProps) {
  const isOwn = (keyword: string) => answers.some(([own]) => own === keyword);
  const detected = answers.find(([own]) => taken.includes(own))?.[1];
  const bind = {
    get value() {
      return keywordsOf(notation).findLast(isOwn) ?? "";
    },
    set value(chosen: string) {
      notation.value = [...keywordsOf(notation).filter((k) => !isOwn(k)), chosen].join(" ").trim();
    },
  };
  const automatic = bind.value || !detected ? "Automatic" : `${detected} (automatic)`;
  return <Select label={question} bind={bind} choices={[["", automatic], ...answers]} />;
}

function answerTaken({ answers }: Switch, read: ReadAs): string {
  const keywords = Object.keys(answers);
  return keywords.find((keyword) => read.keywords.includes(keyword)) ?? keywords[0];
}

/** The last line of a corpus's pane. Its children come first, and say what was found. */
export function ReadAsLine(props: {
  read: ReadAs | null | undefined;
  notation: Bound<string>;
  children?: ComponentChildren;
}) {
  const { read, notation } = props;
  const taken = read ? read.switches.map((one) => answerTaken(one, read)) : [];
  const reset = () => {
    notation.value = "";
  };
  return (
    <div class="read-as">
      <p data-testid="corpus-read-as">
        {props.children}
        {read?.words && (
          <>
            {" "}
            {notation.value ? "Pinned to" : "Read as"} <b>{read.words}</b>.
          </>
        )}{" "}
        {notation.value && <LinkButton onClick={reset}>Read automatically</LinkButton>}
      </p>
      {read && (
        <Menu label="Overrule">
          <div class="read-as-form">
            {read.switches.map(({ question, answers }) => (
              <Setting
                key={question}
                {...{ question, notation, taken }}
                answers={Object.entries(answers)}
              />
            ))}
          </div>
        </Menu>
      )}
    </div>
  );
}

/** For opening a file into `text`: what was pinned was for the text before. */
export function unpinning(text: Bound<string>, notation: Bound<string>): Bound<string> {
  return watching(text, () => {
    notation.value = "";
  });
}
