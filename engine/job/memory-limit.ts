import { InputError } from '../spec/input-error.ts';
import type { Cost } from './simulation.ts';
import { roundSignificant } from '../numbers/format.ts';

/** Electron cannot allocate an array of 2 GiB, and a worker out of memory can take the whole process down. */
export const maxJobBytes = 2_000_000_000;

const gigabytes = (bytes: number): string => `${roundSignificant(bytes / 1e9, 3)} GB`;

export function refuseOversized({ bytes, size, advice }: Cost, limit = maxJobBytes): void {
  if (bytes <= limit) return;
  throw new InputError(
    `${size} would need ${gigabytes(bytes)} of memory; the limit is ${gigabytes(limit)}. ${advice}`,
  );
}
