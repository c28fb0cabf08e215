import { priceModels } from '../../market/models/registry.ts';
import type { StockColumns } from '../../series/stocks.ts';
import { InputError } from '../../spec/input-error.ts';
import { barsSpanned, datedSeries } from '../../series/returns.ts';
import type { History, Simulated, YearlySettings } from '../../market/models/estimator.ts';
import { estimatesOf, estimators, historyOf, type Fit } from './fit-models.ts';
import { rounded, roundedSettings } from './yearly.ts';

/** A few short bars at the end of a long history would otherwise ask for a vast market. */
const maxBars = 5_000_000;

/** A fit as the market generator takes it. */
export function yearlySettings(history: History, fit: Fit, simulated: Simulated): YearlySettings {
  if (fit.status !== 'converged')
    throw new InputError(`${priceModels[fit.model].label}: ${fit.note}`, 'model');
  return roundedSettings(estimators[fit.model], history, estimatesOf(fit), simulated);
}

/** A market spec of one stock. With no seed, each run of it is another look-alike. */
export interface LookAlikeSpec {
  type: 'market';
  model: Fit['model'];
  params: YearlySettings['params'];
  drift: number;
  volatility: number;
  bars: number;
  interval: number | string;
  calendar: 'continuous' | 'weekdays';
  hours: string;
  startDate: string;
  stocks: { symbol: string; name: string; startPrice: number }[];
}

/** A synthetic stock with the fitted model, and the start price, length and calendar of the real one. */
export function lookAlikeSpec(
  { symbol, bars, barsPerYear: known }: Pick<StockColumns, 'symbol' | 'bars' | 'barsPerYear'>,
  fit: Fit,
): LookAlikeSpec {
  const series = datedSeries(bars, known ?? fit.yearly?.barsPerYear);
  const { barsPerYear, interval, calendar, hours } = series.cadence;
  return {
    type: 'market',
    model: fit.model,
    ...yearlySettings(historyOf(series), fit, { barsPerYear, from: 'start' }),
    bars: Math.min(maxBars, Math.round(barsSpanned(series)) + 1),
    interval,
    calendar,
    hours,
    startDate: new Date(bars.time[0]).toISOString().replace('T00:00:00.000Z', ''),
    stocks: [
      {
        symbol: `${symbol.slice(0, 60)}*`,
        name: `Look-alike of ${symbol}`,
        startPrice: rounded(bars.close[0]),
      },
    ],
  };
}
