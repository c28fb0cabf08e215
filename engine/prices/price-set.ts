import { withCommas } from '../numbers/format.ts';
import type { BarColumns } from '../series/stocks.ts';
import { InputError } from '../spec/input-error.ts';
import type { Split } from './cleaning/anomalies.ts';
import type { ReadOptions } from './reader/options.ts';

/** A file, and how to read one series from it. */
export type SeriesSource = ReadOptions & { readonly file: string };

/** A file, and how to read any number of series from it. */
export type FileSource = Omit<SeriesSource, 'symbol'> & { readonly symbol?: string | readonly string[] };

/** Prices as they were read. Time and close are always there; NaN marks what the file left out. */
export interface ImportedPrices {
  readonly bars: BarColumns;
  readonly symbol?: string;
  readonly warnings: readonly string[];
  /** Those in the file's column of splits. Undefined where it has none. */
  readonly splits?: readonly Split[];
  /** Every row, where trades share a time. `bars` then has the last of each time. */
  readonly trades?: Pick<ImportedPrices, 'bars' | 'warnings'>;
  /** Where it came from, if several files were joined. */
  readonly source?: SeriesSource;
}

/** All that an import holds, before any cleaning. */
export interface PriceSet {
  readonly series: readonly ImportedPrices[];
  /** Those that belong to no one series. */
  readonly warnings: readonly string[];
}

export const maxSeries = 10_000;
export const maxBars = 10_000_000;
export const maxSymbolLength = 64;

export function checkSetSize({ series }: PriceSet): void {
  const bars = series.reduce((sum, one) => sum + (one.trades ?? one).bars.time.length, 0);
  if (series.length <= maxSeries && bars <= maxBars) return;
  throw new InputError(
    `There are ${withCommas(series.length)} series with ${withCommas(bars)} bars, and the limits are ${withCommas(maxSeries)} and ${withCommas(maxBars)}. Choose fewer series.`,
    'symbol',
  );
}

/** `data/sp500.csv` is `sp500`. */
export const fileStem = (file: string): string =>
  file
    .replace(/^.*[\\/]/, '')
    .replace(/(?:\.(?:\w{2,5}|parquet|feather|arrows|ndjson)){1,2}$/i, '')
    .replace(/^-$/, '')
    .trim()
    .slice(0, maxSymbolLength) || 'prices';

/** The series of several files as one set, each under a name of its own. */
export function joinSets(files: readonly { source: FileSource; set: PriceSet }[]): PriceSet {
  const taken = new Set<string>();
  const uniqueName = (symbol: string | undefined, file: string): string => {
    const stem = fileStem(file);
    let name = symbol && !taken.has(symbol.toLowerCase()) ? symbol : stem;
    for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${stem.slice(0, 56)} ${copy}`;
    taken.add(name.toLowerCase());
    return name;
  };
  return {
    series: files.flatMap(({ source, set }) =>
      set.series.map((one) => ({
        ...one,
        symbol: uniqueName(one.symbol, source.file),
        source: { ...source, symbol: source.symbol === undefined ? undefined : one.symbol },
      })),
    ),
    warnings: files.flatMap(({ source, set }) =>
      set.warnings.map((text) => `${fileStem(source.file)}: ${text}`),
    ),
  };
}
