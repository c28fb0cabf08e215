import { formatExponential, formatFixed, formatNumber } from '../../../engine/numbers/format.ts';
import { extremes } from '../../../engine/series/figures/bar-marks.ts';
import type { BarColumns } from '../../../engine/series/stocks.ts';

export interface PriceAxis {
  /** The chart library copes with only some magnitudes, so it is given prices in units that suit it. */
  toUnits(price: number): number;
  /** The units are powers of ten. The library's own log scale steps evenly, and so labels only the top decades. */
  readonly inDecades: boolean;
  format(inUnits: number): string;
  /** Leaves out a label that the last price's would half hide. */
  formatTicks(inUnits: readonly number[]): string[];
}

export function priceAxisOf({ low, high, close }: BarColumns, logScale: boolean): PriceAxis {
  const [min, max] = extremes(low, high);
  const inDecades = logScale && max / min > 200;
  const power = Math.floor(Math.log10(Math.max(min, max / 1e12)));
  const unit = 10 ** power;
  const finest = Math.ceil(-Math.log10(Math.max(max - min, max * 1e-6) / 30));
  const decimals = Math.max(finest, power >= 0 ? 2 : 2 - power);
  const isPlain = decimals <= 10 && max < 1e9 && max / min < 1e4;
  const toUnits = inDecades ? Math.log10 : (price: number) => price / unit;
  const format = (inUnits: number): string => {
    const price = inDecades ? 10 ** inUnits : inUnits * unit;
    // The axis is only as wide as its first and last labels.
    if (inDecades && !isPlain && price >= 1e6) return formatExponential(price, 3);
    // The margins of a linear axis can reach below zero, where no price can.
    return price < 0 ? '' : isPlain ? formatFixed(price, decimals) : formatNumber(price);
  };
  const last = toUnits(close[close.length - 1]);
  const isCovered = (tick: number, neighbour: number): boolean =>
    Math.abs(tick - last) < 0.3 * Math.abs(tick - neighbour);
  return {
    toUnits,
    inDecades,
    format,
    formatTicks: (ticks) =>
      ticks.map((tick, i) => (isCovered(tick, ticks[i + 1] ?? ticks[i - 1]) ? '' : format(tick))),
  };
}
