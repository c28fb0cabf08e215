import { expect } from 'vitest';
import { runHere } from '../../../engine/job/plan.ts';
import type { Estimate } from '../../../engine/scenario/risk.ts';
import { simulation } from '../../../engine/scenario/simulation.ts';

export const plan = (spec: object, data?: Uint8Array) =>
  simulation.run(simulation.parse({ type: 'scenario', seed: 1, ...spec }), data);
export const run = (spec: object, data?: Uint8Array) => runHere(plan(spec, data));

export function expectWithin({ value, standardError }: Estimate, expected: number, largestError: number) {
  expect(standardError).toBeLessThan(largestError);
  expect(Math.abs(value - expected)).toBeLessThan(3.5 * standardError);
}
