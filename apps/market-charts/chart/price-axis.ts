import { formatFixed, formatNumber } from '../../../engine/figures/format-number.ts';
import { extremes } from '../../../engine/market/figures/bar-marks.ts';
import type { BarColumns } from '../../../engine/market/stocks.ts';

export interface PriceAxis {
  /** The chart library copes with only some magnitudes, so it is given prices in this power of ten. */
  readonly unit: number;
  format(inUnits: number): string;
  /** Leaves out a label that the last price's would half hide. */
  formatTicks(inUnits: readonly number[]): string[];
}

export function priceAxisOf({ low, high, close }: BarColumns): PriceAxis {
  const [least, most] = extremes(low, high);
  const power = Math.floor(Math.log10(Math.max(least, most / 1e12)));
  const unit = 10 ** power;
  const finest = Math.ceil(-Math.log10(Math.max(most - least, most * 1e-6) / 30));
  const decimals = Math.max(finest, power >= 0 ? 2 : 2 - power);
  const isPlain = decimals <= 10 && most < 1e9 && most / least < 1e4;
  // The margins of a linear axis can reach below zero, where no price can.
  const format = (inUnits: number): string =>
    inUnits < 0 ? '' : isPlain ? formatFixed(inUnits * unit, decimals) : formatNumber(inUnits * unit);
  const last = close[close.length - 1] / unit;
  const isCovered = (tick: number, neighbour: number): boolean =>
    Math.abs(tick - last) < 0.3 * Math.abs(tick - neighbour);
  return {
    unit,
    format,
    formatTicks: (ticks) =>
      ticks.map((tick, i) => (isCovered(tick, ticks[i + 1] ?? ticks[i - 1]) ? '' : format(tick))),
  };
}
