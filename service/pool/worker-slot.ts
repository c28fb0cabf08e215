import { fromFault } from '../../engine/job/fault.ts';
import { taskStates, type JobOptions, type Report, type WorkerSetup } from './protocol.ts';
import type { StartThread, Thread } from './runtime.ts';
import { sharedInts } from '../../engine/job/shared-memory.ts';

/** How long a cancelled task gets to notice before its thread is ended. */
const graceMs = 150;

export interface Assignment extends JobOptions {
  readonly name: string;
  readonly input: unknown;
  resolve(output: unknown): void;
  reject(error: unknown): void;
}

/** One place in the pool: runs a task at a time, and starts a new thread when its own has gone. */
export class WorkerSlot {
  readonly #startThread: StartThread;
  readonly #onIdle: () => void;
  #thread: (WorkerSetup & { worker: Thread }) | undefined;
  #current: Assignment | undefined;
  #grace: ReturnType<typeof setTimeout> | undefined;

  constructor(startThread: StartThread, onIdle: () => void) {
    this.#startThread = startThread;
    this.#onIdle = onIdle;
  }

  get isIdle(): boolean {
    return this.#current === undefined;
  }

  get isStarted(): boolean {
    return this.#thread !== undefined;
  }

  start(): WorkerSetup & { worker: Thread } {
    if (this.#thread) return this.#thread;
    const setup: WorkerSetup = { state: sharedInts(1) };
    const worker: Thread = this.#startThread(setup, {
      onReport: (report) => this.#thread?.worker === worker && this.#receive(report),
      onLost: (cause) => {
        if (this.#thread?.worker !== worker) return;
        this.#thread = undefined;
        this.#finish()?.reject(
          new Error(`A worker stopped unexpectedly (${cause}). It has been replaced; run again.`),
        );
      },
    });
    return (this.#thread = { ...setup, worker });
  }

  run(assignment: Assignment): void {
    const { worker, state } = this.start();
    this.#current = assignment;
    Atomics.store(state, 0, taskStates.loading);
    assignment.signal?.addEventListener('abort', this.#cancel);
    worker.setBusy(true);
    try {
      worker.post({ kind: 'run', name: assignment.name, input: assignment.input });
    } catch (error) {
      this.#finish()?.reject(error);
    }
  }

  collectGarbage(): void {
    this.#thread?.worker.post({ kind: 'collect' });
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
    this.#thread?.worker.setBusy(false);
    // Before the output is merged, so that the worker does not wait for the main thread.
    this.#onIdle();
    return finished;
  }
}
