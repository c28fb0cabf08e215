import { exp, log } from '../../random/portable-math.ts';
import type { Stream } from '../../random/stream.ts';
import { timelineOf } from '../bars/bar-source.ts';
import { minTicksFor, roundPrice } from '../bars/price-rounding.ts';
import type { Listing } from '../roster.ts';
import { streamOf, uses } from '../streams.ts';
import type { Bar } from '../../series/objects.ts';

/** The ticks of the bar that starts at `time`. */
export interface Trades {
  readonly time: number;
  readonly prices: readonly number[];
  readonly volumes: readonly number[];
}

/** The open, the two extremes and the close. */
export const minTicksPerBar = 4;

/**
 * Prices that start at a bar's open, touch its high and its low, and end at its close: a Brownian bridge whose
 * inner points are stretched to the bar's range. Candles built from the ticks are therefore the bars themselves.
 */
function tickPrices(bar: Bar, count: number, stream: Stream, minTicks: number): number[] {
  const { open, high, low, close } = bar;
  const range = log(high / low);
  const path = new Float64Array(count);
  stream.fillNormal(path.subarray(1));
  for (let i = 1; i < count; i++) path[i] += path[i - 1];
  // A Brownian path's range is 1.6 standard deviations on average.
  const end = range > 0 ? (log(close / open) / range) * 1.6 * Math.sqrt(count - 1) : 0;
  const tilt = (end - path[count - 1]) / (count - 1);
  const inner = Array.from(path.subarray(1, -1), (point, i) => point + tilt * (i + 1));
  const [min, max] = [Math.min(...inner), Math.max(...inner)];
  const priceAt = (point: number): number => {
    if (point === min || point === max) return point === min ? low : high;
    return Math.min(
      high,
      Math.max(low, roundPrice(low * exp((range * (point - min)) / (max - min)), minTicks)),
    );
  };
  return [open, ...inner.map(priceAt), close];
}

/** Random parts of a bar's volume that add up to it. */
export function tickVolumes(volume: number, count: number, stream: Stream): number[] {
  const weights = new Float64Array(count);
  stream.fillExponential(weights);
  const total = weights.reduce((sum, weight) => sum + weight);
  let left = volume;
  return Array.from(weights, (weight, i) => {
    const part = i === count - 1 ? left : Math.floor((volume * weight) / total);
    left -= part;
    return part;
  });
}

export function shapedTrades(listing: Listing, count: number): (bar: Bar, index: number) => Trades {
  const minTicks = minTicksFor(listing.volatility * Math.sqrt(timelineOf(listing).barYears));
  return (bar, index) => {
    const stream = streamOf(listing.owner, uses.ticks, index);
    const volumes = tickVolumes(bar.volume, count, stream);
    return { time: bar.time, prices: tickPrices(bar, count, stream, minTicks), volumes };
  };
}
