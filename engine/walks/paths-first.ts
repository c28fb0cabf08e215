import { runHere, type Plan } from '../job/plan.ts';
import type { Simulation } from '../job/simulation.ts';
import { columnsOf, pathStatistic } from './columns.ts';
import { stepNanoseconds, defaultNanoseconds } from './cost.ts';
import { notesOf } from './notes.ts';
import type { WalkResult } from './result.ts';
import { emptyWalks, inShares, runWalks } from './run-walks.ts';
import { isSequential, type WalkSpec } from './spec.ts';
import { pagedColumns } from './table.ts';
import { trace } from './tasks.ts';

/** In this result, `steps` holds the paths. */
function* run(spec: WalkSpec): Plan<WalkResult> {
  const paths = emptyWalks(spec, spec.walks);
  yield* inShares(trace, paths, [0, 1]);
  return { ...paths, notes: notesOf(spec) };
}

function json(paths: WalkResult): Record<string, unknown> {
  const spec = structuredClone(paths.spec);
  let remade: WalkResult | undefined;
  const table: Record<string, unknown> = Object.fromEntries(
    pagedColumns(paths).map(({ name, pages }) => [name, pages()]),
  );
  function* fromSteps(name: string): Generator<Float64Array | Int32Array> {
    remade ??= runHere(runWalks(spec));
    for (const column of pagedColumns(remade)) if (column.name === name) yield* column.pages();
  }
  for (const { name, statistic, axis } of columnsOf(spec)) {
    table[name] = statistic === pathStatistic(spec) ? paths.steps[axis] : fromSteps(name);
  }
  return { table };
}

/**
 * The library hands out whole columns, and its callers mostly want the path. Touching fresh memory costs as much
 * as drawing a step, so where steps are cheap the workers write the path alone, and the steps are drawn again
 * if another column is read.
 */
export function pathsFirst(
  spec: WalkSpec,
): Pick<Simulation<WalkSpec, WalkResult>, 'run' | 'json'> | undefined {
  const isCheap = stepNanoseconds(spec) <= defaultNanoseconds * spec.dimensions;
  return isCheap && spec.output === 'table' && !spec.walls && !isSequential(spec) ? { run, json } : undefined;
}
