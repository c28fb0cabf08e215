import type { TaskContext } from '../job/plan.ts';
import { InputError } from '../spec/input-error.ts';
import { barColumns, type BarColumns } from '../series/stocks.ts';
import { cleanPrices } from './cleaning/clean.ts';
import { packPrices } from './packed-bars.ts';
import { readSet } from './read-set.ts';
import { loadFile } from './reader/load-file.ts';
import type { Columns } from './reader/options.ts';
import { Question, type Choice, type QuestionField } from './reader/question.ts';
import type { Findings } from './reader/read-prices.ts';
import type { Row } from './reader/sheet.ts';
import type { ParsedOptions } from './spec.ts';

const shownRows = 6;
const maxShownColumns = 64;
const maxCellLength = 60;

/** What the reader made of a file, for the user to check and correct. */
export interface Preview {
  readonly headings: readonly string[];
  readonly rows: readonly { readonly line: number; readonly cells: readonly string[] }[];
  readonly columns: Columns;
  readonly sheets: readonly string[];
  readonly symbols: readonly string[];
  /** The series that `columns` are of, where several are read from other columns or sheets. */
  readonly columnsOf?: string;
  /** Why there are no bars. */
  readonly problem?: string;
  readonly question?: { readonly option: QuestionField; readonly choices: readonly Choice[] };
  /** The first series, cleaned as asked, and the warnings of all. */
  readonly read?: {
    readonly count: number;
    /** The first and the last bar. */
    readonly ends: readonly Record<keyof BarColumns, number>[];
    readonly warnings: readonly string[];
    readonly hasAdjusted: boolean;
  };
}

/** The first rows of the chosen series, which in a long file may be far down. */
function firstRowsOf({ sheet, layout, columns }: Findings, symbols: readonly string[]): readonly Row[] {
  const sample = layout?.sample.slice(0, shownRows) ?? [];
  if (!sheet || columns?.symbol === undefined || symbols.length === 0) return sample;
  const perSymbol = Math.ceil(shownRows / symbols.length);
  const left = new Map(symbols.map((symbol) => [symbol.toLowerCase(), perSymbol]));
  const rows: Row[] = [];
  let symbol = '';
  for (const row of sheet.rows()) {
    // Some files name the symbol only where it changes.
    symbol = `${row.cells[columns.symbol] ?? ''}`.toLowerCase() || symbol;
    const wanted = left.get(symbol);
    if (!wanted || row.line < sample[0].line) continue;
    left.set(symbol, wanted - 1);
    if (rows.push(row) === shownRows) break;
  }
  return rows.length > 0 ? rows : sample;
}

/** Reads a file as far as it can. Input errors are returned, not thrown, so that the user can correct the options. */
export async function previewPrices(
  content: Uint8Array,
  options: ParsedOptions,
  context: TaskContext,
): Promise<{ preview: Preview; packed?: Uint8Array }> {
  const findings: Findings = {};
  const preview = (outcome: Partial<Preview>, chosen: readonly string[] = []): Preview => {
    const { layout, columns = {}, sheets = [], symbols = [] } = findings;
    const headings =
      layout?.headings.slice(0, maxShownColumns).map((heading) => heading.slice(0, maxCellLength)) ?? [];
    const rows = firstRowsOf(findings, chosen).map(({ line, cells }) => ({
      line,
      cells: headings.map((_, column) => `${cells[column] ?? ''}`.slice(0, maxCellLength)),
    }));
    const columnsOf = chosen.length > 1 && columns.symbol === undefined ? chosen[0] : undefined;
    return { headings, rows, columns, columnsOf, sheets, symbols, ...outcome };
  };
  try {
    const set = readSet(await loadFile(content), { ...options, keepsTrades: true }, context, findings);
    const { series, warnings } = cleanPrices(set, options, 'prices');
    const [{ bars }] = series;
    const hasAdjusted = set.series.some((one) => one.hasAdjusted);
    const count = bars.time.length;
    const ends = [...new Set([0, count - 1])].map(
      (bar) =>
        Object.fromEntries(barColumns.map((name) => [name, bars[name][bar]])) as Record<
          keyof BarColumns,
          number
        >,
    );
    const chosen = set.series.flatMap(({ symbol }) => symbol ?? []);
    return {
      preview: preview({ read: { count, ends, warnings, hasAdjusted } }, chosen),
      packed: packPrices(set),
    };
  } catch (error) {
    if (error instanceof Question)
      return {
        preview: preview({
          problem: error.doubt,
          question: { option: error.option, choices: error.choices },
        }),
      };
    if (error instanceof InputError) return { preview: preview({ problem: error.message }) };
    throw error;
  }
}
