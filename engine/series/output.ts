import type { Simulation } from '../job/simulation.ts';
import { pageRows, type ColumnHeading, type Page } from '../job/table.ts';
import { barReader, infoOf, type Bar } from './objects.ts';
import { barColumns, type BarColumns, type StockColumns, type StocksResult } from './stocks.ts';

function* barObjects(bars: BarColumns): Iterable<Bar> {
  const read = barReader(bars);
  for (let index = 0; index < bars.time.length; index++) yield read(index);
}

/** Name and sector have columns only where some stock has one. */
function labelsOf(stocks: readonly StockColumns[]): ('symbol' | 'name' | 'sector')[] {
  return (['symbol', 'name', 'sector'] as const).filter(
    (key) => key === 'symbol' || stocks.some((stock) => stock[key]),
  );
}

function* pagesOf(stocks: readonly StockColumns[], firstRow: number): Iterable<Page> {
  const labels = labelsOf(stocks);
  let skip = firstRow;
  for (const stock of stocks) {
    const { length } = stock.bars.time;
    for (let from = skip; from < length; from += pageRows) {
      const to = Math.min(length, from + pageRows);
      const texts = labels.map((key) => new Array<string>(to - from).fill(stock[key] ?? ''));
      yield [...texts, ...barColumns.map((name) => stock.bars[name].slice(from, to))];
    }
    skip = Math.max(0, skip - length);
  }
}

/** How any result that holds stocks is identified and exported: a row for each bar, stock after stock. */
export const stocksOutput = {
  fingerprint: ({ stocks }: StocksResult) =>
    stocks.flatMap(({ bars }) => barColumns.map((name) => bars[name])),
  table: ({ stocks }: StocksResult) => ({
    headings: [
      ...labelsOf(stocks).map((name): ColumnHeading => ({ name, type: 'text' })),
      ...barColumns.map((name): ColumnHeading => ({ name, type: name === 'time' ? 'time' : 'number' })),
    ],
    rowCount: stocks.reduce((sum, { bars }) => sum + bars.time.length, 0),
    pages: (firstRow = 0) => pagesOf(stocks, firstRow),
  }),
  json: ({ stocks }: StocksResult) => ({
    stocks: stocks.map((stock) => ({
      ...infoOf(stock),
      bars: barObjects(stock.bars),
    })),
  }),
} satisfies Partial<Simulation>;
