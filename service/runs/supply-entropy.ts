import { refuseOversized } from '../../engine/job/memory-limit.ts';
import { sharedBytes } from '../../engine/job/shared-memory.ts';
import { InputError } from '../../engine/spec/input-error.ts';
import { walkCost } from '../../engine/walks/cost.ts';
import type { WalkResult } from '../../engine/walks/result.ts';
import { isShortage } from '../../engine/walks/sources/byte-stream.ts';
import { isUnseeded, type UnseededSource } from '../../engine/walks/sources/names.ts';
import { estimateBytes } from '../../engine/walks/sources/tasks.ts';
import type { WalkSpec } from '../../engine/walks/spec.ts';
import type { Supplier, Supply } from './supply.ts';
import { roundSignificant } from '../../engine/numbers/format.ts';

/** A session has to hold them, and the quantum service has a quota. */
const maxBytes: Record<UnseededSource, number> = {
  system: 200_000_000,
  file: 200_000_000,
  quantum: 1_000_000,
};

/** Gives the next `count` bytes of a source; fewer only where it ends. */
type Take = (count: number, offset: number) => Promise<Uint8Array>;

function fileTaker({ file }: WalkSpec, { files }: Supply): Take {
  if (file === undefined || !files) {
    const remedy = !files ? 'Choose the file.' : 'Name it in the field "file".';
    throw new InputError(`source "file" needs a file of random bytes. ${remedy}`, 'file');
  }
  // Only the start is read, since such files run to gigabytes.
  return (count, start) => files.readRange(file, start, count);
}

function quantumTaker({ quantum, signal, onProgress, onNotice }: Supply): Take {
  if (!quantum)
    throw new InputError('source "quantum" is only used on request: press Run to ask the service.', 'source');
  return (count) => quantum(count, { signal, onProgress, onNotice });
}

/** The most that `getRandomValues` fills in one call. */
const systemBlock = 65_536;

async function systemBytes(count: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(count);
  for (let start = 0; start < count; start += systemBlock)
    crypto.getRandomValues(bytes.subarray(start, start + systemBlock));
  return bytes;
}

function takerOf(spec: WalkSpec, supply: Supply): Take {
  if (spec.source === 'system') return systemBytes;
  return spec.source === 'file' ? fileTaker(spec, supply) : quantumTaker(supply);
}

function joined(first: Uint8Array, second: Uint8Array): Uint8Array {
  const bytes = sharedBytes(first.length + second.length);
  bytes.set(first);
  bytes.set(second, first.length);
  return bytes;
}

/** Keeps only what the run consumed. */
function trimmed<Run extends { readonly data?: Uint8Array }>(run: Run): Run {
  const { result } = run as Run & { result: WalkResult };
  return { ...run, data: run.data && new Uint8Array(run.data.subarray(0, result.bytesUsed)) };
}

/** Given bytes are replayed and never added to, so a session opens with no I/O. */
export const supplier: Supplier<WalkSpec> = async (spec, supply, attempt) => {
  const { source } = spec;
  if (!isUnseeded(source)) return attempt(spec);
  if (supply.data) {
    const run = await attempt(spec, supply.data);
    // An uploaded file stays whole, so that a longer run can read on.
    return source === 'file' ? run : trimmed(run);
  }

  const take = takerOf(spec, supply);
  refuseOversized(walkCost(spec));
  const most = maxBytes[source];
  const expected = await supply.pool.execute(estimateBytes, spec, { signal: supply.signal });
  if (expected > most) {
    const need = `${walkCost(spec).size} would take about ${roundSignificant(expected / 1e6, 2)} MB of random bytes`;
    throw new InputError(`${need}; the limit for source "${source}" is ${most / 1e6} MB.`, 'source');
  }

  let bytes: Uint8Array = new Uint8Array(0);
  // Samplers that reject some draws take a varying amount: ask for a little more, and again if that falls short.
  for (let wanted = expected + 32 * Math.sqrt(expected) + 64; ; wanted *= 1.25) {
    const target = Math.min(most, Math.ceil(wanted));
    bytes = joined(bytes, await take(target - bytes.length, bytes.length));
    try {
      return trimmed(await attempt(spec, bytes));
    } catch (error) {
      if (!isShortage(error) || bytes.length < target || target === most) throw error;
    }
  }
};
