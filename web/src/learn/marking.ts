/** Marks the answer to a lesson's question. */

export interface Verdict {
  right: boolean;
  /** In HTML. */
  reason: string;
}

export interface Question {
  /** The right ones, and the mistakes that are expected. */
  answers: Array<Verdict & { text: string }>;
  /** The reason for any other answer. With one, the answer is typed; without, it is chosen. */
  otherwise: string | null;
}

/** A fraction may be rounded by this much. A whole number must be exact. */
const TOLERANCE = 0.01;
const NUMBER_WORDS = "zero one two three four five six seven eight nine ten".split(" ");

const plain = (text: string) => text.toLowerCase().replace(/[\s"'“”‘’]|\.\s*$/g, "");

function factorIn(text: string): number {
  if (NUMBER_WORDS.includes(text)) return NUMBER_WORDS.indexOf(text);
  const digits = /^[1-9]\d{0,2}(,\d{3})+$/.test(text) ? text.replaceAll(",", "") : text;
  const [, number, percent] = digits.replace(",", ".").match(/^([\d.]+(?:e-\d+)?)(%?)$/) ?? [];
  return Number(number) / (percent ? 100 : 1);
}

/** The value of `14`, `4,181`, `75%`, `3/4` or `0.5 × 0.4`, or else NaN. */
function numberIn(text: string): number {
  const quotient = (term: string) =>
    term
      .split(/[/÷]/)
      .map(factorIn)
      .reduce((over, under) => over / under);
  return plain(text)
    .split(/[*×]|(?<=\d)x/)
    .reduce((product, term) => product * quotient(term), 1);
}

function means(typed: string, answer: string): boolean {
  const wanted = numberIn(answer);
  if (Number.isNaN(wanted)) return plain(typed) === plain(answer);
  const slack = Number.isInteger(wanted) ? 0 : TOLERANCE * wanted;
  return Math.abs(numberIn(typed) - wanted) <= slack;
}

export function markTyped({ answers, otherwise }: Question, typed: string): Verdict {
  const expected = answers.find(({ text }) => means(typed, text));
  if (expected) return expected;
  const wantsNumber = answers.every(({ text }) => !Number.isNaN(numberIn(text)));
  const unread = wantsNumber && Number.isNaN(numberIn(typed));
  return { right: false, reason: unread ? "Give a number, and nothing else." : (otherwise ?? "") };
}
