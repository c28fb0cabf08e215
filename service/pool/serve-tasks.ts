import { toFault } from '../../engine/job/fault.ts';
import type { Task } from '../../engine/job/plan.ts';
import { taskStates, type Order, type Report, type WorkerSetup } from './protocol.ts';
import type { Runtime, RuntimeContext } from './runtime.ts';

const reportEveryMs = 40;
/** Once a thread has given a buffer away, V8 checks every array access on it for that, so small ones are copied. */
const minMovedBytes = 1 << 20;

/** The buffers that can move to the main thread: those that an array in the output covers whole. */
function ownBuffers(value: unknown, found = new Set<ArrayBuffer>(), depth = 0): Set<ArrayBuffer> {
  if (ArrayBuffer.isView(value)) {
    const { buffer, byteLength } = value;
    if (buffer instanceof ArrayBuffer && byteLength >= minMovedBytes && byteLength === buffer.byteLength)
      found.add(buffer);
  } else if (typeof value === 'object' && value !== null && depth < 5) {
    for (const item of Object.values(value)) ownBuffers(item, found, depth + 1);
  }
  return found;
}

export interface WorkerSide extends WorkerSetup {
  readonly runtime: Runtime;
  findTask(name: string): Promise<Task<unknown, unknown>>;
  report(message: Report, moved?: ArrayBuffer[]): void;
}

/** The worker's side of the pool. Gives the listener for its orders. */
export function serveTasks({
  state,
  runtime,
  findTask,
  report,
}: WorkerSide): (order: Order) => Promise<void> {
  let reportedAt = 0;
  const context: RuntimeContext = {
    runtime,
    progress(fraction) {
      if (Atomics.load(state, 0) === taskStates.cancelled) throw new Error('Cancelled.');
      if (Date.now() - reportedAt < reportEveryMs) return;
      reportedAt = Date.now();
      report({ kind: 'progress', fraction });
    },
    emit: (partial) => report({ kind: 'partial', partial }),
  };

  return async (order) => {
    if (order.kind === 'collect') return runtime.collectGarbage?.();
    try {
      const task = await findTask(order.name);
      Atomics.compareExchange(state, 0, taskStates.loading, taskStates.running);
      reportedAt = Date.now();
      context.progress(0);
      const output: unknown = await task.run(order.input, context);
      report({ kind: 'done', output }, [...ownBuffers(output)]);
    } catch (error) {
      report({ kind: 'failed', fault: toFault(error) });
    }
  };
}
