import type { Sampler } from './sampler.ts';

function invert(cumulative: Float64Array, guide: Int32Array, u: number): number {
  let index = guide[(u * guide.length) | 0];
  while (cumulative[index] <= u) index++;
  return index;
}

function invertAll(cumulative: Float64Array, guide: Int32Array, first: number, values: Float64Array): void {
  for (let index = 0; index < values.length; index++)
    values[index] = first + invert(cumulative, guide, values[index]);
}

/**
 * An index, plus `first`, with probability in proportion to its weight. Inversion with a guide table (Chen and
 * Asau 1974): constant time on average, and a weight of 0 is never chosen.
 */
export function weightedChoiceSampler(weights: ArrayLike<number>, first = 0): Sampler {
  const cumulative = new Float64Array(weights);
  // Scaled first, so that the total cannot overflow.
  const maxWeight = cumulative.reduce((max, weight) => Math.max(max, weight), 0);
  let total = 0;
  for (let index = 0; index < cumulative.length; index++)
    cumulative[index] = total += cumulative[index] / maxWeight;
  for (let index = 0; index < cumulative.length; index++) cumulative[index] /= total;

  // A power of two makes u × cells exact. Extra cells shorten the search, which avoids branch mispredictions.
  const cells = 1 << (32 - Math.clz32(Math.max(cumulative.length, Math.min(16 * cumulative.length, 1024))));
  const guide = new Int32Array(cells);
  for (let cell = 0, index = 0; cell < cells; cell++) {
    while (cumulative[index] <= cell / cells) index++;
    guide[cell] = index;
  }

  return {
    draw: (stream) => first + invert(cumulative, guide, stream.uniform()),
    fill(stream, out) {
      stream.fillUniform(out);
      invertAll(cumulative, guide, first, out);
    },
  };
}
