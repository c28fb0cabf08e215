import type { Correction } from '../job/corrections.ts';
import { datedSeries } from '../series/returns.ts';
import { dayMs } from '../series/time/dates.ts';
import { parseInterval } from '../series/time/interval.ts';
import { outliersOf } from './fit/outliers.ts';
import { unpackPrices } from './packed-bars.ts';

export const yearsWereMiscounted: Correction<unknown> = {
  release: '1.1.0',
  text: 'Yearly figures, tests, fits and scenarios now count the trading time that each return spans.',
  isOutsideDigest: true,
  moves(_, data) {
    if (!data) return false;
    const { bars } = unpackPrices(data).series[0];
    const { uneven, cadence } = datedSeries(bars);
    if (uneven) return true;
    if (cadence.calendar === 'continuous') return false;
    // 1.0 knew neither weeks of other than five days, nor single sessions, nor bars of several weekdays.
    const isSingleSession = bars.time[bars.time.length - 1] - bars.time[0] < dayMs;
    return cadence.week.length !== 5 || isSingleSession || parseInterval(cadence.interval).ms > dayMs;
  },
};

export const fitIsRefused: Correction<unknown> = {
  release: '1.1.0',
  text: 'A history whose variance comes mostly from what look like wrong prices is no longer fitted.',
  isOutsideDigest: true,
  moves: (_, data) =>
    data !== undefined && outliersOf(datedSeries(unpackPrices(data).series[0].bars))?.isUnusable === true,
};
