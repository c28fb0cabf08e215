import type { TaskContext } from '../job/plan.ts';
import { PathBatch, type PathProducer } from './producer.ts';
import { selectQuantiles } from '../stats/select.ts';
import { quantileKeys, quantileLevels, scaleFor, setMoments, type Ensemble, type Sums } from './summary.ts';

/** Every path's value at some consecutive steps, one step after another. */
export interface Columns {
  readonly values: Float64Array;
  readonly paths: number;
  readonly firstStep: number;
  readonly steps: number;
}

export type Range = readonly [from: number, to: number];

export function columnAt({ values, paths, firstStep }: Columns, step: number): Float64Array {
  return values.subarray((step - firstStep) * paths, (step - firstStep + 1) * paths);
}

const batchFor = (steps: number): PathBatch =>
  new PathBatch(Math.max(1, Math.min(16, Math.floor(2 ** 20 / steps))), steps);

/** Copies `count` paths of a batch, from their step `skipped` on, into the columns from path `first` on. */
function transpose(batch: PathBatch, count: number, skipped: number, columns: Columns, first: number): void {
  const { values: source, stride } = batch;
  const { values: target, paths, steps } = columns;
  for (let step = 0; step < steps; step++) {
    const at = step * paths + first;
    for (let row = 0; row < count; row++) target[at + row] = source[row * stride + skipped + step];
  }
}

/** Makes a range of paths, each of `steps` steps, and keeps what the columns cover. */
export function storePaths(
  producer: PathProducer,
  [from, to]: Range,
  steps: number,
  columns: Columns,
  context: TaskContext,
): void {
  const batch = batchFor(steps);
  for (let first = from; first < to; first += batch.rows.length) {
    const count = Math.min(batch.rows.length, to - first);
    for (let row = 0; row < count; row++) {
      producer.fill(first + row, batch.rows[row]);
      if (row === 0 || steps > 4096) context.progress((first + row - from) / (to - from));
    }
    transpose(batch, count, columns.firstStep, columns, first);
  }
}

function sumsOf(column: Float64Array, centre: number, spread: number): Sums {
  const scale = scaleFor(spread);
  let sum = 0;
  let squares = 0;
  for (let path = 0; path < column.length; path++) {
    const t = (column[path] - centre) * scale;
    sum += t;
    squares += t * t;
  }
  return { count: column.length, centre, scale, sum, squares };
}

function summariseColumn(column: Float64Array, ensemble: Ensemble, step: number): void {
  const quantiles = selectQuantiles(column, quantileLevels);
  quantileKeys.forEach((key, index) => (ensemble.quantiles[key][step] = quantiles[index]));
  const centre = Number.isFinite(quantiles[2]) ? quantiles[2] : 0;
  let sums = sumsOf(column, centre, quantiles[4] - quantiles[0]);
  // One finite value can lie so far outside the quantiles that its square overflows.
  if (sums.squares === Infinity) {
    sums = sumsOf(
      column,
      centre,
      column.reduce((max, value) => Math.max(max, Math.abs(value - centre)), 0),
    );
  }
  setMoments(ensemble, step, sums);
}

export function summariseColumns(columns: Columns, [from, to]: Range, ensemble: Ensemble): void {
  for (let step = from; step < to; step++) summariseColumn(columnAt(columns, step), ensemble, step);
}

const sweptValues = 2 ** 22;
const maxSweepLength = 2048;

/** Advances all paths together, a window of steps at a time. Exact, and memory does not grow with path length. */
export function sweep(producer: PathProducer, paths: number, ensemble: Ensemble, context: TaskContext): void {
  const total = ensemble.mean.length;
  const window = Math.min(maxSweepLength, Math.ceil(sweptValues / paths));
  const values = new Float64Array(window * paths);
  const cursors = Array.from({ length: paths }, (_, path) => {
    if (!producer.open) throw new Error('A resumable ensemble needs a producer with open().');
    return producer.open(path);
  });
  let batch = batchFor(window);
  for (let firstStep = 0; firstStep < total; firstStep += window) {
    const steps = Math.min(window, total - firstStep);
    if (steps < window) batch = batchFor(steps);
    const columns = { values, paths, firstStep, steps };
    for (let first = 0; first < paths; first += batch.rows.length) {
      const count = Math.min(batch.rows.length, paths - first);
      for (let row = 0; row < count; row++) cursors[first + row](batch.rows[row]);
      transpose(batch, count, 0, columns, first);
      context.progress((firstStep + (steps * first) / paths) / total);
    }
    summariseColumns(columns, [firstStep, firstStep + steps], ensemble);
  }
}
