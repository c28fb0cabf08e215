import type { TaskContext } from '../../job/plan.ts';
import { InputError } from '../../spec/input-error.ts';
import { barColumns, type BarColumns } from '../../series/stocks.ts';
import { packBars } from '../packed-bars.ts';
import type { Columns, ReadOptions } from './options.ts';
import { Question, type Choice, type QuestionField } from './question.ts';
import { readPriceFile, type Findings } from './read-prices.ts';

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
  /** Why there are no bars. */
  readonly problem?: string;
  readonly question?: { readonly option: QuestionField; readonly choices: readonly Choice[] };
  readonly read?: {
    readonly count: number;
    /** The first and the last bar. */
    readonly ends: readonly Record<keyof BarColumns, number>[];
    readonly warnings: readonly string[];
    readonly hasAdjusted: boolean;
  };
}

/** Reads a file as far as it can. Input errors are returned, not thrown, so that the user can correct the options. */
export function previewPrices(
  content: Uint8Array,
  options: ReadOptions,
  context: TaskContext,
): { preview: Preview; packed?: Uint8Array } {
  const findings: Findings = {};
  const preview = (outcome: Partial<Preview>): Preview => {
    const { layout, columns = {}, sheets = [], symbols = [] } = findings;
    const headings =
      layout?.headings.slice(0, maxShownColumns).map((heading) => heading.slice(0, maxCellLength)) ?? [];
    const rows = (layout?.sample.slice(0, shownRows) ?? []).map(({ line, cells }) => ({
      line,
      cells: headings.map((_, column) => `${cells[column] ?? ''}`.slice(0, maxCellLength)),
    }));
    return { headings, rows, columns, sheets, symbols, ...outcome };
  };
  try {
    const reading = readPriceFile(content, options, context, findings);
    const { bars, warnings, hasAdjusted } = reading;
    const count = bars.time.length;
    const ends = [...new Set([0, count - 1])].map(
      (bar) =>
        Object.fromEntries(barColumns.map((name) => [name, bars[name][bar]])) as Record<
          keyof BarColumns,
          number
        >,
    );
    return { preview: preview({ read: { count, ends, warnings, hasAdjusted } }), packed: packBars(reading) };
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
