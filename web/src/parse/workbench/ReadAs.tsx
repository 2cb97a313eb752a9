/** How the text was read, and the means to overrule it. */

import { type Choices, Select } from "../../ui/controls";
import { isolate, plural } from "../../ui/format";
import { Menu } from "../../ui/Menu";
import { notation, start } from "../state";
import { report } from "./state";

const TOPICS: ReadonlyArray<[label: string, choices: Choices<string>]> = [
  [
    "Words",
    [
      ["quoted", "In quotes: N → 'owls'"],
      ["unquoted", "Bare: N → owls"],
      ["letters", "Letters: S → aSb"],
    ],
  ],
  [
    "Numbers",
    [
      ["weights-last", "Weights, last"],
      ["weights-first", "Weights, first"],
      ["no-weights", "Not weights"],
    ],
  ],
  [
    "? * + ( ) { }",
    [
      ["operators", "Operators"],
      ["no-operators", "Words"],
    ],
  ],
  [
    "A final . or ;",
    [
      ["stops", "Ends the rule"],
      ["no-stops", "Is a word"],
    ],
  ],
];

function Topic({ label, choices }: { label: string; choices: Choices<string> }) {
  const keywords = notation.value.split(/[\s,]+/).filter(Boolean);
  const isOwn = (keyword: string) => choices.some(([value]) => value === keyword);
  const bind = {
    get value() {
      return keywords.findLast(isOwn) ?? "";
    },
    set value(chosen: string) {
      notation.value = [...keywords.filter((k) => !isOwn(k)), chosen].join(" ").trim();
    },
  };
  return <Select label={label} bind={bind} choices={[["", "Automatic"], ...choices]} />;
}

function Reset({ field, children }: { field: { value: string }; children: string }) {
  if (!field.value) return null;
  const reset = () => {
    field.value = "";
  };
  return (
    <button type="button" class="link-button" onClick={reset}>
      {children}
    </button>
  );
}

export function ReadAs() {
  const reply = report.reply.value;
  const facts = reply?.ok ? `${plural(reply.rules, "rule")}, from ${isolate(reply.start)}. ` : "";
  return (
    <div class="read-as">
      <p data-testid="read-as">
        {facts}
        {reply?.read_as && (
          <>
            Read as <b>{reply.read_as}</b>.{" "}
          </>
        )}
        <Reset field={notation}>Read automatically</Reset>{" "}
        <Reset field={start}>Use the grammar's own start</Reset>
      </p>
      <Menu label="Overrule">
        <div class="read-as-form">
          {TOPICS.map(([label, choices]) => (
            <Topic key={label} label={label} choices={choices} />
          ))}
          <small>
            The colours show the reading: <span class="gram-head">Category</span>,{" "}
            <span class="gram-word">word</span>, <span class="gram-weight">weight</span>,{" "}
            <span class="gram-operator">operator</span>.
          </small>
        </div>
      </Menu>
    </div>
  );
}
