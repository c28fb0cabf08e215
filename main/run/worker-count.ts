import { availableParallelism } from 'node:os';
import type { Cost } from '../../engine/run/simulation.ts';
import { integer, optional } from '../../engine/spec/fields.ts';

export const workersField = optional(
  integer({
    label: 'Workers',
    help: 'Worker threads; 0 runs in-process. The result is the same.',
    min: 0,
    max: 256,
  }),
);

/** Below this, starting threads costs more than it saves. */
const poolPaysAfterMs = 120;
/** Above this, formatting the result is worth threads even when computing it is not. */
const poolPaysAfterBytes = 1_000_000;

export function workersFor({ milliseconds, bytes }: Cost): number {
  return milliseconds < poolPaysAfterMs && bytes < poolPaysAfterBytes ? 0 : availableParallelism();
}
