import { task, type Task, type TaskContext } from '../job/plan.ts';
import { storePaths, summariseColumns, sweep, type Columns, type Range } from './exact.ts';
import { calibrate, countPaths, storePilot, type Histograms } from './histograms.ts';
import { windowOf, type PathProducer, type Window } from './producer.ts';
import { readQuantiles } from './read-histograms.ts';
import type { Ensemble } from './summary.ts';

/** One piece of an ensemble's work. `range` is of paths where paths are made, and otherwise of steps. */
export type Work = { readonly range: Range } & (
  | { readonly kind: 'store'; readonly columns: Columns; readonly steps: number }
  | { readonly kind: 'summarise'; readonly columns: Columns; readonly ensemble: Ensemble }
  | { readonly kind: 'calibrate'; readonly histograms: Histograms }
  | { readonly kind: 'sweep'; readonly ensemble: Ensemble }
  | { readonly kind: 'pilot' | 'count'; readonly histograms: Histograms; readonly window: Window }
  | {
      readonly kind: 'read';
      readonly histograms: Histograms;
      readonly ensemble: Ensemble;
    }
);

export type EnsembleTask<Input> = Task<{ readonly input: Input; readonly work: Work }, Float64Array>;

function perform(work: Work, producer: () => PathProducer, context: TaskContext): Float64Array {
  switch (work.kind) {
    case 'calibrate':
      return calibrate(work.histograms, work.range);
    case 'count':
      return countPaths(windowOf(producer(), work.window), work.range, work.histograms, context);
    case 'read':
      return Float64Array.of(readQuantiles(work.histograms, work.range, work.ensemble));
    case 'pilot':
      storePilot(windowOf(producer(), work.window), work.range, work.histograms, context);
      break;
    case 'store':
      storePaths(producer(), work.range, work.steps, work.columns, context);
      break;
    case 'summarise':
      summariseColumns(work.columns, work.range, work.ensemble);
      break;
    case 'sweep':
      sweep(producer(), work.range[1], work.ensemble, context);
  }
  return new Float64Array(0);
}

/** The task that `runEnsemble` needs. Export it from an area's tasks.ts under its name. */
export function ensembleTask<Input>(
  name: string,
  producerFor: (input: Input) => PathProducer,
): EnsembleTask<Input> {
  return task(name, ({ input, work }, context) => perform(work, () => producerFor(input), context));
}
