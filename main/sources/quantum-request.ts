import { isRecord } from '../../engine/spec/fields.ts';
import { InputError } from '../../engine/spec/input-error.ts';

export interface Service {
  readonly address: URL;
  readonly key: string | undefined;
}

/** Bytes, or a failure that is worth another try. No message quotes the reply, which could echo the key. */
export type Reply = { readonly bytes: Buffer } | { readonly problem: string; readonly pauseMs?: number };

const maxItems = 1024;
const timeoutMs = 60_000;
const maxReplyLength = 8_000_000;
const keylessPauseMs = 61_000;

/** An item is `size` blocks: up to 10 of two bytes with a key, and up to 1,024 of one byte without. */
const blocksOf = ({ key }: Service): [blockBytes: number, maxBlocks: number] => (key ? [2, 10] : [1, 1024]);

export function requestsFor(service: Service, count: number): number {
  const [blockBytes, maxBlocks] = blocksOf(service);
  return Math.ceil(count / (blockBytes * maxBlocks * maxItems));
}

function addressFor(service: Service, count: number): URL {
  const [blockBytes, maxBlocks] = blocksOf(service);
  const size = Math.min(maxBlocks, Math.ceil(count / blockBytes / maxItems));
  const length = Math.min(maxItems, Math.ceil(count / blockBytes / size));
  const url = new URL(service.address);
  url.search = `length=${length}&type=hex16&size=${size}`;
  return url;
}

async function textOf({ body }: Response): Promise<string> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body ?? []) {
    if ((size += chunk.length) > maxReplyLength) break;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

function jsonOf(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function bytesOf(json: unknown): Buffer | undefined {
  if (!isRecord(json) || json.success !== true || !Array.isArray(json.data)) return undefined;
  const isHex = (item: unknown): boolean =>
    typeof item === 'string' && item.length % 2 === 0 && /^[\da-f]+$/i.test(item);
  return json.data.length > 0 && json.data.every(isHex) ? Buffer.from(json.data.join(''), 'hex') : undefined;
}

function parseReply({ status, headers }: Response, text: string, { key }: Service): Reply {
  if (status === 401 || status === 403) {
    const problem = key ? 'refused the key' : 'wants a key';
    throw new InputError(
      `The quantum service ${problem} (HTTP ${status}). Check MEANDER_QUANTUM_KEY.`,
      'source',
    );
  }
  if (status === 429) {
    return {
      problem: 'the quota is used up (HTTP 429)',
      pauseMs: 1000 * Number(headers.get('retry-after')) || 0,
    };
  }
  const json = jsonOf(text);
  // Without a key, throttling is plain text under 200 or 500.
  if (!key && json === undefined && (status === 200 || status === 500)) {
    return {
      problem: 'without a key it answers once a minute; set MEANDER_QUANTUM_KEY',
      pauseMs: keylessPauseMs,
    };
  }
  if (status >= 500) return { problem: `it answered HTTP ${status}` };
  if (status !== 200)
    throw new Error(`The quantum service answered HTTP ${status}. No other source was used.`);
  const bytes = bytesOf(json);
  return bytes ? { bytes } : { problem: 'its reply held no numbers' };
}

/** One request, for as many of `count` bytes as it can carry. */
export async function requestBatch(service: Service, count: number, signal?: AbortSignal): Promise<Reply> {
  let response: Response;
  let text: string;
  try {
    response = await fetch(addressFor(service, count), {
      headers: service.key ? { 'x-api-key': service.key } : {},
      // Following a redirect would hand the key to another host.
      redirect: 'manual',
      cache: 'no-store',
      signal: AbortSignal.any([AbortSignal.timeout(timeoutMs), ...(signal ? [signal] : [])]),
    });
    text = await textOf(response);
  } catch {
    signal?.throwIfAborted();
    return { problem: `${service.address.host} could not be reached` };
  }
  return parseReply(response, text, service);
}
