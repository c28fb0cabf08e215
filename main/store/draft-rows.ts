import type { Database } from 'better-sqlite3';
import { toJsonText } from '../../service/sessions/session.ts';
import type { Draft, DraftRecords } from '../../service/sessions/storage.ts';
import { dropUnusedBlobs, getBlob, putBlob } from './blobs.ts';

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

export const draftRows = (db: Database): DraftRecords => ({
  get: (app) => selectDraft(db, app),
  put: (draft) => upsertDraft(db, draft),
  rename: (sessionId, name) =>
    void db.prepare('UPDATE drafts SET name = ? WHERE session_id = ?').run(name, sessionId),
});
