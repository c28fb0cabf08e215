import { createCipheriv, randomBytes } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { z } from 'zod';

const maxPorts = 8;
const keyList = z.array(z.object({ port: z.int(), key: z.string().regex(/^[\da-f]{64}$/) }));

function readKeys(file: string): z.infer<typeof keyList> {
  try {
    return keyList.parse(JSON.parse(readFileSync(file, 'utf8')));
  } catch {
    return [];
  }
}

/** AES-256-GCM: the 12-byte nonce, the cipher text, then the tag. */
function seal(token: string, key: string): Uint8Array {
  const nonce = randomBytes(12);
  const cipher = createCipheriv('aes-256-gcm', Buffer.from(key, 'hex'), nonce);
  return Buffer.concat([nonce, cipher.update(token), cipher.final(), cipher.getAuthTag()]);
}

/**
 * Lets an open page outlive a restart. A page that holds this launch's token is given a key, and the next launch
 * on the port offers its own token encrypted with that key. So an old token opens nothing, and a page that waits
 * for the server sends no lasting secret to whatever holds the port meanwhile.
 */
export class Resume {
  /** Empty where no page of an earlier launch can be waiting. */
  readonly sealedToken: Uint8Array;
  readonly #file: string;
  readonly #port: number;
  #key: string | undefined;

  constructor(dataFolder: string, port: number, token: string) {
    this.#file = path.join(dataFolder, 'resume-keys.json');
    this.#port = port;
    const earlier = readKeys(this.#file).find((entry) => entry.port === port);
    this.sealedToken = earlier ? seal(token, earlier.key) : new Uint8Array();
  }

  /** It replaces the earlier key only when a page asks, so that a page can sit out several restarts. */
  key(): string {
    if (this.#key) return this.#key;
    this.#key = randomBytes(32).toString('hex');
    const others = readKeys(this.#file).filter(({ port }) => port !== this.#port);
    const keys = [{ port: this.#port, key: this.#key }, ...others].slice(0, maxPorts);
    try {
      mkdirSync(path.dirname(this.#file), { recursive: true, mode: 0o700 });
      writeFileSync(this.#file, JSON.stringify(keys), { mode: 0o600 });
    } catch {
      // After a restart the page then asks the user to open the new address.
    }
    return this.#key;
  }

  /** For a request that the guard has let through, which asks for the token under `/api/` alone. */
  answer({ method, url }: Request): Response | undefined {
    const route = `${method} ${new URL(url).pathname}`;
    const headers = {
      'content-type': 'application/octet-stream',
      'cache-control': 'no-store',
      'cross-origin-resource-policy': 'same-origin',
      'x-content-type-options': 'nosniff',
    };
    if (route === 'GET /resume') return new Response(new Uint8Array(this.sealedToken), { headers });
    if (route === 'POST /api/resume') return new Response(this.key(), { headers });
    return undefined;
  }
}
