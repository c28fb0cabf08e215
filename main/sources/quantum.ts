import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../../engine/spec/input-error.ts';
import { requestBatch, requestsFor, type Service } from './quantum-request.ts';
import { formatCount } from '../../engine/numbers/format.ts';

const keyedAddress = 'https://api.quantumnumbers.anu.edu.au/';
const keylessAddress = 'https://qrng.anu.edu.au/API/jsonI.php';

const maxAttempts = 5;
const firstPauseMs = 1000;
const maxPauseMs = 65_000;

export interface QuantumOptions {
  /** Defaults to the environment variable `MEANDER_QUANTUM_KEY`. With no key, ANU answers once a minute. */
  readonly apiKey?: string;
  /** An alternative URL for ANU's service. Defaults to the environment variable `MEANDER_QUANTUM_URL`. */
  readonly url?: string;
  readonly signal?: AbortSignal;
  readonly onProgress?: (fraction: number) => void;
  /** Told how many requests the bytes take, and of each wait. */
  readonly onNotice?: (notice: string) => void;
  /** How to pause between attempts. */
  readonly wait?: (milliseconds: number) => Promise<void>;
}

function serviceOf({ apiKey, url = process.env.MEANDER_QUANTUM_URL }: QuantumOptions): Service {
  const key = (apiKey || process.env.MEANDER_QUANTUM_KEY)?.trim() || undefined;
  // Checked here, since fetch would quote a bad header in its own error.
  if (key && !/^[!-~]+$/.test(key)) {
    throw new InputError('The quantum key holds a space or a character that no key has.', 'source');
  }
  const text = url || (key ? keyedAddress : keylessAddress);
  const address = URL.canParse(text) ? new URL(text) : undefined;
  const isLocal =
    address?.protocol === 'http:' && ['127.0.0.1', '[::1]', 'localhost'].includes(address.hostname);
  if (!address || !(isLocal || address.protocol === 'https:')) {
    throw new InputError(
      'MEANDER_QUANTUM_URL must be an https address, or an http one on this machine.',
      'source',
    );
  }
  return { address, key };
}

async function batchWithRetries(service: Service, count: number, options: QuantumOptions): Promise<Buffer> {
  const { signal, wait = (milliseconds) => sleep(milliseconds, undefined, { signal }) } = options;
  for (let attempt = 1; ; attempt++) {
    const reply = await requestBatch(service, count, signal);
    if ('bytes' in reply) return reply.bytes;
    if (attempt === maxAttempts) {
      throw new Error(
        `The quantum service failed ${attempt} times: ${reply.problem}. No other source was used.`,
      );
    }
    const pauseMs = Math.min(maxPauseMs, Math.max(reply.pauseMs ?? 0, firstPauseMs * 2 ** (attempt - 1)));
    options.onNotice?.(
      `Waiting ${Math.round(pauseMs / 1000)} s to ask the quantum service again: ${reply.problem}.`,
    );
    await wait(pauseMs);
  }
}

/**
 * Exactly `count` fresh bytes from ANU's quantum service, in as few requests as it allows. Nothing is kept for
 * a later call, and a failure is an error: no other source ever stands in.
 */
export async function quantumBytes(count: number, options: QuantumOptions = {}): Promise<Uint8Array> {
  const service = serviceOf(options);
  const quota = service.key
    ? 'A free key allows 100 a month.'
    : 'With no key it answers once a minute; a free key allows 100 requests a month.';
  options.onNotice?.(
    `This takes ${formatCount(requestsFor(service, count), 'request')} to the quantum service. ${quota}`,
  );
  const bytes = new Uint8Array(count);
  const openings = new Set<string>();
  for (let filled = 0; filled < count;) {
    const batch = await batchWithRetries(service, count - filled, options);
    const opening = batch.toString('hex', 0, 16);
    if (batch.length >= 16 && openings.has(opening)) {
      throw new Error('The quantum service sent the same numbers twice; a proxy may be caching its replies.');
    }
    openings.add(opening);
    bytes.set(batch.subarray(0, count - filled), filled);
    filled += batch.length;
    options.onProgress?.(Math.min(1, filled / count));
  }
  return bytes;
}
