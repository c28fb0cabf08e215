import { threadId } from 'node:worker_threads';
import { task } from '../../../engine/job/plan.ts';
import { InputError } from '../../../engine/spec/input-error.ts';

let lastSent: Float64Array | undefined;

export const probes = {
  thread: task('thread', () => threadId),
  /** Does not finish until the gate's first cell is not zero. */
  gated: task('gated', ({ gate, value }: { gate?: Int32Array; value: number }) => {
    if (gate) Atomics.wait(gate, 0, 0);
    return value;
  }),
  open: task('open', (gate: Int32Array) => {
    Atomics.store(gate, 0, 1);
    Atomics.notify(gate, 0);
  }),
  /** Emits once it runs, then spins for ever. */
  spin: task('spin', ({ listens }: { listens: boolean }, context) => {
    context.emit('started');
    for (;;) if (listens) context.progress(0.5);
  }),
  die: task('die', () => process.exit(7)),
  refuse: task('refuse', () => {
    throw new InputError('No.', 'params.sd');
  }),
  send: task('send', () => ({ columns: [(lastSent = new Float64Array(1 << 18).fill(3))] })),
  lengthOfSent: task('lengthOfSent', () => lastSent?.length),
  fill: task('fill', (target: Float64Array) => void target.fill(4)),
};
