import { deepEqual, equal } from "node:assert/strict";
import { test } from "node:test";
import { markTyped } from "../../web/src/learn/marking";

const question = (right: string, wrong: string) => ({
  answers: [
    { text: right, right: true, reason: "yes" },
    { text: wrong, right: false, reason: "a known mistake" },
  ],
  otherwise: "a hint",
});

const refused = (right: string, typed: string[]) =>
  typed.filter((text) => !markTyped(question(right, "99"), text).right);

test("a number is right however it is written", () => {
  const typed = ["0.2", " .20 ", "0,2", "20%", "1/5", "0.5*0.8*0.5", "0.5 x 0.4", "2e-1", "0.2."];
  deepEqual(refused("0.2", typed), []);
  deepEqual(refused("6", ["six", "Six.", "6.0", "2 × 3"]), []);
  deepEqual(refused("4,181", ["4181", "4,181"]), []);
  deepEqual(refused("60%", ["0.6", "60 %", "6/10"]), []);
});

test("a fraction may be rounded a little, and a whole number not at all", () => {
  deepEqual(refused("0.0455", ["0.0456", "0.05"]), ["0.05"]);
  deepEqual(refused("200", ["201", "200.5", "-200", ""]), ["201", "200.5", "-200", ""]);
});

test("a word or a category is right whatever its case, spaces and quotes", () => {
  deepEqual(refused("ate", ["Ate", "“ate”.", "'ate'", "at"]), ["at"]);
  deepEqual(refused("N/N", ["n / n", "N\\N"]), ["N\\N"]);
});

test("a known mistake gets its own reason, and any other the hint", () => {
  const reasons = ["3", "4"].map((typed) => markTyped(question("5", "3"), typed).reason);
  deepEqual(reasons, ["a known mistake", "a hint"]);
});

test("words in place of a number are told so", () => {
  equal(markTyped(question("5", "3"), "<b>lots").reason, "Give a number, and nothing else.");
});
