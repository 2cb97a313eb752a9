/** A search space, indexed by ply and by parent. */
import type { SearchSpace } from "../../../engine/protocol";
import { countUpTo } from "../../../stage/counting";

export class SpaceModel {
  /** The first node of each ply, and then the number of nodes. */
  readonly starts = [0, 1];
  /** For each node, whether it is a parse or has one below it. */
  readonly leadsToParse: Uint8Array;

  constructor(
    readonly space: SearchSpace,
    readonly topDown: boolean,
  ) {
    const { parents, fates } = space;
    for (let end = 1; end < parents.length; this.starts.push(end)) end = this.firstChild(end);
    this.leadsToParse = new Uint8Array(parents.length);
    for (let node = parents.length - 1; node >= 0; node--) {
      if (fates[node] === "parse") this.leadsToParse[node] = 1;
      if (node > 0) this.leadsToParse[parents[node]] |= this.leadsToParse[node];
    }
  }

  get plies(): number {
    return this.starts.length - 1;
  }

  plyOf(node: number): number {
    return countUpTo(this.starts, node) - 1;
  }

  /** A node's children run from here to the next node's. */
  firstChild(node: number): number {
    return countUpTo(this.space.parents, node - 1);
  }

  hasChildren(node: number): boolean {
    return this.firstChild(node) < this.firstChild(node + 1);
  }

  /** The nodes from the root down to this one. */
  path(node: number): number[] {
    const path: number[] = [];
    for (let at = node; at >= 0; at = this.space.parents[at]) path.push(at);
    return path.reverse();
  }

  /** The node of a ply that lies above or below this one, or else beside where that would be. */
  nearest(node: number, ply: number): number {
    const path = this.path(node);
    let found = path[ply] ?? node;
    for (let at = path.length; at <= ply; at++)
      found = Math.min(this.firstChild(found), this.starts[at + 1] - 1);
    return found;
  }
}
