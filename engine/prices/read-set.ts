import { unwatched, type TaskContext } from '../job/plan.ts';
import { dayMs } from '../series/time/dates.ts';
import type { ImportedPrices, PriceSet } from './price-set.ts';
import type { PriceSource } from './reader/open-file.ts';
import { Question } from './reader/question.ts';
import { readPriceFile, type Findings, type PriceReading } from './reader/read-prices.ts';
import { readPriceSeries } from './reader/read-series.ts';
import type { SetOptions } from './spec.ts';

export interface SetReading extends PriceSet {
  readonly series: readonly (PriceReading & ImportedPrices)[];
}

interface SetRequest extends SetOptions {
  /** Keeps trades that share a time, for longer bars to be made from. It costs a second pass over such a file. */
  readonly keepsTrades?: boolean;
}

function readWanted(
  content: PriceSource,
  { symbol, ...options }: SetOptions & { everyRow?: boolean },
  context: TaskContext,
  findings: Findings,
): SetReading {
  const one = (name?: string): SetReading => ({
    series: [readPriceFile(content, { ...options, symbol: name }, context, findings)],
    warnings: [],
  });
  const several = (wanted: readonly string[] | 'all'): SetReading =>
    readPriceSeries(content, wanted, options, context, findings);
  if (symbol === undefined) return one();
  if (typeof symbol !== 'string' || symbol === 'all') return several(symbol);

  const isList = symbol.includes(',');
  try {
    return isList
      ? several(
          symbol
            .split(',')
            .map((name) => name.trim())
            .filter(Boolean),
        )
      : one(symbol);
  } catch (error) {
    if (!(error instanceof Question)) throw error;
    // A name may have a comma of its own, and a sheet may be asked for as a series.
    const isWholeName = findings.symbols?.some((name) => name.toLowerCase() === symbol.toLowerCase());
    if (isList ? isWholeName : error.option === 'sheet' && options.sheet === undefined)
      return several([symbol]);
    throw error;
  }
}

/** Rows of bars that share a time are duplicates. Only trades can all be real. */
const mayBeTrades = ({ bars: { time, high } }: PriceReading): boolean =>
  high.every(Number.isNaN) && time.some((moment) => moment % dayMs !== 0);

/** Reads the one series of a file, or those that `symbol` asks for: a name, `A,B`, a list or `all`. */
export function readSet(
  content: PriceSource,
  { keepsTrades, ...options }: SetRequest,
  context: TaskContext = unwatched,
  findings: Findings = {},
): SetReading {
  const { series, warnings } = readWanted(content, options, context, findings);
  if (!keepsTrades || !series.some(mayBeTrades)) return { series, warnings };
  const afterwards = { ...context, progress: () => context.progress(1) };
  const full = readWanted(content, { ...options, everyRow: true }, afterwards, {}).series;
  const bySymbol = new Map(full.map((one) => [one.symbol, one]));
  return {
    warnings,
    series: series.map((one) => {
      const trades = bySymbol.get(one.symbol);
      return trades && mayBeTrades(one) && trades.bars.time.length > one.bars.time.length
        ? { ...one, trades }
        : one;
    }),
  };
}
