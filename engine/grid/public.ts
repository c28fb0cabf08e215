import type { Seed } from '../spec/seed.ts';
import type { GridStatistics } from './analysis/statistics.ts';
import type { SweepPoint } from './analysis/sweep.ts';
import type { GridSpec } from './fields.ts';

export type { GridStatistics, SweepPoint as GridSweepPoint };

/** A cluster to grow on a square grid. */
export interface GridInput {
  readonly type: 'grid';
  /** When walkers see new cells; `dla` is diffusion-limited aggregation. Default `lockstep`. */
  readonly mode?: 'lockstep' | 'static' | 'chunked' | 'dla';
  /** Left out, a fresh one, which the result reports. */
  readonly seed?: Seed;
  /** Cells along each side, from 3 to 16,384. Default 50, or in `dla` enough room for the particles. */
  readonly size?: number;
  /** How many set out, up to 60% of the cells; in `dla`, how many must stick. Default 100. */
  readonly walkers?: number;
  /** Default `4-hood`. */
  readonly neighborhood?: '4-hood' | '8-hood';
  /** Default `terminate`. Not used by `dla`. */
  readonly boundary?: 'terminate' | 'wrap';
  /** A walker ends after this many steps. Default 1,000. Not used by `dla`. */
  readonly maxSteps?: number;
  /** In `chunked`, how many walkers share one view of the grid. Default 10. */
  readonly batchSize?: number;
  /** In `dla`, the chance of sticking at each touch, from 0.001 to 1. Default 1. */
  readonly stickiness?: number;
  /** The cells that start black. Default `point`, or `cells` when `seedCells` is given. */
  readonly growFrom?: 'point' | 'line' | 'ring' | 'cells';
  /** The width of the line or ring, as a share of the grid. Default 0.5. */
  readonly span?: number;
  /** Your own cells to grow from, counted from 1 at the top left. */
  readonly seedCells?: readonly (readonly [x: number, y: number])[];
  /** Also gives the statistics of this many independent runs. Default 10 in a sweep. */
  readonly repeat?: number;
  /** Repeats the run at each value of one field. */
  readonly sweep?: {
    readonly parameter: 'walkers' | 'size' | 'maxSteps' | 'batchSize' | 'stickiness' | 'span';
    readonly values: readonly number[];
  };
}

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
