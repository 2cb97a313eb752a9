/** Numbers as the page writes them. */
import { flagField } from "../state/fields";

/** Whether probabilities are written in full. A layout that measures them must depend on this. */
export const precise = flagField("precise");
/** More would show the rounding of logarithms. */
const FULL_DIGITS = 12;

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

function timesTenTo(exponent: number): string {
  const digits = String(exponent).replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)]);
  return `×10${digits.replace("-", "⁻")}`;
}

const usualDigits = () => (precise.value ? FULL_DIGITS : 3);

/** A probability from its natural log, however small: 0.064, 5.2×10⁻⁵. Null is the log of 0. */
export function formatLogprob(log: number | null, digits = usualDigits()): string {
  if (log === null || log === Number.NEGATIVE_INFINITY) return "0";
  const log10 = log / Math.LN10;
  if (log10 > -4.0001 && log10 < 6) return String(Number(Math.exp(log).toPrecision(digits)));
  const floor = Math.floor(log10);
  const mantissa = Number((10 ** (log10 - floor)).toPrecision(digits));
  return mantissa >= 10 ? `1${timesTenTo(floor + 1)}` : `${mantissa}${timesTenTo(floor)}`;
}

export function formatProbability(probability: number, digits = usualDigits()): string {
  return formatLogprob(Math.log(probability), digits);
}

/** A whole number with separators. Python's counts come as decimal text, or "infinite". */
export function formatCount(count: number | string): string {
  const digits = String(count);
  if (digits === "infinite") return "∞";
  if (digits.length <= 21) return digits.replace(/\B(?=(\d{3})+$)/g, ",");
  return `${digits[0]}.${digits.slice(1, 3)}${timesTenTo(digits.length - 1)}`;
}

/** "1 parse", "2 parses", "infinitely many parses". */
export function plural(count: number | string, noun: string, nouns = `${noun}s`): string {
  if (count === "infinite") return `infinitely many ${nouns}`;
  return `${formatCount(count)} ${String(count) === "1" ? noun : nouns}`;
}

/** Keeps a user's right-to-left word from reordering the sentence or rule around it. */
export function isolate(text: string): string {
  return /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/.test(text) ? `\u2068${text}\u2069` : text;
}
