import { deepEqual, equal, ok } from "node:assert/strict";
import { test } from "node:test";
import { overLimit } from "../../web/src/state/limits";
import {
  formatCount,
  formatLogprob,
  formatProbability,
  isolate,
  plural,
} from "../../web/src/ui/format";
import { quoted, ruleText } from "../../web/src/ui/quoting";
import { samples } from "./support/random";

test("a probability has three significant digits, and no trailing zeros", () => {
  const written = [1, 0.5, 0.064, 0.0024576, 0.0001].map((one) => formatProbability(one));
  deepEqual(written, ["1", "0.5", "0.064", "0.00246", "0.0001"]);
});

test("a very small or large weight is written with a power of ten", () => {
  deepEqual([formatProbability(0.000052), formatProbability(2.5e7)], ["5.2×10⁻⁵", "2.5×10⁷"]);
});

test("a probability too small for a float is written from its log", () => {
  equal(formatLogprob(Math.log(3) - 1000 * Math.LN10), "3×10⁻¹⁰⁰⁰");
});

test("rounding up to ten raises the power", () => {
  equal(formatProbability(9.999e-7), "1×10⁻⁶");
});

test("what is impossible has probability 0", () => {
  deepEqual([formatLogprob(null), formatProbability(0)], ["0", "0"]);
});

test("any probability reads back to within its rounding", () => {
  for (const log of samples(500, (random) => -random.between(0, 50_000) / 1000)) {
    const written = formatLogprob(log).replace("×10", "e").normalize("NFKC").replace("−", "-");
    ok(Math.abs(Number(written) / Math.exp(log) - 1) <= 0.005, written);
  }
});

test("a count has its thousands separated, exactly, up to 21 digits", () => {
  const written = [0, 999, 1000, "680425371729975800390"].map(formatCount);
  deepEqual(written, ["0", "999", "1,000", "680,425,371,729,975,800,390"]);
});

test("a longer count is written with a power of ten", () => {
  equal(formatCount("2622127042276492108820"), "2.62×10²¹");
});

test("an infinite count is a sign alone, and words before a noun", () => {
  deepEqual(
    [formatCount("infinite"), plural("infinite", "parse")],
    ["∞", "infinitely many parses"],
  );
});

test("only one of a thing is singular", () => {
  const written = [0, 1, "1", 1001].map((count) => plural(count, "entry", "entries"));
  deepEqual(written, ["0 entries", "1 entry", "1 entry", "1,001 entries"]);
});

test("only right-to-left text is isolated", () => {
  deepEqual(["owl", "猫", "שלום", "قط"].map(isolate), [
    "owl",
    "猫",
    "\u2068שלום\u2069",
    "\u2068قط\u2069",
  ]);
});

test("each right-to-left symbol of a rule is isolated alone", () => {
  equal(ruleText("S → א ב"), "S → \u2068א\u2069 \u2068ב\u2069");
});

test("a quotation of over seven words loses its middle", () => {
  const words = [..."abcdefghi"];
  deepEqual([quoted(words, 1, 8), quoted(words, 1, 9)], ["“b c d e f g h”", "“b c d … g h i”"]);
});

test("an empty stretch, or one past the end, is no words", () => {
  deepEqual([quoted(["a"], 0, 0), quoted(["a"], 1)], ["no words", "no words"]);
});

test("a refused size never reads as the limit", () => {
  equal(overLimit(50_000_001, 50_000_000), "just over the limit of 50 MB");
  equal(overLimit(50_100_000, 50_000_000), "50.1 MB, over the limit of 50 MB");
});
