import type { Database } from 'better-sqlite3';
import { toJsonText } from '../../service/sessions/session.ts';
import type { Draft, DraftRecords, DraftSummary } from '../../service/sessions/storage.ts';
import { dropUnusedBlobs, getBlob, putBlob } from './blobs.ts';
import { descriptionColumn } from './session-rows.ts';

type Row = Record<'name' | 'spec' | 'view', string> &
  Record<'session_id' | 'data_hash', string | null> & {
    dirty: number;
    is_orphan: number;
    base_version: number | null;
  };

function selectDraft(db: Database, app: string, tab: string): Draft | undefined {
  const row = db
    .prepare<[string, string], Row>(
      `SELECT *, session_id NOT IN (SELECT id FROM sessions WHERE deleted_at IS NULL) AS is_orphan
       FROM drafts WHERE app = ? AND tab = ?`,
    )
    .get(app, tab);
  if (!row) return undefined;
  return {
    app,
    tab,
    name: row.name,
    sessionId: row.session_id === null || row.is_orphan ? undefined : row.session_id,
    baseVersion: row.base_version ?? undefined,
    dirty: row.dirty === 1,
    spec: JSON.parse(row.spec),
    view: JSON.parse(row.view),
    data: getBlob(db, row.data_hash),
  };
}

function upsertDraft(db: Database, draft: Draft, time: number): void {
  const { app, tab, sessionId = null, baseVersion = null, name, dirty, data, spec, view } = draft;
  db.prepare(
    `REPLACE INTO drafts (app, tab, session_id, base_version, name, dirty, updated_at, data_hash, spec, view)
     VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
  ).run(
    app,
    tab,
    sessionId,
    baseVersion,
    name,
    Number(dirty),
    time,
    putBlob(db, data),
    toJsonText(spec, 'spec'),
    toJsonText(view, 'view'),
  );
  dropUnusedBlobs(db);
}

export const draftRows = (db: Database): DraftRecords => ({
  summaries: () =>
    db
      .prepare<[], Omit<DraftSummary, 'dirty'> & { dirty: number }>(
        // REPLACE gives a row the highest id, so this is the order of writing whatever the clock did.
        `SELECT app, tab, name, dirty, updated_at AS updatedAt, ${descriptionColumn} FROM drafts ORDER BY rowid DESC`,
      )
      .all()
      .map((row) => ({ ...row, dirty: row.dirty === 1 })),
  get: (app, tab) => selectDraft(db, app, tab),
  put: (draft, time) => upsertDraft(db, draft, time),
  remove(app, tab) {
    db.prepare('DELETE FROM drafts WHERE app = ? AND tab = ?').run(app, tab);
    dropUnusedBlobs(db);
  },
  rename: (sessionId, name) =>
    void db.prepare('UPDATE drafts SET name = ? WHERE session_id = ?').run(name, sessionId),
});
