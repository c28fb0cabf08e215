import { unwatched, type TaskContext } from '../../job/plan.ts';
import { InputError } from '../../spec/input-error.ts';
import { checkColumns } from './check-columns.ts';
import { chooseSheet, type Table } from './choose-sheet.ts';
import { readHeadings } from './heading.ts';
import type { Layout } from './layout.ts';
import { openFile, type PriceSource } from './open-file.ts';
import type { Columns } from './options.ts';
import { pickName } from './question.ts';
import { readTable, type PriceReading, type TableOptions, type TableRequest } from './read-table.ts';
import { assignRoles, numericColumns, type Assignment } from './roles.ts';
import { timeRoles } from './time-roles.ts';

export type { PriceReading };

/** What the reader made of a file, filled in as it goes, so that a preview has it even after a refusal. */
export interface Findings {
  sheet?: Table['sheet'];
  layout?: Layout;
  columns?: Columns;
  sheets?: readonly string[];
  symbols?: readonly string[];
}

export const hasBars = (layout: Layout): boolean =>
  timeRoles(layout, readHeadings(layout.headings)).time !== undefined && numericColumns(layout).length > 0;

/**
 * The symbols of a table, none where it is one nameless series, and the wanted series, ready to be read.
 * @param pick Chooses among series that stand side by side, in place of `isWanted`.
 */
export function seriesIn(
  { sheet, layout }: Table,
  {
    isWanted,
    progress,
    asked,
  }: Omit<TableRequest, 'series' | 'isWide'> & { readonly asked: readonly string[] },
  options: TableOptions,
  findings: Findings,
  pick = ({ symbols }: Assignment): (string | undefined)[] => symbols.filter(isWanted),
): ReturnType<typeof readTable> {
  Object.assign(findings, { sheet, layout });
  const roles = assignRoles(layout, options, asked);
  const isWide = roles.symbols.length > 0;
  findings.columns = roles.settled;
  if (isWide) findings.symbols = roles.symbols;
  const series = (isWide ? pick(roles) : [undefined]).map((symbol) => {
    const { columns, symbol: heading, warnings } = roles.of(symbol);
    return { columns, symbol: (!isWide && sheet.unit === 'item' && sheet.name) || heading, warnings };
  });
  if (series.length === 0) return { symbols: roles.symbols, pending: () => [] };
  findings.columns = series[0].columns;
  for (const { columns } of series) checkColumns(layout, columns, roles.numeric, options);
  if (new Set(series.map(({ columns }) => columns.close)).size < series.length)
    throw new InputError(
      'A column that is named as the close is one series: choose one symbol.',
      'columns.close',
    );
  const times = [...new Set(series.map(({ columns }) => columns.time))];
  const blocks = times.map((time, at) =>
    readTable(
      sheet,
      layout,
      {
        series: series.filter(({ columns }) => columns.time === time),
        isWide,
        isWanted,
        progress: (share) => progress((at + share) / times.length),
      },
      options,
    ),
  );
  const table = { symbols: blocks[0].symbols, pending: () => blocks.flatMap(({ pending }) => pending()) };
  if (table.symbols.length > 0) findings.symbols = table.symbols;
  return table.symbols.length > 0 ? table : { ...table, symbols: roles.symbols };
}

/** Gives the right bars or throws an InputError. Whatever it had to drop or assume is in `warnings`. */
export function readPriceFile(
  content: PriceSource,
  options: TableOptions = {},
  context: TaskContext = unwatched,
  findings: Findings = {},
): PriceReading {
  const table = chooseSheet(openFile(content), options, hasBars);
  findings[table.option === 'sheet' ? 'sheets' : 'symbols'] = table.names;
  const wanted = options.symbol?.toLowerCase();
  const isWanted = (symbol: string, index: number): boolean =>
    wanted === undefined ? index === 0 : symbol.toLowerCase() === wanted;
  const pick = ({ symbols, areColumns }: Assignment): (string | undefined)[] => [
    areColumns && wanted === undefined ? undefined : pickName(symbols, options.symbol, 'symbol'),
  ];
  const progress = (share: number): void => context.progress(share);
  const asked = options.symbol === undefined ? [] : [options.symbol];
  const { symbols, pending } = seriesIn(table, { isWanted, progress, asked }, options, findings, pick);
  const symbol = symbols.length > 0 ? pickName(symbols, options.symbol, 'symbol') : undefined;
  const series = pending();
  return (series.find((one) => one.symbol === symbol) ?? series[0]).read();
}
