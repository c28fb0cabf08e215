import { sortedValues } from './quantile.ts';

/** A changing subset of known values that finds its n-th smallest in O(log n), by a Fenwick (1994) tree. It skips NaN. */
export class OrderStatisticTree {
  size = 0;
  readonly #sorted: Float64Array;
  readonly #counts: Int32Array;

  constructor(values: ArrayLike<number>) {
    this.#sorted = sortedValues(values);
    this.#counts = new Int32Array(this.#sorted.length + 1);
  }

  /** Adds a value with `change` 1, or takes it out with −1. */
  update(value: number, change: 1 | -1): void {
    if (Number.isNaN(value)) return;
    let low = 0;
    for (let high = this.#sorted.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (this.#sorted[middle] < value) low = middle + 1;
      else high = middle;
    }
    for (let node = low + 1; node < this.#counts.length; node += node & -node) this.#counts[node] += change;
    this.size += change;
  }

  /** `nth(0)` is the smallest. */
  readonly nth = (rank: number): number => {
    let node = 0;
    for (let stride = 1 << (31 - Math.clz32(this.#sorted.length)), left = rank; stride > 0; stride >>= 1) {
      if (node + stride >= this.#counts.length || this.#counts[node + stride] > left) continue;
      node += stride;
      left -= this.#counts[node];
    }
    return this.#sorted[node];
  };
}
