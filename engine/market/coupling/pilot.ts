import { keyedStream, seedKey } from '../../random/stream.ts';
import { moments } from '../../stats/moments.ts';
import { gbm } from '../models/gbm.ts';
import type { Steps } from '../models/model.ts';
import { modelOf, type Listing } from '../roster.ts';
import { toModelShocks } from './coupling.ts';

export interface Pilot {
  readonly pair: readonly [Listing, Listing];
  /** The correlation of their shocks. */
  readonly shocks: number;
  readonly sharesStream: boolean;
  readonly barYears: number;
  /** An estimate that is surely this near to `shocks` needs no refining. */
  readonly closeEnough: number;
  readonly maxSteps: number;
}

const [minBars, maxBars] = [50, 20_000];
const minPaths = 8;
const minSteps = 10_000;
const targetError = 0.005;

function correlationOf(a: Float64Array, b: Float64Array): number {
  let [sumA, sumB, aa, bb, ab] = [0, 0, 0, 0, 0];
  for (let i = 0; i < a.length; i++) {
    sumA += a[i];
    sumB += b[i];
    aa += a[i] * a[i];
    bb += b[i] * b[i];
    ab += a[i] * b[i];
  }
  const n = a.length;
  return (ab - (sumA * sumB) / n) / Math.sqrt((aa - (sumA * sumA) / n) * (bb - (sumB * sumB) / n));
}

/**
 * The correlation to expect of two stocks' returns over their bars, without any jumps. No closed form gives it where
 * variances move apart, so it is the mean over trial paths, with the shocks' own sample correlation as a control
 * variate. The seed is fixed, since the figure belongs to the model.
 */
export function pilotCorrelation({
  pair,
  shocks,
  sharesStream,
  barYears,
  closeEnough,
  maxSteps,
}: Pilot): number {
  const bars = Math.min(...pair.map((listing) => listing.bars));
  const count = Math.min(maxBars, Math.max(minBars, bars));
  // Variances need the whole span to move apart, so many short bars are tried as fewer, of up to a day.
  const step = Math.max(barYears, Math.min(1 / 252, (barYears * bars) / count));
  const column = (): Float64Array => new Float64Array(count);
  const stocks = pair.map((listing) => {
    const { model, params } = modelOf(listing);
    const steps: Steps = {
      years: column().fill(step),
      shocks: [column(), column()],
      returns: column(),
      variances: column(),
    };
    const process = (model.jumps ? gbm : model).process(params, listing.volatility);
    return { steps, process, leverage: model.leverage?.(params) ?? 0 };
  });
  const [first, second] = stocks.map(({ steps }) => steps);
  const key = seedKey('pilot');
  const rest = Math.sqrt(Math.max(0, 1 - shocks * shocks));
  const found: number[] = [];

  for (let path = 0; path < minPaths || path * count < maxSteps; path++) {
    const stream = keyedStream(key, path, 0);
    second.shocks.forEach((own, factor) => {
      const common = first.shocks[factor];
      stream.fillNormal(common);
      stream.fillNormal(own);
      for (let i = 0; i < count; i++) own[i] = shocks * common[i] + rest * own[i];
    });
    const control = correlationOf(first.shocks[0], second.shocks[0]) - shocks;
    stocks.forEach(({ steps, process, leverage }, stock) => {
      const own = keyedStream(key, path, sharesStream ? 1 : 1 + stock);
      toModelShocks(steps.shocks, leverage, count);
      process.start(own);
      process.advance(steps, count, own);
    });
    const value = correlationOf(first.returns, second.returns) - control;
    if (Number.isFinite(value)) found.push(value);
    if (found.length === 0 || found.length % minPaths !== 0 || found.length * count < minSteps) continue;
    const { mean, sd } = moments(found);
    const error = sd / Math.sqrt(found.length);
    if (error < targetError || Math.abs(mean - shocks) + 3 * error < closeEnough) break;
  }
  return found.length === 0 ? NaN : moments(found).mean;
}
