import type { Plot } from '../../figures/plot.ts';
import { defineView } from '../../job/define-view.ts';
import type { StockColumns, StocksResult } from '../../series/stocks.ts';
import { adjustedCloses } from '../../series/stock-returns.ts';
import { stockAt, stockQueryFields } from '../../series/views/stock-query.ts';
import { InputError } from '../../spec/input-error.ts';
import { cadenceOf, type Cadence } from '../../series/cadence.ts';
import { estimators, fitModelIds, historyOf, rankFits, type Fit } from '../fit/fit-models.ts';
import { lookAlikeSpec, type LookAlikeSpec } from '../fit/look-alike.ts';
import { maxRows } from '../reader/limits.ts';
import { randomWalkTests, type RandomWalkTest } from '../randomness/random-walk-tests.ts';
import { resemblanceOf, type Resemblance } from '../randomness/resemblance.ts';
import { datedSeries, type ReturnSeries } from '../../series/returns.ts';
import { qqPlot } from './qq-plot.ts';
import { varianceRatioPlot } from './variance-ratio-plot.ts';

interface Extent extends Record<'count' | 'from' | 'to' | 'lastClose', number> {
  readonly symbol: string;
  readonly cadence: Cadence;
}

export interface FitView extends Fit {
  readonly meanings: Readonly<Record<string, string>>;
  readonly qq?: Plot;
  readonly lookAlike?: LookAlikeSpec;
}

/** One stock of a result, with its splits taken out of the closes. */
export function analysedStock(result: StocksResult, index: number): StockColumns {
  const stock = stockAt(result, index);
  if (stock.bars.time.length > maxRows)
    throw new InputError('Tests, fits and scenarios take at most 5,000,000 bars.');
  return { ...stock, bars: { ...stock.bars, close: adjustedCloses(stock) } };
}

const seriesOf = ({ bars, barsPerYear }: StockColumns): ReturnSeries => datedSeries(bars, barsPerYear);

/** Tests and fits of any one stock, imported or synthetic. */
export const analysisViews = {
  extent: defineView(stockQueryFields, (result: StocksResult, { stock }): Extent => {
    const {
      symbol,
      bars: { time, close },
      barsPerYear,
    } = stockAt(result, stock);
    const last = time.length - 1;
    return {
      symbol,
      count: time.length,
      from: time[0],
      to: time[last],
      lastClose: close[last],
      cadence: cadenceOf(time, barsPerYear),
    };
  }),

  randomWalkTests: defineView(
    stockQueryFields,
    (result: StocksResult, { stock }): { tests: RandomWalkTest[]; count: number; plot?: Plot } => {
      const { returns } = seriesOf(analysedStock(result, stock));
      return {
        tests: Object.values(randomWalkTests(returns)),
        count: returns.length,
        plot: varianceRatioPlot(returns),
      };
    },
  ),

  resemblance: defineView(
    stockQueryFields,
    (result: StocksResult, { stock }, context): { found?: Resemblance } => {
      return { found: resemblanceOf(seriesOf(analysedStock(result, stock)).returns, context) };
    },
  ),

  fits: defineView(stockQueryFields, (result: StocksResult, query, context): FitView[] => {
    const stock = analysedStock(result, query.stock);
    const history = historyOf(seriesOf(stock));
    return rankFits(history, fitModelIds, context).map((fit) => ({
      ...fit,
      note: [...new Set([fit.note, history.outliers?.note])].filter(Boolean).join(' ') || undefined,
      meanings: estimators[fit.model].params,
      ...(fit.status === 'converged'
        ? { qq: qqPlot(history, fit), lookAlike: lookAlikeSpec(stock, fit) }
        : {}),
    }));
  }),
};
