import { exp, log } from '../../random/portable-math.ts';
import type { Bar } from '../../series/objects.ts';
import { timelineOf } from '../bars/bar-source.ts';
import { barSdOf } from '../bars/given-bars.ts';
import { minTicksFor, roundPrice } from '../bars/price-rounding.ts';
import type { Listing } from '../roster.ts';
import { highestPrice } from '../spec/own-bars.ts';
import { streamOf, uses } from '../streams.ts';
import { splitShock, type PathBar } from './fair-path.ts';
import { tickVolumes, type Trades } from './ticks.ts';

/** E|Z| for a standard normal Z. */
const meanAbsolute = Math.sqrt(2 / Math.PI);

/**
 * Rounding makes a price bounce back, by 1/12 of the squared unit over the variance of a move. With ten units to a
 * typical move, the autocorrelation that this adds is under 0.001.
 */
const minTicksOfFair = (tickSd: number): number => minTicksFor(0.3 * tickSd);

/** Prints each bar of a path. A tick's volume goes by its own move, since a share of the bar's would tell of later ones. */
export function fairTrades(listing: Listing, count: number): (bar: PathBar) => Trades {
  const { owner, volatility, dailyVolume, calendar, startPrice } = listing;
  const { barYears } = timelineOf(listing);
  const barSd = volatility * Math.sqrt(barYears);
  const tickSd = barSd / Math.sqrt(count - 1);
  const minTicks = minTicksOfFair(tickSd);
  const typicalVolume = (dailyVolume * barYears * (calendar === 'weekdays' ? 252 : 365.25)) / count;
  let level = 1;
  let lastClose: number | undefined;

  return ({ index, time, previous, prices: path, shares }) => {
    const stream = streamOf(owner, uses.ticks, index);
    const prices = Array.from(path, (price) => roundPrice(price, minTicks));
    // The feed takes over from the market's own last close, which may have fewer decimals.
    lastClose ??= index === 0 ? startPrice : roundPrice(previous, minTicksFor(barSd));
    if (path[0] === previous) prices[0] = lastClose;
    lastClose = prices[count - 1];

    level = 0.85 * level + 0.3 * stream.uniform();
    const volumes = prices.map((_, tick) => {
      const size = tick === 0 ? 1 : Math.abs(log(path[tick] / path[tick - 1])) / (meanAbsolute * tickSd || 1);
      const activity = (0.3 + 0.7 * Math.min(size, 25)) * (0.7 + 0.6 * stream.uniform());
      return Math.ceil(Math.min(highestPrice, typicalVolume * shares) * level * activity);
    });
    return { time, prices, volumes };
  };
}

/** The user's own bars have no model: their ticks are a Brownian bridge from each open to its close. */
export function bridgedTrades(
  listing: Listing,
  closes: readonly number[],
  count: number,
): (bar: Bar, index: number) => Trades {
  const tickSd = barSdOf(listing, closes) / Math.sqrt(count - 1);
  const minTicks = minTicksOfFair(tickSd);
  const parts = new Float64Array(count);
  return ({ time, open, close, volume }, index) => {
    const stream = streamOf(listing.owner, uses.ticks, index);
    stream.fillNormal(parts);
    splitShock(log(close / open) / (tickSd * Math.sqrt(count - 1)), 0, 0, parts);
    let move = 0;
    const inner = Array.from(parts.subarray(1, -1), (part) =>
      roundPrice(open * exp((move += tickSd * part)), minTicks),
    );
    return { time, prices: [open, ...inner, close], volumes: tickVolumes(volume, count, stream) };
  };
}
