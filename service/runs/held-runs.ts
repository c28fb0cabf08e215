import { InputError } from '../../engine/spec/input-error.ts';
import type { Pool } from '../pool/pool.ts';
import type { Run } from './run-job.ts';
import { digest, thumbnail } from './tasks.ts';

const maxRuns = 16;

/** The results that pages are looking at. Pages release them; the oldest go when a page could not. */
export class HeldRuns {
  readonly #pool: Pool;
  readonly #runs = new Map<string, Run>();

  constructor(pool: Pool) {
    this.#pool = pool;
  }

  get size(): number {
    return this.#runs.size;
  }

  hold(run: Run): string {
    let bytes = [...this.#runs.values()].reduce((sum, held) => sum + held.cost.bytes, run.cost.bytes);
    for (const [id, held] of this.#runs) {
      if (this.#runs.size < maxRuns && bytes <= this.#pool.runtime.memoryLimit()) break;
      bytes -= held.cost.bytes;
      this.release(id);
    }
    const id = crypto.randomUUID();
    this.#runs.set(id, run);
    return id;
  }

  get(id: string): Run {
    const run = this.#runs.get(id);
    if (!run) throw new InputError('This result was dropped to free memory. Run it again.');
    this.#runs.delete(id);
    this.#runs.set(id, run);
    return run;
  }

  release(id: string): void {
    const bytes = this.#runs.get(id)?.cost.bytes ?? 0;
    this.#runs.delete(id);
    this.#pool.dropped(bytes);
  }

  async describe(id: string): Promise<RunDescription> {
    return describeRun(this.#pool, this.get(id));
  }
}

export interface RunDescription {
  readonly digest: string;
  /** SVG text. */
  readonly thumbnail: string;
}

/** What a session records of its result. */
export async function describeRun(pool: Pool, { result }: Run): Promise<RunDescription> {
  const [hash, picture] = await Promise.all([pool.execute(digest, result), pool.execute(thumbnail, result)]);
  return { digest: hash, thumbnail: picture };
}
