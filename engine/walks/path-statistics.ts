import { choice, custom, list } from '../spec/fields.ts';

/** Statistics of the path, where RandomWalker's `cum_min`, `cum_max` and `cum_mean` are of the steps. */
export const pathStatistics = ['path_min', 'path_max', 'drawdown', 'quadratic_variation'] as const;
export type PathStatistic = (typeof pathStatistics)[number];

export const isOfPath = (statistic: string): statistic is PathStatistic =>
  (pathStatistics as readonly string[]).includes(statistic);

const described = {
  label: 'Extra columns',
  help: `Adds statistics of the path to the table: any of ${pathStatistics.join(', ')}.`,
};
const names = list(choice(pathStatistics, described), { ...described, minLength: 0, maxLength: 20 });

export const columnsField = custom<readonly PathStatistic[], readonly PathStatistic[]>({
  ...described,
  allowed: `a list of any of ${pathStatistics.join(', ')}`,
  schema: (of) => ({ anyOf: [of.value(names), { type: 'string' }] }),
  parse(value, path) {
    // A flag gives the names with commas between them.
    const given = typeof value === 'string' ? value.split(',').map((name) => name.trim()) : value;
    return [...new Set(names.parse(given, path))];
  },
});

/** Each turns the positions in `path` into the statistic, continuing from `carried`, and gives what to carry on. */
export const pathKernels = {
  path_min(path: Float64Array, carried: number): number {
    for (let row = 0; row < path.length; row++) path[row] = carried = Math.min(carried, path[row]);
    return carried;
  },
  path_max(path: Float64Array, carried: number): number {
    for (let row = 0; row < path.length; row++) path[row] = carried = Math.max(carried, path[row]);
    return carried;
  },
  drawdown(path: Float64Array, peak: number): number {
    for (let row = 0; row < path.length; row++) path[row] = (peak = Math.max(peak, path[row])) - path[row];
    return peak;
  },
};
