import { runHere } from '../../../engine/job/plan.ts';
import type { WalkResult } from '../../../engine/walks/result.ts';
import { simulation } from '../../../engine/walks/simulation.ts';
import { pagedColumns } from '../../../engine/walks/table.ts';

export const parse = (spec: object) => simulation.parse({ type: 'walk', seed: 1, ...spec });

export async function run(input: object, data?: Uint8Array) {
  const spec = parse(input);
  await simulation.prepare!(spec);
  return runHere(simulation.run(spec, data));
}

export function columnsOf(result: WalkResult): Record<string, number[]> {
  return Object.fromEntries(
    pagedColumns(result).map(({ name, pages }) => [name, [...pages()].flatMap((page) => [...page])]),
  );
}

export const tableOf = async (spec: object, data?: Uint8Array) => columnsOf(await run(spec, data));
