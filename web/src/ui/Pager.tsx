import { presenting } from "../state/present";
import { type Bound, IconButton } from "./controls";
import { formatCount } from "./format";
import { useKeys } from "./keys";

/** How many of infinitely many parses Python will rank. */
const RANKED = 1_000n;

function lastOf(count: string): bigint {
  return count === "infinite" ? RANKED : BigInt(count);
}

/** The number in `text`, from 1 to `count`. Both are text, since they can have any size. */
export function pageNumber(text: string, count: string): bigint {
  const number = /^\d+$/.test(text) ? BigInt(text) : 1n;
  const last = lastOf(count);
  return number < 1n || last < 1n ? 1n : number > last ? last : number;
}

/** "Parse 3 of 17", with a box to type in and a button each way. */
export function Pager({ noun, bind, count }: { noun: string; bind: Bound<string>; count: string }) {
  const number = pageNumber(bind.value, count);
  const turn = (by: bigint) => () => {
    if (number + by >= 1n) bind.value = String(pageNumber(String(number + by), count));
  };
  useKeys(presenting.value ? { PageUp: turn(-1n), PageDown: turn(1n) } : {});
  const name = noun.toLowerCase();
  return (
    <span class="pager">
      <IconButton
        icon="back"
        label={`Previous ${name}`}
        disabled={number <= 1n}
        onClick={turn(-1n)}
      />
      <label class="control">
        {noun}
        <input
          type="text"
          inputMode="numeric"
          aria-label={`${noun} number`}
          style={{ width: `${Math.min(16, String(lastOf(count)).length) + 3}ch` }}
          value={String(number)}
          onChange={({ currentTarget: box }) => {
            box.value = String(pageNumber(box.value.replace(/[\s,]/g, ""), count));
            bind.value = box.value;
          }}
        />
        of {formatCount(count)}
      </label>
      <IconButton
        icon="forward"
        label={`Next ${name}`}
        disabled={number >= lastOf(count)}
        onClick={turn(1n)}
      />
    </span>
  );
}
