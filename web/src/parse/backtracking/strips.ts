/**
 * Trees side by side from x = 0, each subtree in a strip of its own, so that it keeps its shape
 * while its neighbours grow. Nodes come in preorder, and a root's parent is -1.
 */
export function placeInStrips(parents: readonly number[], widths: readonly number[]) {
  const below = widths.map(() => 0);
  const strip = (node: number) => Math.max(widths[node], below[node]);
  for (let node = parents.length - 1; node >= 0; node--)
    if (parents[node] >= 0) below[parents[node]] += strip(node);

  const [lefts, free] = [[] as number[], [] as number[]];
  let width = 0;
  parents.forEach((parent, node) => {
    lefts[node] = parent < 0 ? width : free[parent];
    free[node] = lefts[node] + (strip(node) - below[node]) / 2;
    if (parent < 0) width += strip(node);
    else free[parent] += strip(node);
  });

  // A parent stands midway between its first and last children, as far as its strip allows.
  const [xs, first, last] = [widths.map(() => 0), [] as number[], [] as number[]];
  for (let node = parents.length - 1; node >= 0; node--) {
    const [least, most] = [
      lefts[node] + widths[node] / 2,
      lefts[node] + strip(node) - widths[node] / 2,
    ];
    xs[node] = below[node]
      ? Math.min(most, Math.max(least, (first[node] + last[node]) / 2))
      : least;
    if (parents[node] < 0) continue;
    first[parents[node]] = xs[node];
    last[parents[node]] ??= xs[node];
  }
  return { xs, width };
}
