/** Directions are numbered +x, −x, +y, −y, +z, −z. A symmetry lists the direction that it turns into each. */
function symmetriesOf(dimensions: number): number[][] {
  const orders = dimensions === 2 ? ['012', '102'] : ['012', '021', '102', '120', '201', '210'];
  return orders.flatMap((order) =>
    Array.from({ length: 1 << dimensions }, (_, flips) =>
      [0, 1, 2, 3, 4, 5].map((to) => 2 * Number(order[to >> 1]) + ((to ^ (flips >> (to >> 1))) & 1)),
    ),
  );
}

// A node is 16 integers. The first six say how far its sites reach in each direction, and the next six where it ends.
const stride = 16;
const endAt = 6;
const turnAt = 12;
const firstAt = 13;
const lastAt = 14;

/**
 * A self-avoiding walk as a binary tree of its parts, after Clisby (2010). Each site holds a symmetry of the lattice,
 * which turns all of the walk from there on, so a pivot changes one leaf. Each node holds the box around its part,
 * so most pairs of parts are seen to be apart without a look at their sites.
 */
export class PivotTree {
  readonly symmetryCount: number;
  private readonly source: Uint8Array;
  private readonly product: Uint8Array;
  private readonly nodes: Int32Array;
  private readonly leaves: Int32Array;
  private pivotSite = 0;

  constructor(steps: number, dimensions: number) {
    const symmetries = symmetriesOf(dimensions);
    const indices = new Map(symmetries.map((symmetry, index) => [symmetry.join(), index]));
    this.symmetryCount = symmetries.length;
    this.source = Uint8Array.from(symmetries.flat());
    this.product = Uint8Array.from(
      symmetries.flatMap((outer) =>
        symmetries.map((inner) => indices.get(outer.map((from) => inner[from]).join()) ?? 0),
      ),
    );
    this.leaves = new Int32Array(steps + 1);
    this.nodes = new Int32Array(stride * (2 << (32 - Math.clz32(steps))));
  }

  /** Makes the walk a straight rod, turned by `symmetry`. */
  straighten(symmetry: number): void {
    const build = (node: number, first: number, last: number): void => {
      this.nodes[node + firstAt] = first;
      this.nodes[node + lastAt] = last;
      if (first === last) {
        this.leaves[first] = node;
        return this.setLeaf(node, first === 0 ? symmetry : 0);
      }
      const middle = (first + last) >> 1;
      build(2 * node, first, middle);
      build(2 * node + stride, middle + 1, last);
      this.merge(node);
    };
    build(stride, 0, this.leaves.length - 1);
  }

  /** Gives the step into `site` (from 1) this symmetry, unless the walk would then meet itself. */
  pivot(site: number, symmetry: number): void {
    const { nodes } = this;
    const leaf = this.leaves[site];
    const before = nodes[leaf + turnAt];
    if (symmetry === before) return;
    this.pivotSite = site;
    this.setLeaf(leaf, symmetry);
    for (let node = parentOf(leaf); node > 0; node = parentOf(node)) {
      const left = 2 * node;
      const end = left + endAt;
      if (
        this.meet(left, 0, left + stride, nodes[left + turnAt], nodes[end], nodes[end + 2], nodes[end + 4])
      ) {
        this.setLeaf(leaf, before);
        for (let changed = parentOf(leaf); changed !== node; changed = parentOf(changed)) this.merge(changed);
        return;
      }
      this.merge(node);
    }
  }

  /** Writes the steps, one array for each axis. */
  write(out: readonly Float64Array[]): void {
    let turn = this.nodes[this.leaves[0] + turnAt];
    for (let site = 1; site < this.leaves.length; site++) {
      turn = this.after(turn, this.leaves[site]);
      for (let axis = 0; axis < out.length; axis++) out[axis][site - 1] = this.stepAlong(turn, 2 * axis);
    }
  }

  /** A step is +x before it is turned. */
  private stepAlong(turn: number, direction: number): number {
    const from = this.source[6 * turn + direction];
    return from > 1 ? 0 : 1 - 2 * from;
  }

  /** The symmetry in force after a node that is itself turned by `turn`. */
  private after(turn: number, node: number): number {
    return this.product[turn * this.symmetryCount + this.nodes[node + turnAt]];
  }

  private setLeaf(leaf: number, symmetry: number): void {
    this.nodes[leaf + turnAt] = symmetry;
    for (let to = 0; to < 6; to++)
      this.nodes[leaf + to] = this.nodes[leaf + endAt + to] = this.stepAlong(symmetry, to);
  }

  private merge(node: number): void {
    const { nodes, source } = this;
    const left = 2 * node;
    const turn = nodes[left + turnAt];
    for (let to = 0; to < 6; to++) {
      const from = left + stride + source[6 * turn + to];
      const joint = nodes[left + endAt + to];
      nodes[node + to] = Math.max(nodes[left + to], joint + nodes[from]);
      nodes[node + endAt + to] = joint + nodes[from + endAt];
    }
    nodes[node + turnAt] = this.after(turn, left + stride);
  }

  /** Whether part `a` shares a site with the later part `b`, which starts (x, y, z) from the start of `a`. */
  private meet(a: number, turnA: number, b: number, turnB: number, x: number, y: number, z: number): boolean {
    const { nodes, source } = this;
    // Parts on one side of the pivot have not moved against each other.
    if (nodes[a + firstAt] >= this.pivotSite || nodes[b + lastAt] < this.pivotSite) return false;
    const ofA = 6 * turnA;
    const ofB = 6 * turnB;
    if (
      nodes[a + source[ofA]] + nodes[b + source[ofB + 1]] < x ||
      nodes[a + source[ofA + 1]] + nodes[b + source[ofB]] < -x ||
      nodes[a + source[ofA + 2]] + nodes[b + source[ofB + 3]] < y ||
      nodes[a + source[ofA + 3]] + nodes[b + source[ofB + 2]] < -y ||
      nodes[a + source[ofA + 4]] + nodes[b + source[ofB + 5]] < z ||
      nodes[a + source[ofA + 5]] + nodes[b + source[ofB + 4]] < -z
    )
      return false;
    const spanA = nodes[a + lastAt] - nodes[a + firstAt];
    const spanB = nodes[b + lastAt] - nodes[b + firstAt];
    if (spanA === 0 && spanB === 0) return true;

    // Halve the longer part, and try first the half that is nearer along the walk.
    const splitsA = spanA >= spanB;
    const left = 2 * (splitsA ? a : b);
    const of = splitsA ? ofA : ofB;
    const dx = nodes[left + endAt + source[of]];
    const dy = nodes[left + endAt + source[of + 2]];
    const dz = nodes[left + endAt + source[of + 4]];
    return splitsA
      ? this.meet(left + stride, this.after(turnA, left), b, turnB, x - dx, y - dy, z - dz) ||
          this.meet(left, turnA, b, turnB, x, y, z)
      : this.meet(a, turnA, left, turnB, x, y, z) ||
          this.meet(a, turnA, left + stride, this.after(turnB, left), x + dx, y + dy, z + dz);
  }
}

/** Nodes are named by their offset: the children of n are 2n and 2n + stride. */
const parentOf = (node: number): number => (node >> 1) & -stride;
