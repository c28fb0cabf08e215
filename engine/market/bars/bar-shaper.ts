import { exp, log } from '../../random/portable-math.ts';
import type { Stream } from '../../random/stream.ts';
import { highestPrice, lowestPrice } from '../spec/own-bars.ts';
import type { BarColumns } from '../stocks.ts';
import { PriceRounder } from './price-rounder.ts';
import { blockBars } from './shock-mixer.ts';

/** What the model and the calendar say of each bar in a block. */
export interface Moves {
  /** The log return from the last close to the open. */
  readonly gaps: Float64Array;
  /** New shares for each old one, from this open on. */
  readonly splits: Float64Array;
  /** The log return from open to close, and the variance of its continuous part. */
  readonly returns: Float64Array;
  readonly variances: Float64Array;
}

const levels = 4096;
let reachTable: Float64Array | undefined;

/** The mean of 2 × an exponential variate in each of its equally likely slices. */
function reaches(): Float64Array {
  const integral = (level: number): number => (level === 0 ? 0 : level * (1 - log(level / levels)));
  reachTable ??= Float64Array.from(
    { length: levels },
    (_, level) => 2 * (integral(level + 1) - integral(level)),
  );
  return reachTable;
}

/** `exp`, by a short series for the small moves of nearly every bar. Its error there is below 2e-15. */
function growth(x: number): number {
  if (!(x < 0.0625 && x > -0.0625)) return exp(x);
  const square = x * x;
  const tail = 1 / 24 + x * (1 / 120) + square * (1 / 720 + x * (1 / 5040));
  return 1 + (x + square * (1 / 2 + x * (1 / 6) + square * tail));
}

const words = new Int32Array(2 * blockBars);

/**
 * Turns returns into bars. Given its open and close, the path inside a bar is a Brownian bridge, whose peak is
 * (r + √(r² + 2vE)) / 2 for an exponential E (Glasserman 2004, "Monte Carlo Methods in Financial Engineering"),
 * and whose trough mirrors that. A path that climbs far seldom also sinks far, so the trough takes the opposite
 * quantile to the peak, blurred by as much as gives the range its true spread.
 */
export class BarShaper {
  readonly #stream: Stream;
  readonly #rounder: PriceRounder;
  readonly #perSd: number;
  /** Unrounded, so that rounding errors do not add up. */
  #price = 0.5;
  #lastClose = 0.5;
  #barVolume = 0.5;
  /** Wanders about 1, and makes busy and quiet spells. */
  #interest = 0.5;

  constructor(startPrice: number, barSd: number, barVolume: number, stream: Stream) {
    this.#stream = stream;
    this.#rounder = new PriceRounder(barSd);
    this.#perSd = barSd > 0 ? 1 / barSd : 0;
    this.#price = this.#lastClose = startPrice;
    this.#barVolume = barVolume;
    this.#interest = 1;
  }

  shape({ gaps, splits, returns, variances }: Moves, bars: BarColumns): void {
    const { open: opens, high: highs, low: lows, close: closes, volume: volumes } = bars;
    const count = opens.length;
    this.#stream.fillUint32(words.subarray(0, 2 * count));
    const reach = reaches();
    const rounder = this.#rounder;
    const perSd = this.#perSd;
    let price = this.#price;
    let open = this.#lastClose;
    let barVolume = this.#barVolume;
    let interest = this.#interest;

    for (let i = 0; i < count; i++) {
      if (gaps[i] !== 0 || splits[i] !== 1) {
        price = bounded((price * growth(gaps[i])) / splits[i]);
        open = rounder.round(price);
        barVolume = bounded(barVolume * splits[i]);
      }
      const move = returns[i];
      const variance = variances[i];
      const squared = move * move;

      const word = words[2 * i];
      const peakLevel = word >>> 20;
      const blur = squared < variance ? 2.4 + 1.6 * (squared / variance) : 4;
      // A symmetric shift, folded back at both ends, leaves the level uniform.
      let troughLevel = levels - 1 - peakLevel + ((blur * ((word & 1023) - ((word >>> 10) & 1023))) | 0);
      troughLevel ^= troughLevel >> 31;
      troughLevel = (troughLevel ^ -(troughLevel >> 12)) & (levels - 1);
      const peak = 0.5 * (move + Math.sqrt(squared + variance * reach[peakLevel]));
      const trough = 0.5 * (move - Math.sqrt(squared + variance * reach[troughLevel]));

      let high = rounder.round(price * growth(peak));
      let low = rounder.round(price * growth(trough));
      price = bounded(price * growth(move));
      const close = rounder.round(price);
      // Only a change of precision, or a start price with more decimals, can put these out of order.
      if (high < open) high = open;
      if (high < close) high = close;
      if (low > open) low = open;
      if (low > close) low = close;

      const luck = words[2 * i + 1];
      interest = 0.85 * interest + (luck >>> 16) * (0.3 / 65_536);
      const activity = 0.3 + perSd * (0.35 * Math.abs(move + gaps[i]) + 0.26 * (peak - trough));
      const noise = 0.7 + (luck & 65_535) * (0.6 / 65_536);

      opens[i] = open;
      highs[i] = high;
      lows[i] = low;
      closes[i] = close;
      volumes[i] = Math.ceil(barVolume * interest * noise * activity);
      open = close;
    }

    this.#price = price;
    this.#lastClose = open;
    this.#barVolume = barVolume;
    this.#interest = interest;
  }
}

function bounded(price: number): number {
  return price > highestPrice ? highestPrice : price > lowestPrice ? price : lowestPrice;
}
