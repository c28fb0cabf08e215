import { integer } from '../spec/fields.ts';
import { refuse } from '../spec/input-error.ts';
import type { Values } from './values.ts';

export interface HistogramOptions {
  /** Defaults to the square root of the count, rounded. */
  readonly bins?: number;
  /** Defaults to the minimum and maximum of the finite values. */
  readonly range?: readonly [from: number, to: number];
}

export interface Histogram {
  /** One more than the bins. A bin holds its lower edge; the last holds its upper edge too. */
  readonly edges: Float64Array;
  readonly counts: Float64Array;
  /** Values in no bin: outside the range, infinite or NaN. */
  readonly leftOut: number;
}

const binsField = integer({ label: 'Bins', help: 'How many bins.', min: 1, max: 1_000_000 });

function finiteRange(values: Values): [number, number] {
  let [from, to] = [Infinity, -Infinity];
  for (let index = 0; index < values.length; index++) {
    const value = values[index] ?? NaN;
    if (value < from && value > -Infinity) from = value;
    if (value > to && value < Infinity) to = value;
  }
  if (from > to) return [0, 1];
  const margin = from === to ? Math.max(0.5, Math.abs(from) * 1e-9) : 0;
  return [Math.max(from - margin, -Number.MAX_VALUE), Math.min(to + margin, Number.MAX_VALUE)];
}

/**
 * Counts values in bins of equal width.
 *
 * @param values A list or a typed array of numbers.
 * @param options The number of bins, and the range that they cover.
 * @throws InputError for a bad number of bins, or a range that is not two finite numbers in order.
 * @example
 * histogram([1, 2, 2, 5], { bins: 2, range: [0, 6] }).counts; // 3, 1
 */
export function histogram(values: Values, options: HistogramOptions = {}): Histogram {
  const bins = binsField.parse(options.bins ?? Math.max(1, Math.round(Math.sqrt(values.length))), 'bins');
  const [from, to] = options.range ?? finiteRange(values);
  if (!(Number.isFinite(from) && Number.isFinite(to) && from < to)) {
    throw refuse('range', options.range, 'two finite numbers, the smaller first');
  }
  // Halves, since the distance between two finite numbers can overflow.
  const halfSpan = to / 2 - from / 2;
  const edges = Float64Array.from({ length: bins + 1 }, (_, edge) =>
    edge === bins ? to : 2 * (from / 2 + (halfSpan / bins) * edge),
  );
  const counts = new Float64Array(bins);
  let leftOut = 0;
  for (let index = 0; index < values.length; index++) {
    const value = values[index] ?? NaN;
    if (value >= from && value <= to) {
      let bin = Math.min(bins - 1, Math.floor(((value / 2 - from / 2) / halfSpan) * bins) || 0);
      // Rounding can miss by one where a value lies on an edge.
      if (bin > 0 && value < edges[bin]) bin--;
      else if (bin < bins - 1 && value >= edges[bin + 1]) bin++;
      counts[bin]++;
    } else leftOut++;
  }
  return { edges, counts, leftOut };
}
