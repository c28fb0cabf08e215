import { priceModels } from '../../market/models/registry.ts';
import type { StockColumns } from '../../series/stocks.ts';
import { InputError } from '../../spec/input-error.ts';
import { cadenceOf } from '../../series/cadence.ts';
import { seriesOf } from '../../series/returns.ts';
import type { History, Simulated, YearlySettings } from '../../market/models/estimator.ts';
import { estimatesOf, estimators, historyOf, type Fit } from './fit-models.ts';

/** Six digits exceed the precision of any fit, and keep a spec readable. */
export const rounded = (value: number): number => Number(value.toPrecision(6));

/** A fit as the market generator takes it. */
export function yearlySettings(history: History, fit: Fit, simulated: Simulated): YearlySettings {
  if (fit.status !== 'converged')
    throw new InputError(`${priceModels[fit.model].label}: ${fit.note}`, 'model');
  const { drift, volatility, params } = estimators[fit.model].yearly(history, estimatesOf(fit), simulated);
  return {
    drift: rounded(drift),
    volatility: rounded(volatility),
    params: Object.fromEntries(
      Object.entries(params).map(([name, value]) => [
        name,
        typeof value === 'number' ? rounded(value) : value,
      ]),
    ),
  };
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
  { symbol, bars }: Pick<StockColumns, 'symbol' | 'bars'>,
  fit: Fit,
): LookAlikeSpec {
  const { barsPerYear, interval, calendar, hours } = cadenceOf(bars.time);
  return {
    type: 'market',
    model: fit.model,
    ...yearlySettings(historyOf(seriesOf(bars.close)), fit, { barsPerYear, from: 'start' }),
    bars: bars.time.length,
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
