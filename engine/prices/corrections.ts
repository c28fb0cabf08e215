import type { Correction } from '../job/corrections.ts';
import { datedSeries } from '../series/returns.ts';
import { firstReleaseBarsPerYear } from './first-release-years.ts';
import { outliersOf } from './fit/outliers.ts';
import { unpackPrices } from './packed-bars.ts';
import { isLjungBoxOverruled } from './randomness/random-walk-tests.ts';

export const yearsWereMiscounted: Correction<{ readonly barsPerYear?: number }> = {
  release: '1.1.0',
  text: 'Yearly figures, tests, fits and scenarios now count the bars in a year rightly, and the trading time that each return spans.',
  isOutsideDigest: true,
  moves({ barsPerYear }, data) {
    if (!data) return false;
    const { bars } = unpackPrices(data).series[0];
    const { uneven, cadence } = datedSeries(bars, barsPerYear);
    return (
      uneven !== undefined || Math.abs(cadence.barsPerYear / firstReleaseBarsPerYear(bars.time) - 1) > 1e-9
    );
  },
};

export const ljungBoxIsRobust: Correction<unknown> = {
  release: '1.1.0',
  text: 'The Ljung-Box test now allows for clustered volatility, which changes its verdict on these prices.',
  isOutsideDigest: true,
  moves: (_, data) =>
    data !== undefined && isLjungBoxOverruled(datedSeries(unpackPrices(data).series[0].bars).returns),
};

export const fitIsRefused: Correction<unknown> = {
  release: '1.1.0',
  text: 'A history whose variance comes mostly from what look like wrong prices is no longer fitted.',
  isOutsideDigest: true,
  moves: (_, data) =>
    data !== undefined && outliersOf(datedSeries(unpackPrices(data).series[0].bars))?.isUnusable === true,
};
