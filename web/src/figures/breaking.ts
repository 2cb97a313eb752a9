/** A long category on several lines. */

const JOINTS = "/\\<^|+_- ";

/** Where to break a text once: at a joint inside the fewest brackets, and near its middle. */
function jointOf(text: string): number {
  let [best, least, depth] = [0, Number.POSITIVE_INFINITY, 0];
  for (let at = 0; at < text.length; at++) {
    const inFeature = text.lastIndexOf("[", at) > text.lastIndexOf("]", at);
    const cost = depth + Math.abs(at / text.length - 0.5);
    if (at > 0 && JOINTS.includes(text[at]) && !inFeature && cost < least)
      [best, least] = [at, cost];
    depth += Number(text[at] === "(") - Number(text[at] === ")");
  }
  return best;
}

/** No figure has room for the lines of a longer text. */
const LONGEST = 200;

/** Lines of at most `width`, as far as the text has joints: before its slashes, and the like. */
export function broken(text: string, width: number, widthOf: (text: string) => number): string[] {
  const joint = text.length > LONGEST || widthOf(text) <= width ? 0 : jointOf(text);
  if (!joint) return [text];
  return [text.slice(0, joint), text.slice(joint)].flatMap((part) => broken(part, width, widthOf));
}
