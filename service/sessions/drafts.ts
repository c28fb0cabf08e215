import type { Database } from 'better-sqlite3';
import { InputError } from '../../engine/spec/input-error.ts';
import { dropUnusedBlobs, getBlob, putBlob } from '../../main/store/blobs.ts';
import type { Connection } from '../../main/store/connection.ts';
import { toJsonText, type Work } from './session.ts';
import { StoreError } from '../../main/store/store-error.ts';

/** The state of one app's page, saved or not. */
export interface Draft extends Work {
  readonly sessionId?: string;
  /** Whether it differs from what was last saved or opened. */
  readonly dirty: boolean;
}

type Row = Record<'name' | 'spec' | 'view', string> &
  Record<'session_id' | 'data_hash', string | null> & { dirty: number; is_orphan: number };

function selectDraft(db: Database, app: string): Draft | undefined {
  const row = db
    .prepare<[string], Row>(
      `SELECT *, session_id NOT IN (SELECT id FROM sessions WHERE deleted_at IS NULL) AS is_orphan
       FROM drafts WHERE app = ?`,
    )
    .get(app);
  if (!row) return undefined;
  return {
    app,
    name: row.name,
    sessionId: row.session_id === null || row.is_orphan ? undefined : row.session_id,
    dirty: row.dirty === 1,
    spec: JSON.parse(row.spec),
    view: JSON.parse(row.view),
    data: getBlob(db, row.data_hash),
  };
}

function upsertDraft(db: Database, { app, sessionId, name, dirty, data, spec, view }: Draft): void {
  db.prepare(
    'REPLACE INTO drafts (app, session_id, name, dirty, data_hash, spec, view) VALUES (?, ?, ?, ?, ?, ?, ?)',
  ).run(
    app,
    sessionId ?? null,
    name,
    Number(dirty),
    putBlob(db, data),
    toJsonText(spec, 'spec'),
    toJsonText(view, 'view'),
  );
  dropUnusedBlobs(db);
}

/** The autosave. What the disk refuses stays in memory, so that switching apps still loses nothing. */
export class Drafts {
  readonly #connection: Connection;
  readonly #unwritten = new Map<string, Draft>();

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  /** Gives the reason when the draft did not reach the disk. */
  put(draft: Draft): string | undefined {
    this.#unwritten.set(draft.app, draft);
    try {
      this.#connection.writeLightly((db) => upsertDraft(db, draft));
      this.#unwritten.delete(draft.app);
      return undefined;
    } catch (error) {
      if (error instanceof StoreError || error instanceof InputError) return error.message;
      throw error;
    }
  }

  get(app: string): Draft | undefined {
    try {
      return this.#unwritten.get(app) ?? this.#connection.read((db) => selectDraft(db, app));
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
