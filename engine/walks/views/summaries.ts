import { clamp } from '../../numbers/clamp.ts';
import { optional, text, type Values } from '../../spec/fields.ts';
import { wholeNumber } from '../../spec/normalize.ts';
import type { Summary } from '../../stats/summary.ts';
import { columnsOf, findColumn, type WalkColumn } from '../columns.ts';
import type { Walks } from '../result.ts';
import { extremeWalks, summarizeColumn, summarizeWalk } from '../summary.ts';

export const summaryFields = {
  column: optional(text({ label: 'Column', help: 'A column of the table; any other name means the path.' })),
  firstWalk: wholeNumber({ label: 'First walk', help: 'Counted from 0.', default: 0 }),
  count: wholeNumber({ label: 'Count', help: 'How many walks to summarise.', default: 0 }),
};

type SummaryQuery = Values<typeof summaryFields>;

export interface OverallSummary {
  readonly column: string;
  readonly summary: Summary;
  /** How many walks the summary is of, and how many are held. */
  readonly covered: number;
  readonly kept: number;
  readonly extremes: { readonly max: number; readonly min: number };
}

/** Quantiles need a copy of the values. */
const maxValues = 50_000_000;
const maxRows = 200;

function columnOf({ spec }: Walks, { column }: SummaryQuery): WalkColumn {
  return columnsOf(spec).find(({ name }) => name === column) ?? findColumn(spec);
}

export function overallSummary(walks: Walks, query: SummaryQuery): OverallSummary {
  const column = columnOf(walks, query);
  const covered = clamp(Math.floor(maxValues / walks.length), 1, walks.kept);
  const summary = summarizeColumn({ ...walks, kept: covered }, column);
  return { column: column.name, summary, covered, kept: walks.kept, extremes: extremeWalks(walks, column) };
}

export function walkSummaries(walks: Walks, query: SummaryQuery): { walk: number; summary: Summary }[] {
  const column = columnOf(walks, query);
  const first = Math.min(query.firstWalk, walks.kept);
  const count = Math.min(query.count, maxRows, walks.kept - first);
  return Array.from({ length: count }, (_, row) => ({
    walk: first + row,
    summary: summarizeWalk(walks, column, first + row),
  }));
}
