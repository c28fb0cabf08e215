import { priceModels } from '../market/models/registry.ts';
import { returnSampler, type ReturnSampler } from '../market/models/return-sampler.ts';
import { exp, log } from '../random/portable-math.ts';
import { keyedStream, seedKey } from '../random/stream.ts';
import type { Settled } from './settle.ts';

export type PathRecipe = Pick<Settled, 'spec' | 'source'>;

const scenarioDomain = 4;

/** The circular block bootstrap of Politis and Romano (1992). A step may gather several bars. */
function bootstrapSampler(
  spec: Settled['spec'],
  { returns, bars }: NonNullable<Settled['source']>,
): ReturnSampler {
  const { steps, drift, years } = spec;
  const blockSize = Number(spec.params.blockSize);
  const meanGrowth = (): number => returns.reduce((sum, value) => sum + exp(value), 0) / returns.length;
  const shift = drift === undefined ? 0 : (drift * years) / bars - log(meanGrowth());
  const out = new Float64Array(steps);
  return {
    variances: new Float64Array(steps),
    draw(stream) {
      let [bar, at, left] = [0, 0, 0];
      for (let step = 0; step < steps; step++) {
        let sum = 0;
        for (; bar * steps < (step + 1) * bars; bar++, left--) {
          if (left === 0) {
            at = stream.below(returns.length);
            left = blockSize;
          }
          sum += returns[at] + shift;
          if (++at === returns.length) at = 0;
        }
        out[step] = sum;
      }
      return out;
    },
  };
}

export interface PathMaker {
  /** The log returns of one path, which depend on the seed and its index alone. The array is reused. */
  returnsOf(path: number): Float64Array;
  /** The variance of each step's continuous part, in the last path. */
  readonly variances: Float64Array;
}

export function pathMaker({ spec, source }: PathRecipe): PathMaker {
  const { model, params, drift = 0, volatility = 0, years, steps } = spec;
  const sampler = source
    ? bootstrapSampler(spec, source)
    : returnSampler(priceModels[model as keyof typeof priceModels], {
        params,
        drift,
        volatility,
        dt: years / steps,
        steps,
      });
  const key = seedKey(spec.seed);
  const stream = keyedStream(key, scenarioDomain, 0);
  return {
    variances: sampler.variances,
    returnsOf(path) {
      stream.reseed(key, scenarioDomain, path);
      return sampler.draw(stream);
    },
  };
}
