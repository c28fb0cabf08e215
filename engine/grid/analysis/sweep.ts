import { tQuantile } from '../../stats/distributions.ts';
import { moments } from '../../stats/moments.ts';
import { measureNames, type Measure } from './measures.ts';
import type { GridStatistics } from './statistics.ts';

/** A statistic over the runs that define it. `low` to `high` is the 95% t interval of the mean. */
export interface Estimate {
  readonly mean: number;
  readonly sd: number;
  readonly low: number;
  readonly high: number;
}

/** The repeats at one value of the swept field. */
export type SweepPoint = { readonly value: number; readonly runs: number } & Readonly<
  Record<Measure, Estimate>
>;

export function estimatesOf(runs: readonly GridStatistics[]): Record<Measure, Estimate> {
  const estimate = (name: Measure): Estimate => {
    const { count, mean, sd } = moments(runs.map((run) => run[name]).filter(Number.isFinite));
    const margin = count < 2 ? NaN : (tQuantile(0.975, count - 1) * sd) / Math.sqrt(count);
    return { mean, sd, low: mean - margin, high: mean + margin };
  };
  return Object.fromEntries(measureNames.map((name) => [name, estimate(name)])) as Record<Measure, Estimate>;
}
