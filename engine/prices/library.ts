import { toStock, type Stock } from '../series/objects.ts';
import { mapColumns } from '../series/stocks.ts';
import { choice, isRecord, parseFields } from '../spec/fields.ts';
import { refuse } from '../spec/input-error.ts';
import { fitModelIds, fitOne, historyOf, rankFits, type Fit, type FitModel } from './fit/fit-models.ts';
import { lookAlikeSpec, type LookAlikeSpec } from './fit/look-alike.ts';
import { importedStock } from './imported-stock.ts';
import { randomWalkTests, type RandomWalkTest, type TestName } from './randomness/random-walk-tests.ts';
import { resemblanceOf, type Resemblance } from './randomness/resemblance.ts';
import { cleanPrices } from './cleaning/clean.ts';
import { readSet } from './read-set.ts';
import { loadFile } from './reader/load-file.ts';
import type { PriceSource } from './reader/open-file.ts';
import { asksForList, priceOptionFields, type AsksForList, type PriceOptions } from './spec.ts';
import { datedSeries, seriesOf, type ReturnSeries } from '../series/returns.ts';

/**
 * A stock, its closes from oldest to newest, or log returns to be taken as they are. `barsPerYear` gives a fit its
 * yearly figures; where bars have times, it is otherwise judged from them.
 */
export type PriceSeries =
  | {
      readonly bars: readonly { readonly close: number; readonly time?: unknown }[];
      readonly barsPerYear?: number;
    }
  | ArrayLike<number>
  | { readonly returns: ArrayLike<number>; readonly barsPerYear?: number };

/** A stock from a file. `warnings` lists whatever was dropped or assumed, or looks wrong. */
export type ReadStock = Stock & { warnings: string[]; barsPerYear?: number };

function numbersOf(
  values: unknown,
  path: string,
  allowed: string,
  isRight: (value: number) => boolean,
): Float64Array {
  if (!Array.isArray(values) && !ArrayBuffer.isView(values))
    throw refuse(path, values, 'a stock, a list of closes or {returns}');
  return Float64Array.from(values as ArrayLike<unknown>, (value, index) => {
    if (typeof value === 'number' && Number.isFinite(value) && isRight(value)) return value;
    throw refuse(`${path}.${index}`, value, allowed);
  });
}

function returnsOf(series: unknown): ReturnSeries {
  const given = isRecord(series) ? series : {};
  const { barsPerYear } = parseFields(
    { barsPerYear: priceOptionFields.barsPerYear },
    { barsPerYear: given.barsPerYear },
  );
  if ('returns' in given)
    return { returns: numbersOf(given.returns, 'returns', 'a number', () => true), logStart: 0, barsPerYear };
  const bars = Array.isArray(given.bars)
    ? (given.bars as (Record<string, unknown> | undefined)[])
    : undefined;
  const close = numbersOf(
    bars?.map((bar) => bar?.close) ?? series,
    'closes',
    'a number above 0',
    (value) => value > 0,
  );
  const time = Float64Array.from(bars ?? [], (bar) => (typeof bar?.time === 'number' ? bar.time : NaN));
  const isDated =
    time.length > 1 && time.every((moment, at) => Math.abs(moment) < 8e15 && !(moment <= time[at - 1]));
  return isDated ? datedSeries({ time, close }, barsPerYear) : { ...seriesOf(close), barsPerYear };
}

function bytesOrText(content: Uint8Array | ArrayBuffer | string): Uint8Array | string {
  const source = content instanceof ArrayBuffer ? new Uint8Array(content) : content;
  if (typeof source !== 'string' && !ArrayBuffer.isView(source))
    throw refuse('content', source, 'the bytes or the text of a file');
  return source;
}

function stocksIn(
  source: PriceSource,
  options: PriceOptions,
): ReadStock | { stocks: ReadStock[]; warnings: string[] } {
  const settings = parseFields(priceOptionFields, options);
  const set = readSet(source, { ...settings, keepsTrades: settings.interval !== undefined });
  const { series, warnings } = cleanPrices(set, settings, 'prices');
  const stocks = series.map((one) => ({
    ...toStock(importedStock(one.bars, one.symbol)),
    warnings: [...one.warnings],
    ...(settings.barsPerYear && { barsPerYear: settings.barsPerYear }),
  }));
  const isList = asksForList(settings, set.series.length, stocks[0].symbol);
  return { ...(isList ? { stocks } : stocks[0]), warnings: [...warnings] };
}

/**
 * Reads several series of one file, each as a stock.
 *
 * @param content The whole file.
 * @param options As for one series, with `symbol` set to `'all'`, `'A,B'` or a list.
 * @throws InputError where the file cannot be read for certain, or lacks a series that is named.
 * @example
 * const { stocks } = readPrices('Date,AAA,BBB\n2024-01-02,10.5,20\n2024-01-03,10.75,21\n', { symbol: 'all' });
 */
export function readPrices(
  content: Uint8Array | ArrayBuffer | string,
  options: PriceOptions & AsksForList,
): { stocks: ReadStock[]; warnings: string[] };
/**
 * Reads the bytes or text of a CSV, XLSX or JSON export as a stock. The close stands in for a missing open, high
 * or low, and a missing volume is NaN. `warnings` lists whatever was dropped or assumed, and likely splits and
 * spikes.
 *
 * @param content The whole file.
 * @param options Answers for what the file leaves open, and any cleaning: `splits`, `exclude`, `from`, `to`, `interval`.
 * @throws InputError where the file cannot be read for certain; its `field` names the option that settles it.
 * @example
 * const { bars, warnings } = readPrices('Date,Close\n2024-01-02,101.5\n2024-01-03,102.25\n');
 */
