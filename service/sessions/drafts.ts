import { InputError } from '../../engine/spec/input-error.ts';
import { StoreError, type Draft, type Storage } from './storage.ts';

/** The autosave. What the disk refuses stays in memory, so that switching apps still loses nothing. */
export class Drafts {
  readonly #storage: Storage;
  readonly #unwritten = new Map<string, Draft>();

  constructor(storage: Storage) {
    this.#storage = storage;
  }

  /** Gives the reason when the draft did not reach the disk. */
  put(draft: Draft): string | undefined {
    this.#unwritten.set(draft.app, draft);
    try {
      this.#storage.writeLightly(({ drafts }) => drafts.put(draft));
      this.#unwritten.delete(draft.app);
      return undefined;
    } catch (error) {
      if (error instanceof StoreError || error instanceof InputError) return error.message;
      throw error;
    }
  }

  get(app: string): Draft | undefined {
    try {
      return this.#unwritten.get(app) ?? this.#storage.read(({ drafts }) => drafts.get(app));
    } catch (error) {
      if (error instanceof StoreError) return undefined;
      throw error;
    }
  }

  /** Tries the disk again for each draft that it refused. Gives the reason if changed work is still at risk. */
  flush(): string | undefined {
    const problems = [...this.#unwritten.values()].map((draft) => [this.put(draft), draft.dirty] as const);
    return problems.find(([problem, dirty]) => problem && dirty)?.[0];
  }
}
