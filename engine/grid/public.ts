import type { SpecInputs } from '../spec/inputs.ts';
import type { GridStatistics } from './analysis/statistics.ts';
import type { SweepPoint } from './analysis/sweep.ts';
import type { gridFields, GridSpec } from './fields.ts';

export type { GridStatistics, SweepPoint as GridSweepPoint };

/** A cluster to grow on a square grid. */
export type GridInput = SpecInputs<typeof gridFields>;

/** A grown cluster. */
export interface GridOutput {
  /** With its defaults and seed filled in. */
  readonly spec: GridSpec;
  /** Early stops and fields that had no effect, in plain sentences. */
  readonly notes: readonly string[];
  /** The black cells in order of growth, the seed first, counted from 1 at the top left. */
  readonly cells: [x: number, y: number][];
  readonly statistics: GridStatistics;
  /** With `repeat` and no `sweep`. The first is the run that `cells` shows. */
  readonly repeats?: readonly GridStatistics[];
  /** With `sweep`: one point for each value. */
  readonly sweep?: readonly SweepPoint[];
}
