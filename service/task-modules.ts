import type { Task } from '../engine/job/plan.ts';

const taskModules: Record<string, () => Promise<object>> = {
  walks: () => import('../engine/walks/tasks.ts'),
  grid: () => import('../engine/grid/tasks.ts'),
  market: () => import('../engine/market/tasks.ts'),
  prices: () => import('../engine/prices/tasks.ts'),
  scenario: () => import('../engine/scenario/tasks.ts'),
  sources: () => import('../engine/walks/sources/tasks.ts'),
  compat: () => import('../engine/walks/compat/tasks.ts'),
  r: () => import('../main/r/tasks.ts'),
  import: () => import('./runs/import-tasks.ts'),
  export: () => import('./export/tasks.ts'),
  results: () => import('./runs/tasks.ts'),
};

export async function findTask(name: string): Promise<Task<unknown, unknown>> {
  const [area, exportName] = name.split('.');
  const exports = (await taskModules[area]?.()) as Record<string, Task<unknown, unknown>> | undefined;
  const found = exports?.[exportName];
  if (found?.name !== name) throw new Error(`No task is exported under the name ${name}.`);
  return found;
}
