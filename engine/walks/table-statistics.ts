import { choice } from '../spec/fields.ts';
import { summarize, type Summary } from '../stats/summary.ts';
import { floatsOf, type Values } from '../stats/values.ts';

/** Columns of equal length, one of them `walk_number`: a run's `table`, or the same read back from JSON. */
export type WalkColumns = Readonly<Record<string, Values>>;

function columnOf(table: WalkColumns, name: string): Float64Array {
  return floatsOf(
    table[choice(Object.keys(table), { label: 'Column', help: 'A column.' }).parse(name, 'column')],
  );
}

/**
 * The summary of one column for each walk, in the table's order. For all walks together, use `summarize`.
 *
 * @param table A run's `table`, or the same read back from JSON.
 * @param column The name of the column to summarise.
 * @throws InputError if the table lacks that column or `walk_number`.
 * @example
 * const { table } = await run({ type: 'walk', seed: 1 });
 * summarizeWalks(table, 'cum_sum_y')[0].max; // the first walk's highest point
 */
export function summarizeWalks(table: WalkColumns, column: string): (Summary & { readonly walk: number })[] {
  const [numbers, values] = [columnOf(table, 'walk_number'), columnOf(table, column)];
  const byWalk = new Map<number, number[]>();
  for (let row = 0; row < numbers.length; row++) {
    const walk = byWalk.get(numbers[row]);
    if (walk) walk.push(values[row]);
    else byWalk.set(numbers[row], [values[row]]);
  }
  return Array.from(byWalk, ([walk, own]) => ({ walk, ...summarize(own) }));
}

const extremeField = choice(['max', 'min', 'both'], { label: 'Extreme', help: 'Which walks to keep.' });

/**
 * The rows of every walk that reaches a column's highest value, its lowest, or either.
 *
 * @param table A run's `table`, or the same read back from JSON.
 * @param column The name of the column to compare.
 * @param extreme Which walks to keep. Default `max`.
 * @throws InputError if the table lacks that column or `walk_number`, or for an unknown `extreme`.
 * @example
 * const { table } = await run({ type: 'walk', seed: 1 });
 * subsetWalks(table, 'cum_sum_y', 'both');
 */
export function subsetWalks(
  table: WalkColumns,
  column: string,
  extreme: 'max' | 'min' | 'both' = 'max',
): Record<string, Float64Array> {
  const [numbers, values] = [columnOf(table, 'walk_number'), columnOf(table, column)];
  const { max, min } = summarize(values);
  const sought = { max: [max], min: [min], both: [max, min] }[extremeField.parse(extreme, 'extreme')];
  const rows = new Uint32Array(numbers.length).map((_, row) => row);
  const chosen = new Set(
    Array.from(
      rows.filter((row) => sought.includes(values[row])),
      (row) => numbers[row],
    ),
  );
  const keptRows = rows.filter((row) => chosen.has(numbers[row]));
  return Object.fromEntries(
    Object.entries(table).map(([name, cells]) => [
      name,
      Float64Array.from(keptRows, (row) => cells[row] ?? NaN),
    ]),
  );
}
