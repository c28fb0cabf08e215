import { parentPort, workerData } from 'node:worker_threads';
import type { WorkerSetup } from '../../service/pool/protocol.ts';
import { serveTasks, type WorkerSide } from '../../service/pool/serve-tasks.ts';
import { nodeRuntime } from './node-runtime.ts';

/** Makes this thread a worker of the pool that started it. */
export function serveParent(findTask: WorkerSide['findTask']): void {
  const report: WorkerSide['report'] = (message, moved) => parentPort?.postMessage(message, moved);
  parentPort?.on(
    'message',
    serveTasks({ ...(workerData as WorkerSetup), runtime: nodeRuntime, findTask, report }),
  );
}
