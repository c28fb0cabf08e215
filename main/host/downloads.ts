import { randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { mkdtemp, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { Readable } from 'node:stream';
import type { Chunks } from '../../service/export/export-run.ts';
import { writeAtomically } from '../files/write-atomically.ts';

/**
 * Finished exports that wait for the browser. A link cannot carry the token, so each has an unguessable
 * address that works once. They are written first so that progress, cancel and errors reach the page.
 */
export class Downloads {
  readonly #names = new Map<string, string>();
  #folder: Promise<string> | undefined;

  /** Gives the path to fetch it from. */
  async add(fileName: string, chunks: Chunks, signal: AbortSignal): Promise<string> {
    const ticket = randomUUID();
    this.#folder ??= mkdtemp(path.join(tmpdir(), 'meander-'));
    await writeAtomically(path.join(await this.#folder, ticket), chunks, signal);
    this.#names.set(ticket, fileName);
    return `/downloads/${ticket}`;
  }

  async take(ticket: string): Promise<Response | undefined> {
    const fileName = this.#names.get(ticket);
    if (fileName === undefined || !this.#folder) return undefined;
    this.#names.delete(ticket);
    const file = path.join(await this.#folder, ticket);
    const headers = {
      'content-type': 'application/octet-stream',
      'content-length': String((await stat(file)).size),
      'content-disposition': `attachment; filename*=UTF-8''${encodeURIComponent(fileName).replace(/['()]/g, escape)}`,
    };
    const stream = createReadStream(file).on('close', () => void rm(file, { force: true }));
    return new Response(Readable.toWeb(stream) as ReadableStream, { headers });
  }

  async close(): Promise<void> {
    if (this.#folder) await rm(await this.#folder, { recursive: true, force: true });
  }
}
