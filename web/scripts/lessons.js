// Turns the Markdown in a file of lessons, as tools/lessons.py has read them, into HTML, in place.
import { readFileSync, writeFileSync } from "node:fs";
import { marked } from "marked";

const inline = (text) => marked.parseInline(text);

/** A typed answer stays as it is written, to be compared with what the reader types. */
const question = ({ answers, otherwise }) => ({
  answers: answers.map(({ text, right, reason }) => ({
    text: otherwise ? text.replaceAll("`", "") : inline(text),
    right,
    reason: inline(reason),
  })),
  otherwise: otherwise && inline(otherwise),
});

/** @type {(passage: any) => import("../src/learn/lessons").Passage} */
const passage = ({ heading, text, state, question: asked }) => ({
  heading,
  html: marked.parse(text),
  state,
  question: asked && question(asked),
});

const file = process.argv[2];
const lessons = JSON.parse(readFileSync(file, "utf8"));
const converted = lessons.map((lesson) => ({ ...lesson, passages: lesson.passages.map(passage) }));
writeFileSync(file, JSON.stringify(converted));
