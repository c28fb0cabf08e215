import type { Worker } from 'node:worker_threads';
import { fromFault } from '../../engine/job/fault.ts';
import { taskStates, type JobOptions, type Order, type Report, type WorkerSetup } from './protocol.ts';

/** How long a cancelled task gets to notice before its thread is ended. */
const graceMs = 150;

/** Left alone, V8 keeps enlarging this space during a long export, by over 100 MB a worker. */
const resourceLimits = { maxYoungGenerationSizeMb: 16 };

export interface Assignment extends JobOptions {
  readonly name: string;
  readonly input: unknown;
  resolve(output: unknown): void;
  reject(error: unknown): void;
}

/** One place in the pool: runs a task at a time, and starts a new thread when its own has gone. */
export class WorkerSlot {
  readonly #file: string;
  readonly #onIdle: () => void;
  #thread: (WorkerSetup & { worker: Worker }) | undefined;
  #current: Assignment | undefined;
  #grace: NodeJS.Timeout | undefined;

  constructor(file: string, onIdle: () => void) {
    this.#file = file;
    this.#onIdle = onIdle;
  }

  get isIdle(): boolean {
    return this.#current === undefined;
  }

  get isStarted(): boolean {
    return this.#thread !== undefined;
  }

  start(): WorkerSetup & { worker: Worker } {
    if (this.#thread) return this.#thread;
    const setup: WorkerSetup = { state: new Int32Array(new SharedArrayBuffer(4)) };
    // Loaded here because a short CLI run starts no thread. The host's own flags (-e, --test) do not suit a worker.
    const { Worker } = process.getBuiltinModule('node:worker_threads');
    const worker = new Worker(this.#file, { workerData: setup, execArgv: [], resourceLimits });
    const lose = (cause: string): void => {
      if (this.#thread?.worker !== worker) return;
      this.#thread = undefined;
      this.#finish()?.reject(
        new Error(`A worker stopped unexpectedly (${cause}). It has been replaced; run again.`),
      );
    };
    worker.on('message', (report: Report) => this.#thread?.worker === worker && this.#receive(report));
    worker.on('error', (error: Error) => lose(error.message));
    worker.on('exit', (code) => lose(`exit code ${code}`));
    worker.unref();
    return (this.#thread = { ...setup, worker });
  }

  run(assignment: Assignment): void {
    const { worker, state } = this.start();
    this.#current = assignment;
    Atomics.store(state, 0, taskStates.loading);
    assignment.signal?.addEventListener('abort', this.#cancel);
    worker.ref();
    try {
      worker.postMessage({ kind: 'run', name: assignment.name, input: assignment.input } satisfies Order);
    } catch (error) {
      this.#finish()?.reject(error);
    }
  }

  collectGarbage(): void {
    this.#thread?.worker.postMessage({ kind: 'collect' } satisfies Order);
  }

  async stop(): Promise<void> {
    const ending = this.#thread?.worker.terminate();
    this.#thread = undefined;
    this.#finish()?.reject(new Error('The pool was closed.'));
    await ending;
  }

  readonly #cancel = (): void => {
    const before = this.#thread && Atomics.exchange(this.#thread.state, 0, taskStates.cancelled);
    this.#current?.reject(this.#current.signal?.reason);
    // A thread that is still loading the task will not start it, and a new one would only load it again.
    if (before === taskStates.running) this.#grace = setTimeout(() => void this.stop(), graceMs);
  };

  #receive(report: Report): void {
    if (report.kind === 'done') this.#finish()?.resolve(report.output);
    else if (report.kind === 'failed') this.#finish()?.reject(fromFault(report.fault));
    else if (this.#current?.signal?.aborted) return;
    else if (report.kind === 'progress') this.#current?.onProgress?.(report.fraction);
    else this.#current?.onPartial?.(report.partial);
  }

  #finish(): Assignment | undefined {
    const finished = this.#current;
    this.#current = undefined;
    clearTimeout(this.#grace);
    finished?.signal?.removeEventListener('abort', this.#cancel);
    this.#thread?.worker.unref();
    // Before the output is merged, so that the worker does not wait for the main thread.
    this.#onIdle();
    return finished;
  }
}
