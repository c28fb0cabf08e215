/** Makes the paths of an ensemble. A path depends only on its index. */
export interface PathProducer {
  /** Writes all the steps of a path. */
  fill(path: number, out: Float64Array): void;
  /** Starts a path; each call of the result writes its next `out.length` steps. Many are open at once. */
  open?(path: number): (out: Float64Array) => void;
}

/** Where a window starts, in paths of `steps` steps. */
export interface Window {
  readonly steps: number;
  readonly firstStep: number;
  readonly resumable?: boolean;
}

/** Restricts paths to a window. The steps before it are regenerated and discarded. */
export function windowOf(producer: PathProducer, { steps, firstStep, resumable }: Window): PathProducer {
  let whole: Float64Array | undefined;
  return {
    fill(path, out) {
      if (out.length === steps) return producer.fill(path, out);
      if (resumable && producer.open) {
        const next = producer.open(path);
        for (let left = firstStep; left > 0; left -= out.length) next(out.subarray(0, left));
        return next(out);
      }
      producer.fill(path, (whole ??= new Float64Array(steps)));
      out.set(whole.subarray(firstStep, firstStep + out.length));
    },
  };
}

/** A few paths side by side, small enough to stay in the cache while they are read step by step. */
export class PathBatch {
  readonly values: Float64Array;
  /** From one path to the next. An odd number of cache lines keeps a step's values out of one cache set. */
  readonly stride: number;
  readonly rows: Float64Array[];

  constructor(paths: number, steps: number) {
    this.stride = steps < 64 ? steps : (Math.ceil(steps / 8) | 1) * 8;
    this.values = new Float64Array(paths * this.stride);
    this.rows = Array.from({ length: paths }, (_, row) =>
      this.values.subarray(row * this.stride, row * this.stride + steps),
    );
  }
}
