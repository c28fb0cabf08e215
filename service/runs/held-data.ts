import { sharedBytes } from '../../engine/job/shared-memory.ts';
import { InputError } from '../../engine/spec/input-error.ts';
import type { HashOf } from '../bytes.ts';

const maxBytes = 1_000_000_000;

/** Imported prices and consumed entropy, named by their hash, so that a page holds only the name. */
export class HeldData {
  readonly #items = new Map<string, Uint8Array>();
  readonly #ids = new WeakMap<Uint8Array, string>();
  readonly #hashOf: HashOf;
  readonly #stored: (id: string) => Uint8Array | undefined;

  /** `stored` gives data that is not in memory, as after a restart under an open page. */
  constructor(hashOf: HashOf, stored: (id: string) => Uint8Array | undefined) {
    this.#stored = stored;
    this.#hashOf = hashOf;
  }

  put(bytes: Uint8Array): string {
    const id = this.#ids.get(bytes) ?? this.#hashOf(bytes);
    if (this.#items.has(id)) return id;

    let total = [...this.#items.values()].reduce((sum, item) => sum + item.length, bytes.length);
    for (const [oldest, item] of this.#items) {
      if (total <= maxBytes) break;
      total -= item.length;
      this.#items.delete(oldest);
    }
    // Shared, so that no task needs a copy, and aligned for any typed view.
    const held = sharedBytes(bytes.length);
    held.set(bytes);
    this.#items.set(id, held);
    this.#ids.set(held, id);
    return id;
  }

  find(id: string): Uint8Array | undefined {
    const stored = this.#items.has(id) ? undefined : this.#stored(id);
    if (stored) this.put(stored);
    const bytes = this.#items.get(id);
    if (bytes && this.#items.delete(id)) this.#items.set(id, bytes);
    return bytes;
  }

  get(id: string): Uint8Array {
    const bytes = this.find(id);
    if (!bytes)
      throw new InputError('The imported data is no longer in memory. Open the session or the file again.');
    return bytes;
  }
}
