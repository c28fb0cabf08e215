import type { Database } from 'better-sqlite3';
import type { VersionSummary } from '../../service/sessions/session.ts';
import type { VersionContent, VersionRecords } from '../../service/sessions/storage.ts';
import { dropUnusedBlobs } from './blobs.ts';
import { contentColumns, contentOf, descriptionColumn, type ContentRow } from './session-rows.ts';

export const versionRows = (db: Database): VersionRecords => ({
  summaries: (id) =>
    db
      .prepare<[string], VersionSummary>(
        `SELECT version, name, app, saved_at AS savedAt, ${descriptionColumn}
         FROM versions WHERE session_id = ? ORDER BY version DESC`,
      )
      .all(id),
  contents: (id) =>
    db
      .prepare<[string, string], VersionContent>(
        `SELECT version, spec, view, data_hash AS dataHash FROM sessions WHERE id = ?
         UNION ALL SELECT version, spec, view, data_hash FROM versions WHERE session_id = ?
         ORDER BY version DESC`,
      )
      .all(id, id),
  get(id, version) {
    const row = db
      .prepare<[string, number], ContentRow>('SELECT * FROM versions WHERE session_id = ? AND version = ?')
      .get(id, version);
    return row && contentOf(db, row);
  },
  thumbnail: (id, version) =>
    db
      .prepare<[string, number], string | null>(
        'SELECT thumbnail FROM versions WHERE session_id = ? AND version = ?',
      )
      .pluck()
      .get(id, version) ?? undefined,
  keepPresent(id) {
    db.prepare(
      `REPLACE INTO versions (session_id, version, saved_at, ${contentColumns})
       SELECT id, version, updated_at, ${contentColumns} FROM sessions WHERE id = ?`,
    ).run(id);
  },
  dropBefore(id, version) {
    db.prepare('DELETE FROM versions WHERE session_id = ? AND version < ?').run(id, version);
    dropUnusedBlobs(db);
  },
});
