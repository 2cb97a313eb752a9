/** Traces list their events in order, so a picture counts those up to a step by binary search. */

/** How many of `count` ascending values are at most `limit`. */
export function countUpToBy(count: number, valueAt: (index: number) => number, limit: number) {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (valueAt(middle) <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** How many of the ascending `values` are at most `limit`. */
export function countUpTo(values: ArrayLike<number>, limit: number): number {
  return countUpToBy(values.length, (index) => values[index], limit);
}
