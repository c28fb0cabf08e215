import { loadSimulation, typeOf } from './registry.ts';
import type { AnySpec, Simulation } from './simulation.ts';

/** A spec that has been checked and filled in. */
export interface Job {
  readonly simulation: Simulation;
  readonly spec: AnySpec;
}

export async function parseJob(input: unknown): Promise<Job> {
  const simulation = await loadSimulation(typeOf(input));
  const spec = simulation.parse(input);
  await simulation.prepare?.(spec);
  return { simulation, spec };
}

export async function parseLibraryJob(input: unknown): Promise<Job> {
  const { simulation, spec } = await parseJob(input);
  return { simulation: { ...simulation, ...simulation.forLibrary?.(spec) }, spec };
}
