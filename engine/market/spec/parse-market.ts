import { withCommas } from '../../numbers/format.ts';
import { parseSpecFields } from '../../spec/fields.ts';
import { InputError, refuse } from '../../spec/input-error.ts';
import { didYouMean } from '../../spec/suggest.ts';
import { loadingsOf } from '../coupling/loadings.ts';
import { parseParams, priceModels } from '../models/registry.ts';
import { symbolsOf } from '../roster.ts';
import { dateText, dayMs, furthestTime, parseTime } from '../../series/time/dates.ts';
import { parseInterval } from '../../series/time/interval.ts';
import { isCorrelated } from './correlation.ts';
import { marketFields } from './market-fields.ts';
import { entriesOf, settingsOf, type MarketSpec, type StockEntry } from './market-spec.ts';
import { timelineFrom } from '../../series/time/calendar.ts';

const defaultCount = 5;
/** Each is looked up in its stock's calendar before the run starts. */
const maxEffects = 200_000;
const maxBars = 200_000_000;

function checkSpan(settings: MarketSpec, time: number, prefix: string): void {
  if (Math.abs(time) < furthestTime - 366 * dayMs) return;
  const { bars, interval } = settings;
  const reason = `${withCommas(bars)} bars of ${interval} go beyond the 270,000 years that dates cover`;
  throw new InputError(`${prefix}bars is too large: ${reason}. Lower bars or interval.`, `${prefix}bars`);
}

/** Counted back from midnight, so that two runs on one day agree. */
function defaultStart(settings: MarketSpec, prefix: string): string {
  const today = Math.floor(Date.now() / dayMs) * dayMs;
  const start = settings.ohlc?.[0].time ?? timelineFrom(today, settings).startOf(-settings.bars);
  checkSpan(settings, start, prefix);
  return dateText(start);
}

function fillStartDates(spec: MarketSpec): void {
  spec.startDate = defaultStart(settingsOf(spec, {}), '');
  if (isCorrelated(spec.correlation)) return;
  spec.stocks?.forEach((entry, index) => {
    const hasOwnSpan = entry.bars ?? entry.interval ?? entry.prices ?? entry.ohlc;
    if (hasOwnSpan) entry.startDate ??= defaultStart(settingsOf(spec, entry), `stocks.${index}.`);
  });
}

function checkStock(spec: MarketSpec, entry: StockEntry, prefix: string): void {
  const own = prefix ? entry : spec;
  if (own.prices && own.ohlc) {
    throw new InputError(`Give either ${prefix}prices or ${prefix}ohlc, not both.`, `${prefix}ohlc`);
  }
  const settings = settingsOf(spec, entry);
  parseParams(priceModels[settings.model], settings.params, `${prefix}params`);
  const { ms } = parseInterval(settings.interval);
  if (spec.calendar === 'weekdays' && ms > dayMs && ms % dayMs !== 0) {
    throw refuse(
      `${prefix}interval`,
      settings.interval,
      'under a day, or whole days, on the weekday calendar',
    );
  }
  if (settings.ohlc?.[0].time !== undefined) return;
  const timeline = timelineFrom(parseTime(settings.startDate, 'startDate'), settings);
  checkSpan(settings, timeline.endOf(settings.bars), prefix);
}

/** Shocks are correlated bar by bar, which means nothing unless the bars are at the same times. */
function checkInStep(spec: MarketSpec, entry: StockEntry, prefix: string): void {
  const { interval, startDate, prices, ohlc } = settingsOf(spec, entry);
  if (prices ?? ohlc) return;
  const allowed = (shared: unknown): string => `the market's (${String(shared)}) when stocks are correlated`;
  if (parseInterval(interval).ms !== parseInterval(spec.interval).ms) {
    throw refuse(`${prefix}interval`, interval, allowed(spec.interval));
  }
  if (parseTime(startDate, 'startDate') !== parseTime(spec.startDate, 'startDate')) {
    throw refuse(`${prefix}startDate`, startDate, allowed(spec.startDate));
  }
}

function checkSymbols(spec: MarketSpec): void {
  const symbols = symbolsOf(spec);
  const known = new Set<string>();
  symbols.forEach((symbol, index) => {
    const path = spec.stocks?.[index].symbol === undefined ? 'symbol' : `stocks.${index}.symbol`;
    if (known.has(symbol)) throw refuse(path, symbol, 'different for each stock');
    known.add(symbol);
  });
  const effects = spec.events.reduce((sum, event) => sum + (event.symbols ?? symbols).length, 0);
  if (effects > maxEffects) {
    const limit = `at most ${withCommas(maxEffects)} stocks, counted once for each event, but touch ${withCommas(effects)}`;
    throw new InputError(`events must touch ${limit}.`, 'events');
  }
  spec.events.forEach((event, index) => {
    const stranger = event.symbols?.find((symbol) => !known.has(symbol));
    if (stranger === undefined) return;
    throw refuse(
      `events.${index}.symbols`,
      stranger,
      'symbols of this market',
      didYouMean(stranger, symbols),
    );
  });
}

export function totalBars(spec: MarketSpec): number {
  return entriesOf(spec).reduce((sum, entry) => sum + settingsOf(spec, entry).bars, 0);
}

export function parseMarket(input: unknown): MarketSpec {
  const spec = parseSpecFields(marketFields, input) as MarketSpec;
  spec.params = parseParams(priceModels[spec.model], spec.params);
  spec.bars = settingsOf(spec, {}).bars;
  if (spec.stocks) delete spec.count;
  else spec.count ??= (spec.symbol ?? spec.prices ?? spec.ohlc) ? 1 : defaultCount;
  if (!Object.hasOwn(spec, 'startDate')) fillStartDates(spec);

  checkStock(spec, {}, '');
  const mustBeInStep = isCorrelated(spec.correlation);
  spec.stocks?.forEach((entry, index) => {
    checkStock(spec, entry, `stocks.${index}.`);
    if (mustBeInStep) checkInStep(spec, entry, `stocks.${index}.`);
  });
  const total = totalBars(spec);
  if (total > maxBars) {
    const limit = `at most ${withCommas(maxBars)} over all stocks, but is ${withCommas(total)}`;
    throw new InputError(`bars must be ${limit}. Lower bars or the number of stocks.`, 'bars');
  }
  checkSymbols(spec);
  // Refuses correlations that no returns could have.
  loadingsOf(spec);
  return spec;
}
