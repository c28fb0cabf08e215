import { exp } from '../../random/portable-math.ts';
import type { Listing } from '../roster.ts';
import { highestPrice } from '../spec/own-bars.ts';
import type { BarColumns } from '../../series/stocks.ts';
import { streamOf, uses } from '../streams.ts';
import { bridgeExtremes } from './bridge-extremes.ts';
import { minTicksFor, priceLimits, roundPrice, roundPrices } from './price-rounding.ts';
import { blockBars } from './shock-mixer.ts';

/** The moves of each bar in a block, from the model and the calendar. */
interface Moves {
  /** The log return from the last close to the open. */
  readonly gaps: Float64Array;
  /**
   * Moves the open by this log return, and leaves the close. Prices compound through `gaps` alone, so that the
   * last bit of a close does not depend on how its open is tied to jumps or to other stocks.
   */
  readonly openShifts: Float64Array;
  /** New shares for each old one, from this open on. */
  readonly splits: Float64Array;
  /** The log return from open to close, and the variance of its continuous part. */
  readonly returns: Float64Array;
  readonly variances: Float64Array;
}

// Indices into the state that carries over between blocks. It is a typed array, because V8 deoptimises a loop
// that reads an object's fields whenever the last object of that shape is collected.
/** The price, unrounded, so that rounding errors do not add up. */
const price = 0;
const lastClose = 1;
const typicalVolume = 2;
/** An AR(1) factor on volume with mean 1, which gives busy and quiet spells. */
const volumeLevel = 3;

const words = new Int32Array(blockBars);

/** `exp`, by a short series for the small moves of nearly every bar. Its error there is below 1e-14. */
function exponentiate(values: Float64Array, out: Float64Array): void {
  for (let i = 0; i < out.length; i++) {
    for (; i < out.length; i++) {
      const x = values[i];
      const square = x * x;
      if (square > 1 / 256) break;
      const tail = 1 / 24 + x * (1 / 120) + square * (1 / 720 + x * (1 / 5040));
      out[i] = 1 + (x + square * (1 / 2 + x * (1 / 6) + square * tail));
    }
    // Outside the inner loop, where even a rare call would slow every iteration.
    if (i < out.length) out[i] = exp(values[i]);
  }
}

/** Needs `high` and `low` as log returns. Activity averages 1, and rises with the move and the range. */
function fillVolumes(
  { gaps, splits, returns }: Moves,
  bars: BarColumns,
  barSd: number,
  state: Float64Array,
): void {
  const { high, low, volume } = bars;
  const randomWords = words;
  const perSd = 1 / Math.max(barSd, 1e-9);
  let baseVolume = state[typicalVolume];
  let level = state[volumeLevel];
  for (let i = 0; i < volume.length; i++) {
    if (splits[i] !== 1) baseVolume = Math.min(highestPrice, baseVolume * splits[i]);
    level = 0.85 * level + (randomWords[i] >>> 16) * (0.3 / 65_536);
    const noise = 0.7 + (randomWords[i] & 65_535) * (0.6 / 65_536);
    const size = perSd * (0.35 * Math.abs(returns[i] + gaps[i]) + 0.26 * (high[i] - low[i]));
    // Capped, or a crash in a calm stock would trade a thousand times its typical volume.
    const activity = 0.3 + (size < 25 ? size : 25);
    volume[i] = Math.ceil(baseVolume * level * noise * activity);
  }
  state[typicalVolume] = baseVolume;
  state[volumeLevel] = level;
}

/** Turns growth factors into prices. An open of 0 means no gap: `fillOpens` sets it to the previous close. */
function compound(
  { gaps, openShifts, splits }: Moves,
  bars: BarColumns,
  minTicks: number,
  state: Float64Array,
): void {
  const { open, high, low, close } = bars;
  const minPrice = priceLimits[0];
  const maxPrice = priceLimits[1];
  let now = state[price];
  for (let i = 0; i < close.length; i++) {
    open[i] = 0;
    let first = now;
    if (gaps[i] !== 0 || splits[i] !== 1 || openShifts[i] !== 0) {
      now = Math.min(maxPrice, Math.max(minPrice, (now * exp(gaps[i])) / splits[i]));
      first = openShifts[i] === 0 ? now : now * exp(openShifts[i]);
      open[i] = roundPrice(first, minTicks);
    }
    high[i] *= first;
    low[i] *= first;
    now *= close[i];
    if (now > maxPrice) now = maxPrice;
    if (now < minPrice) now = minPrice;
    close[i] = now;
  }
  state[price] = now;
}

/** The returns from the shifted opens. Only a market that shuts has any, and `room` then holds the result. */
function fromOpen(
  { returns, openShifts }: Moves,
  room: Float64Array,
  calendar: Listing['calendar'],
): Float64Array {
  if (calendar === 'continuous') return returns;
  for (let i = 0; i < room.length; i++) room[i] = returns[i] - openShifts[i];
  return room;
}

function fillOpens({ open, high, low, close }: BarColumns, state: Float64Array): void {
  let previousClose = state[lastClose];
  for (let i = 0; i < close.length; i++) {
    const first = open[i] === 0 ? previousClose : open[i];
    previousClose = close[i];
    open[i] = first;
    // Only a change of precision, or a start price with more decimals, can put these out of order.
    if (high[i] < first || high[i] < previousClose) high[i] = Math.max(first, previousClose);
    if (low[i] > first || low[i] > previousClose) low[i] = Math.min(first, previousClose);
  }
  state[lastClose] = previousClose;
}

/**
 * Turns each block of moves into bars, in short passes, which the processor overlaps better than one long one.
 * `fillExtremes` gives the random words of the highs and lows, for a stock that shares them with others.
 */
export function barShaper(
  listing: Listing,
  barYears: number,
  barSd: number,
  fillExtremes?: (words: Int32Array) => void,
): (moves: Moves, bars: BarColumns) => void {
  const { owner, startPrice, dailyVolume, calendar } = listing;
  const extremesStream = streamOf(owner, uses.extremes);
  const volumeStream = streamOf(owner, uses.volume);
  const minTicks = minTicksFor(barSd);
  const days = barYears * (calendar === 'weekdays' ? 252 : 365.25);
  const state = Float64Array.of(startPrice, startPrice, dailyVolume * days, 1);

  return (moves, bars) => {
    const { high, low, close } = bars;
    const blockWords = words.subarray(0, close.length);
    if (fillExtremes) fillExtremes(blockWords);
    else extremesStream.fillUint32(blockWords);
    bridgeExtremes(
      { returns: fromOpen(moves, close, calendar), variances: moves.variances },
      words,
      high,
      low,
    );
    volumeStream.fillUint32(blockWords);
    fillVolumes(moves, bars, barSd, state);

    exponentiate(high, high);
    exponentiate(low, low);
    exponentiate(moves.returns, close);
    compound(moves, bars, minTicks, state);
    for (const column of [high, low, close]) roundPrices(column, minTicks);
    fillOpens(bars, state);
  };
}
