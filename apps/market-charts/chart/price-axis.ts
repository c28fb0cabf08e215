import { formatFixed, formatNumber } from '../../../engine/figures/format-number.ts';
import { extremes } from '../../../engine/market/figures/bar-marks.ts';
import type { BarColumns } from '../../../engine/market/stocks.ts';

export interface PriceAxis {
  /** The chart library copes with only some magnitudes, so it is given prices in this power of ten. */
  readonly unit: number;
  format(inUnits: number): string;
}

export function priceAxisOf({ low, high }: BarColumns): PriceAxis {
  const [least, most] = extremes(low, high);
  const power = Math.floor(Math.log10(Math.max(least, most / 1e12)));
  const unit = 10 ** power;
  const finest = Math.ceil(-Math.log10(Math.max(most - least, most * 1e-6) / 30));
  const decimals = Math.max(finest, power >= 0 ? 2 : 3 - power);
  const isPlain = decimals <= 10 && most < 1e9 && most / least < 1e4;
  return {
    unit,
    format(inUnits) {
      // The margins of a linear axis can reach below zero, where no price can.
      if (inUnits < 0) return '';
      return isPlain ? formatFixed(inUnits * unit, decimals) : formatNumber(inUnits * unit);
    },
  };
}
