import { quantileKeys } from '../ensemble/ensemble.ts';
import type { Simulation } from '../job/simulation.ts';
import { walkCost } from './cost.ts';
import type { SequentialTask } from './generate.ts';
import { models } from './models.ts';
import { pathsFirst } from './paths-first.ts';
import type { WalkResult } from './result.ts';
import { rowStream } from './row-stream.ts';
import { runWalks } from './run-walks.ts';
import { isSequential, parseWalkSpec, walkSpecFields, type WalkSpec } from './spec.ts';
import { ensembleTable, pagedColumns, walkTable } from './table.ts';

/** R's generators and seedrandom load only for the specs that use them. */
const loaded: { compat?: SequentialTask; sources?: SequentialTask } = {};

export const simulation: Simulation<WalkSpec, WalkResult> = {
  declaration: { fields: walkSpecFields, models },
  parse: parseWalkSpec,
  cost: walkCost,
  forLibrary: pathsFirst,
  stream: rowStream,
  notesByPart: true,

  async prepare(spec) {
    if (spec.compat) loaded.compat = (await import('./compat/tasks.ts')).makeAll;
    else if (isSequential(spec)) loaded.sources = (await import('./sources/tasks.ts')).makeAll;
  },

  run(spec, data) {
    if (!isSequential(spec)) return runWalks(spec);
    const sequential = spec.compat ? loaded.compat : loaded.sources;
    if (!sequential) throw new Error('Await prepare(spec) before running a walk with compat or a source.');
    return runWalks(spec, sequential, data);
  },

  fingerprint({ steps, ensemble }) {
    if (!ensemble) return steps;
    const { mean, sd, quantiles } = ensemble.bands;
    return [mean, sd, ...quantileKeys.map((key) => quantiles[key])];
  },

  table: (result) => (result.ensemble ? ensembleTable(result.ensemble.bands) : walkTable(result)),

  json(result) {
    if (result.ensemble)
      return { ensemble: { ...result.ensemble.bands, rankError: result.ensemble.rankError } };
    return { table: Object.fromEntries(pagedColumns(result).map(({ name, pages }) => [name, pages()])) };
  },

  split(spec, rows) {
    if (isSequential(spec) || spec.output === 'ensemble') return undefined;
    const share = Math.max(1, Math.floor(rows / spec.steps));
    return {
      count: Math.ceil(spec.walks / share),
      part: (index) => ({
        ...spec,
        firstWalk: spec.firstWalk + index * share,
        walks: Math.min(share, spec.walks - index * share),
      }),
    };
  },
};
