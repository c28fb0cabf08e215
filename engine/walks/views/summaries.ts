import { clamp } from '../../figures/scale.ts';
import type { Summary } from '../../stats/summary.ts';
import { columnsOf, findColumn, type WalkColumn } from '../columns.ts';
import type { Walks } from '../result.ts';
import { extremeWalks, summarizeColumn, summarizeWalk } from '../summary.ts';

export interface SummaryQuery {
  /** A column of the table; any other name means the path. */
  readonly column?: string;
  readonly firstWalk?: number;
  readonly count?: number;
}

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
  const first = clamp(Math.floor(Number(query.firstWalk)) || 0, 0, walks.kept);
  const count = clamp(Math.floor(Number(query.count)) || 0, 0, Math.min(maxRows, walks.kept - first));
  return Array.from({ length: count }, (_, row) => ({
    walk: first + row,
    summary: summarizeWalk(walks, column, first + row),
  }));
}
