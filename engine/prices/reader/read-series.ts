import { progressWithin, unwatched, type TaskContext } from '../../job/plan.ts';
import { InputError } from '../../spec/input-error.ts';
import { chooseSheet, tablesOf } from './choose-sheet.ts';
import { openFile, type PriceSource } from './open-file.ts';
import { pickName } from './question.ts';
import { hasBars, seriesIn, type Findings } from './read-prices.ts';
import type { PendingSeries, PriceReading, TableOptions } from './read-table.ts';

export interface SeriesReading {
  /** In the order asked for, or else in the file's. A lone series may have no symbol. */
  readonly series: readonly PriceReading[];
  /** Every series that can be asked for. */
  readonly available: readonly string[];
  /** Why any series was left out of `all`. */
  readonly warnings: readonly string[];
}

/**
 * Reads several series in one pass: a wide file's columns, a long file's symbols, a workbook's sheets, or the
 * files of an archive. A sheet that holds one series is named after the sheet. `options.symbol` is not used.
 */
export function readPriceSeries(
  content: PriceSource,
  wanted: readonly string[] | 'all',
  options: TableOptions = {},
  context: TaskContext = unwatched,
  findings: Findings = {},
): SeriesReading {
  const sheets = openFile(content);
  const offered = tablesOf(sheets, hasBars);
  const isOneSheet = options.sheet !== undefined && offered.option === 'sheet';
  const tables = isOneSheet ? [chooseSheet(sheets, options, hasBars)] : offered.tables;
  if (offered.option === 'sheet') findings.sheets = offered.tables.map(({ name }) => name);

  const warnings: string[] = [];
  const failures: InputError[] = [];
  const orLeftOut = <T>(name: string | undefined, canSkip: boolean, read: () => T[]): T[] => {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof InputError) || !canSkip) throw error;
      failures.push(error);
      warnings.push(`Left out ${name}: ${error.message}`);
      return [];
    }
  };

  const keys = wanted === 'all' ? undefined : new Set(wanted.map((name) => name.toLowerCase()));
  const available: string[] = [];
  const pending: (PendingSeries & { seen: Findings })[] = [];
  const sheetFailures = new Map<string, InputError>();
  tables.forEach((table, at) => {
    // Sheets may repeat a symbol, or a heading such as "Bid".
    const nameOf = (symbol: string | undefined, isAlone: boolean): string | undefined =>
      tables.length > 1 && (isAlone || symbol === undefined)
        ? table.name
        : available.includes(symbol ?? '')
          ? `${table.name} ${symbol}`
          : symbol;
    const isWanted = (symbol: string): boolean =>
      !keys || [symbol, table.name, `${table.name} ${symbol}`].some((name) => keys.has(name.toLowerCase()));
    const progress = (share: number): void =>
      context.progress(progressWithin([at / tables.length, (at + 1) / tables.length], share));
    const seen = at === 0 ? findings : {};
    const [found] = orLeftOut(table.name, tables.length > 1, () => {
      const read = seriesIn(
        table,
        { isWanted, progress, asked: wanted === 'all' ? [] : wanted },
        options,
        seen,
      );
      return [{ symbols: read.symbols, series: read.pending() }];
    });
    if (!found) return void sheetFailures.set(table.name.toLowerCase(), failures[failures.length - 1]);
    const symbols = found.symbols.length > 0 ? found.symbols : [found.series[0].symbol];
    const names = new Map(symbols.map((symbol) => [symbol, nameOf(symbol, symbols.length === 1)]));
    for (const name of names.values()) if (name !== undefined) available.push(name);
    for (const { symbol, read } of found.series) pending.push({ symbol: names.get(symbol), read, seen });
  });
  findings.symbols = available;

  const named = (name: string): typeof pending => {
    const failure = sheetFailures.get(name.toLowerCase());
    if (failure) throw failure;
    if (available.length === 0 && wanted.length === 1) return pending;
    const symbol = pickName(available, name, 'symbol');
    return pending.filter((series) => series.symbol === symbol);
  };
  const chosen = wanted === 'all' ? pending : [...new Set(wanted.flatMap(named))];
  Object.assign(findings, chosen.at(0)?.seen, { symbols: available });
  const series = chosen.flatMap(({ symbol, read }) =>
    orLeftOut(symbol, wanted === 'all', () => [{ ...read(), symbol }]),
  );
  if (series.length === 0) throw failures[0] ?? new InputError('Name at least one series.', 'symbol');
  return { series, available, warnings: wanted === 'all' ? warnings : [] };
}
