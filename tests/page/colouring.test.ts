import { deepEqual } from "node:assert/strict";
import { test } from "node:test";
import { coloured } from "../../web/src/editor/python";

const LINES = [
  'if forest == "for #1":  # in "quotes"',
  '    """A docstring,',
  "",
  '    or two."""',
];

test("colouring loses no text", () => {
  deepEqual(
    coloured(LINES).map((pieces) => pieces.map(({ text }) => text).join("")),
    LINES,
  );
});

test("a keyword counts only as a whole word, outside strings and comments", () => {
  const marked = coloured(LINES).flatMap((pieces) =>
    pieces.filter(({ kind, text }) => kind && text),
  );
  deepEqual(
    marked.map(({ kind }) => kind),
    ["keyword", "string", "comment", "comment", "comment"],
  );
});
