import { exp, expm1 } from '../../random/portable-math.ts';
import { drawBinomial } from '../../random/samplers/binomial.ts';
import { normalQuantile } from '../../stats/distributions.ts';
import type { JumpSource } from '../coupling/jump-plan.ts';
import type { Loadings, ShockSource } from '../coupling/loadings.ts';
import type { Steps } from '../models/model.ts';
import { noises, shockStream } from '../streams.ts';
import { addScaled, blockBars, type ShockMixer } from './shock-mixer.ts';

export type JumpLaw = Record<'rate' | 'mean' | 'sd', number>;

/** The jumps that one source gives one bar. */
export interface BarJumps {
  /** Within its block. */
  readonly bar: number;
  readonly count: number;
  /** The sum of their standard normal marks. */
  readonly marks: number;
  /** Stocks with the same clock jump at the same moments of the bar. */
  readonly clock: Omit<ShockSource, 'id'>;
  /** How the marks are tied to those of other stocks. */
  readonly loadings: Loadings;
}

export const sizeOf = ({ count, marks }: Pick<BarJumps, 'count' | 'marks'>, { mean, sd }: JumpLaw): number =>
  count * mean + marks * sd;

/** Above this, the search is slow and a Cornish-Fisher expansion is as good. */
const maxSearchedMean = 200;

function poissonQuantile(probability: number, mean: number): number {
  if (probability <= 1 - mean) return 0;
  if (mean > maxSearchedMean) {
    const z = normalQuantile(Math.max(probability, 1e-17));
    return Math.max(0, Math.round(mean + Math.sqrt(mean) * z + (z * z - 1) / 6));
  }
  let count = 0;
  for (let mass = exp(-mean), left = probability - mass; left > 0 && mass > 0; left -= mass)
    mass *= mean / ++count;
  return count;
}

const uniforms = new Float64Array(blockBars);
const normals = new Float64Array(blockBars);

/**
 * Adds the jumps of these sources to a block's returns, less their mean. Each bar has one uniform from each source,
 * so stocks stay in step even where an event speeds up the clock of one.
 */
export function addJumps(
  sources: readonly JumpSource[],
  law: JumpLaw,
  { years, returns }: Steps,
  block: number,
  count: number,
): BarJumps[] {
  const jumps: BarJumps[] = [];
  addScaled(returns.subarray(0, count), -law.rate * expm1(law.mean + 0.5 * law.sd * law.sd), years);
  for (const source of sources) {
    const loadings = [{ source, weight: 1 }];
    shockStream(source.owner, source.use, 0, block).fillUniform(uniforms.subarray(0, count));
    shockStream(source.owner, source.use, 1, block).fillNormal(normals.subarray(0, count));
    for (let bar = 0; bar < count; bar++) {
      const number = poissonQuantile(uniforms[bar], source.rate * years[bar]);
      if (number === 0) continue;
      const jump = { bar, count: number, marks: Math.sqrt(number) * normals[bar], clock: source, loadings };
      returns[bar] += sizeOf(jump, law);
      jumps.push(jump);
    }
  }
  return jumps;
}

/**
 * Puts each of a bar's jumps into one of its parts, whose `shares` of the bar add up to 1, and gives each part's
 * total. The first part's does not depend on how the rest is cut. `index` is the bar's place in the whole series.
 */
export function placeJumps(
  jumps: BarJumps,
  law: JumpLaw,
  index: number,
  shares: Float64Array,
  mixer: ShockMixer,
): Float64Array {
  const times = shockStream(jumps.clock.owner, jumps.clock.use, noises.jumpTimes, index);
  const noise = new Float64Array(shares.length);
  if (jumps.count > 1) mixer.mix(jumps.loadings, noises.jumpSizes, index, noise);
  let { count: left, marks: marksLeft } = jumps;
  let shareLeft = 1;
  return shares.map((share, part) => {
    if (left === 0) return 0;
    const isLast = part === shares.length - 1 || share >= shareLeft;
    const count = isLast ? left : drawBinomial(times, left, share / shareLeft);
    const marks = (count / left) * marksLeft + Math.sqrt((count * (left - count)) / left) * noise[part];
    left -= count;
    marksLeft -= marks;
    shareLeft -= share;
    return sizeOf({ count, marks }, law);
  });
}
