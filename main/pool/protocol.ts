import type { Fault } from '../../engine/run/fault.ts';

export type Order = { kind: 'run'; name: string; input: unknown } | { kind: 'collect' };

export type Report =
  | { kind: 'progress'; fraction: number }
  | { kind: 'partial'; partial: unknown }
  | { kind: 'done'; output: unknown }
  | { kind: 'failed'; fault: Fault };

export interface WorkerSetup {
  /** Shared memory, since a busy worker reads no messages. Not zero means stop. */
  readonly cancelled: Int32Array;
}

export interface JobOptions {
  readonly signal?: AbortSignal;
  /** The share of the job that is done, from 0 to 1. */
  onProgress?(fraction: number): void;
  onPartial?(partial: unknown): void;
}
