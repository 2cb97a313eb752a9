/** A table's numbers. Python sends the largest float for an infinite log. */
import { formatLogprob, precise } from "../../ui/format";

const HUGE = 1e300;

export const isZero = (log: number) => log < -HUGE;

export function formatScore(log: number): string {
  if (log > HUGE) return "∞";
  // A count keeps all its digits.
  const whole = Math.min(6, Math.ceil(log / Math.LN10));
  return formatLogprob(isZero(log) ? null : log, whole > 3 && !precise.value ? whole : undefined);
}

/** A score in about six letters: 0.054, 5.2e-5, 3e-12. */
export function briefScore(log: number): string {
  if (Math.abs(log) > HUGE) return formatScore(log);
  const log10 = log / Math.LN10;
  if (log10 > -3.0001 && log10 < 5) return formatLogprob(log, Math.max(2, Math.ceil(log10)));
  const floor = Math.floor(log10);
  const mantissa = Number((10 ** (log10 - floor)).toPrecision(floor < -9 ? 1 : 2));
  return mantissa >= 10 ? `1e${floor + 1}` : `${mantissa}e${floor}`;
}

export function formatShare(log: number): string {
  return precise.value && !isZero(log) ? `${formatLogprob(log + Math.log(100))}%` : briefShare(log);
}

export function briefShare(log: number): string {
  if (isZero(log)) return "0";
  const share = 100 * Math.exp(log);
  return share < 0.1 ? "<0.1%" : `${Number(share.toPrecision(share > 99 ? 3 : 2))}%`;
}
