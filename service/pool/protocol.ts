import type { Fault } from '../../engine/job/fault.ts';

export type Order = { kind: 'run'; name: string; input: unknown } | { kind: 'collect' };

export type Report =
  | { kind: 'progress'; fraction: number }
  | { kind: 'partial'; partial: unknown }
  | { kind: 'done'; output: unknown }
  | { kind: 'failed'; fault: Fault };

export const taskStates = { loading: 0, running: 1, cancelled: 2 } as const;

export interface WorkerSetup {
  /** One of `taskStates`. It is shared memory, since a busy worker reads no messages. */
  readonly state: Int32Array;
}

export interface JobOptions {
  readonly signal?: AbortSignal;
  /** The share of the job that is done, from 0 to 1. */
  onProgress?(fraction: number): void;
  onPartial?(partial: unknown): void;
  /** A sentence that the user should read while the job runs, such as why it waits. */
  onNotice?(notice: string): void;
}