export function readPrices(content: Uint8Array | ArrayBuffer | string, options?: PriceOptions): ReadStock;
export function readPrices(
  content: Uint8Array | ArrayBuffer | string,
  options: PriceOptions = {},
): ReadStock | { stocks: ReadStock[]; warnings: string[] } {
  return stocksIn(bytesOrText(content), options);
}

/**
 * Reads several series of one file, each as a stock.
 *
 * @param content The whole file.
 * @param options As for one series, with `symbol` set to `'all'`, `'A,B'` or a list.
 * @throws InputError where the file cannot be read for certain, or lacks a series that is named.
 * @example
 * const { stocks } = await loadPrices('Date,AAA,BBB\n2024-01-02,10.5,20\n2024-01-03,10.75,21\n', { symbol: 'all' });
 */
export function loadPrices(
  content: Uint8Array | ArrayBuffer | string,
  options: PriceOptions & AsksForList,
): Promise<{ stocks: ReadStock[]; warnings: string[] }>;
/**
 * As `readPrices`, but also reads Parquet, Arrow, .xls, .xlsb and .ods, whose readers are loaded when first needed.
 *
 * @param content The whole file.
 * @param options As for `readPrices`.
 * @throws InputError where the file cannot be read for certain; its `field` names the option that settles it.
 * @example
 * const { bars, warnings } = await loadPrices('Date,Close\n2024-01-02,101.5\n2024-01-03,102.25\n');
 */
export function loadPrices(
  content: Uint8Array | ArrayBuffer | string,
  options?: PriceOptions,
): Promise<ReadStock>;
export async function loadPrices(
  content: Uint8Array | ArrayBuffer | string,
  options: PriceOptions = {},
): Promise<ReadStock | { stocks: ReadStock[]; warnings: string[] }> {
  return stocksIn(await loadFile(bytesOrText(content)), options);
}

/** Doubts about the prices are doubts about their fit. */
const warningsOf = (series: unknown): Pick<Fit, 'warnings'> =>
  isRecord(series) && Array.isArray(series.warnings) && series.warnings.length > 0
    ? { warnings: series.warnings.map(String) }
    : {};

const modelField = choice(fitModelIds, { label: 'Model', help: 'The model to fit.' });

/**
 * Fits one model by maximum likelihood. Check `status` before using `params`.
 *
 * @param series A stock, its closes from oldest to newest, or `{ returns }` with log returns.
 * @param model The id of a market model that can be fitted.
 * @throws InputError for a close that is not above 0, or a return that is not finite, or a model that cannot
 *   be fitted.
 * @example
 * const { status, params } = fitModel(generateStock({ bars: 500, seed: 1 }), 'garch');
 */
export function fitModel(series: PriceSeries, model: FitModel): Fit {
  return { ...fitOne(historyOf(returnsOf(series)), modelField.parse(model, 'model')), ...warningsOf(series) };
}

/**
 * Fits every model, and gives the best by AIC first.
 *
 * @param series A stock, its closes from oldest to newest, or `{ returns }` with log returns.
 * @throws InputError for a close that is not above 0, or a return that is not finite.
 * @example
 * const [best] = fitModels(generateStock({ bars: 500, seed: 1 }));
 */
export function fitModels(series: PriceSeries): Fit[] {
  return rankFits(historyOf(returnsOf(series))).map((fit) => ({ ...fit, ...warningsOf(series) }));
}

/**
 * The variance ratio, Ljung-Box on returns and on their squares, Jarque-Bera and the Hurst exponent.
 *
 * @param series A stock, its closes from oldest to newest, or `{ returns }` with log returns.
 * @throws InputError for a close that is not above 0, or a return that is not finite.
 * @example
 * const tests = testRandomWalk(generateStock({ bars: 500, seed: 1 }));
 */
export function testRandomWalk(series: PriceSeries): Record<TestName, RandomWalkTest> {
  return randomWalkTests(returnsOf(series).returns);
}

/**
 * Which model's simulations the series looks most like. Nothing where it has under 100 returns.
 *
 * @param series A stock, its closes from oldest to newest, or `{ returns }` with log returns.
 * @throws InputError for a close that is not above 0, or a return that is not finite.
 * @example
 * const likeness = resemblance(generateStock({ bars: 500, seed: 1 }));
 */
export function resemblance(series: PriceSeries): Resemblance | undefined {
  return resemblanceOf(returnsOf(series).returns);
}

/**
 * The market spec of a synthetic stock with a fit's model, and the start, length and calendar of `stock`.
 *
 * @param stock The stock to imitate.
 * @param fit A fit to that stock, from `fitModel` or `fitModels`.
 * @throws InputError if the fit did not converge.
 * @example
 * const stock = generateStock({ bars: 500, seed: 1 });
 * const [twin] = generateMarket({ ...lookAlike(stock, fitModel(stock, 'gbm')), seed: 2 });
 */
export function lookAlike(stock: Pick<Stock, 'symbol' | 'bars'>, fit: Fit): LookAlikeSpec {
  return lookAlikeSpec(
    { symbol: stock.symbol, bars: mapColumns((name) => Float64Array.from(stock.bars, (bar) => bar[name])) },
    fit,
  );
}
