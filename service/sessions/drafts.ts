import { InputError } from '../../engine/spec/input-error.ts';
import { freeName } from './names.ts';
import { limits, printable } from './session.ts';
import { StoreError, type Draft, type DraftSummary, type Records, type Storage } from './storage.ts';

/** For each app. A draft with no changes holds no work, so the oldest are dropped. */
export const maxCleanDrafts = 20;
/** For each app. Beyond this the oldest becomes a session, where it stays in sight. */
export const maxUnsavedDrafts = 50;

const keyOf = ({ app, tab }: Pick<Draft, 'app' | 'tab'>): string => `${app} ${tab}`;

function keepAsSession({ sessions }: Records, draft: Draft): void {
  const suffix = ' (unsaved work)';
  const stem = printable(draft.name).slice(0, limits.nameCharacters - suffix.length);
  const id = crypto.randomUUID();
  const name = freeName(sessions, (stem + suffix).trim(), id);
  sessions.put({ ...draft, id, version: 1, name, notes: '', engineVersion: 'unknown' }, Date.now());
}

function trim(records: Records, app: string): void {
  const { drafts } = records;
  const all = drafts.summaries().filter((draft) => draft.app === app);
  for (const { tab } of all.filter(({ dirty }) => !dirty).slice(maxCleanDrafts)) drafts.remove(app, tab);
  for (const { tab } of all.filter(({ dirty }) => dirty).slice(maxUnsavedDrafts)) {
    const draft = drafts.get(app, tab);
    if (draft) keepAsSession(records, draft);
    drafts.remove(app, tab);
  }
}

/**
 * The autosave: one draft for each app in each tab. What the disk refuses stays in memory, so that switching
 * apps still loses nothing.
 */
export class Drafts {
  readonly #storage: Storage;
  /** Oldest first. */
  readonly #unwritten = new Map<string, Draft & { readonly updatedAt: number }>();

  constructor(storage: Storage) {
    this.#storage = storage;
  }

  /** Gives the reason when the draft did not reach the disk. */
  put(draft: Draft): string | undefined {
    this.#unwritten.delete(keyOf(draft));
    return this.#write(draft);
  }

  /** With no tab, the app's newest draft. */
  get(app: string, tab = this.list().find((draft) => draft.app === app)?.tab): Draft | undefined {
    if (tab === undefined) return undefined;
    return this.#unwritten.get(keyOf({ app, tab })) ?? this.#read(({ drafts }) => drafts.get(app, tab));
  }

  /** Newest first. */
  list(): DraftSummary[] {
    const inMemory = [...this.#unwritten.values()].map(({ app, tab, name, dirty, updatedAt }) => {
      return { app, tab, name, dirty, updatedAt, description: '' };
    });
    const stored = this.#read(({ drafts }) => drafts.summaries()) ?? [];
    return [...inMemory.reverse(), ...stored.filter((draft) => !this.#unwritten.has(keyOf(draft)))];
  }

  /** Hands a draft to another tab, in place of the one that it has. No two tabs ever write to one draft. */
  move(app: string, from: string, to: string): void {
    const draft = this.get(app, from);
    if (!draft || from === to) return;
    this.#unwritten.delete(keyOf(draft));
    this.#unwritten.delete(keyOf({ app, tab: to }));
    this.#write({ ...draft, tab: to }, from);
  }

  discard(app: string, tab: string): void {
    this.#unwritten.delete(keyOf({ app, tab }));
    if (this.get(app, tab)) this.#storage.write(({ drafts }) => drafts.remove(app, tab));
  }

  /** Tries the disk again for each draft that it refused. Gives the reason if changed work is still at risk. */
  flush(): string | undefined {
    const problems = [...this.#unwritten.values()].map((draft) => [this.put(draft), draft.dirty] as const);
    return problems.find(([problem, dirty]) => problem && dirty)?.[0];
  }

  #write(draft: Draft, formerTab?: string): string | undefined {
    const updatedAt = Date.now();
    try {
      this.#storage.writeLightly((records) => {
        records.drafts.put(draft, updatedAt);
        if (formerTab !== undefined) records.drafts.remove(draft.app, formerTab);
        trim(records, draft.app);
      });
      return undefined;
    } catch (error) {
      this.#unwritten.set(keyOf(draft), { ...draft, updatedAt });
      if (error instanceof StoreError || error instanceof InputError) return error.message;
      throw error;
    }
  }

  #read<T>(work: (records: Records) => T): T | undefined {
    try {
      return this.#storage.read(work);
    } catch (error) {
      if (error instanceof StoreError) return undefined;
      throw error;
    }
  }
}
