import type { Database } from 'better-sqlite3';
import { unseededSources } from '../../engine/walks/sources/names.ts';
import { dropUnusedBlobs, getBlob, hashOf, putBlob } from './blobs.ts';
import { toJsonText } from '../../service/sessions/session.ts';
import type { Session, SessionContent, SessionSummary } from '../../service/sessions/session.ts';
import type { SessionRecords } from '../../service/sessions/storage.ts';

/** A source that ignores the seed is named in its place. */
const origin = `iif(spec ->> 'source' IN (${unseededSources.map((source) => `'${source}'`).join()}),
  'source ' || (spec ->> 'source'), 'seed ' || (spec ->> 'seed'))`;

export const descriptionColumn = `concat_ws(' · ', spec ->> 'type', spec ->> 'model', spec ->> 'mode', ${origin}) AS description`;

const summaryColumns = `id, name, app, notes, version, created_at AS createdAt, updated_at AS updatedAt, ${descriptionColumn}`;

/** What a session and each of its versions hold. */
export const contentColumns = 'name, app, notes, engine_version, digest, data_hash, spec, view, thumbnail';

export type ContentRow = Record<'name' | 'app' | 'notes' | 'engine_version' | 'spec' | 'view', string> &
  Record<'digest' | 'thumbnail' | 'data_hash', string | null>;

export function contentOf(db: Database, row: ContentRow): SessionContent {
  return {
    name: row.name,
    app: row.app,
    notes: row.notes,
    spec: JSON.parse(row.spec),
    view: JSON.parse(row.view),
    data: getBlob(db, row.data_hash),
    engineVersion: row.engine_version,
    digest: row.digest ?? undefined,
    thumbnail: row.thumbnail ?? undefined,
  };
}

function selectSession(db: Database, id: string): Session | undefined {
  const row = db
    .prepare<[string], ContentRow & { version: number }>(
      'SELECT * FROM sessions WHERE id = ? AND deleted_at IS NULL',
    )
    .get(id);
  return row && { id, version: row.version, ...contentOf(db, row) };
}

function selectByResult(
  db: Database,
  { app, digest, data }: SessionContent,
): ReturnType<SessionRecords['withResult']> {
  const query = `SELECT id, name, notes, spec, view FROM sessions
                 WHERE deleted_at IS NULL AND app = ? AND digest IS ? AND data_hash IS ?`;
  return db
    .prepare<unknown[], Record<'id' | 'name' | 'notes' | 'spec' | 'view', string>>(query)
    .all(app, digest ?? null, data ? hashOf(data) : null)
    .map((row) => ({ ...row, spec: JSON.parse(row.spec), view: JSON.parse(row.view) }));
}

function upsertSession(db: Database, session: Session, now: number): void {
  const { id, name, app, notes, engineVersion, version, digest = null, thumbnail = null } = session;
  db.prepare(
    `INSERT INTO sessions
       (id, version, name, app, notes, created_at, updated_at, engine_version, digest, data_hash, spec, view, thumbnail)
     VALUES (:id, :version, :name, :app, :notes, :now, :now, :engineVersion, :digest, :dataHash, :spec, :view, :thumbnail)
     ON CONFLICT (id) DO UPDATE SET
       version = :version, name = :name, app = :app, updated_at = :now, deleted_at = NULL, engine_version = :engineVersion,
       digest = :digest, data_hash = :dataHash, spec = :spec, view = :view, thumbnail = :thumbnail`,
  ).run({
    id,
    version,
    app,
    engineVersion,
    digest,
    now,
    name,
    notes,
    thumbnail,
    spec: toJsonText(session.spec, 'spec'),
    view: toJsonText(session.view, 'view'),
    dataHash: putBlob(db, session.data),
  });
  dropUnusedBlobs(db);
}

export function sessionRows(db: Database): SessionRecords {
  const text = (query: string, key: string): string | undefined =>
    db.prepare<[string], string | null>(query).pluck().get(key) ?? undefined;
  return {
    summaries: () =>
      db
        .prepare<[], SessionSummary>(
          `SELECT ${summaryColumns} FROM sessions WHERE deleted_at IS NULL ORDER BY updated_at DESC, rowid DESC`,
        )
        .all(),
    summary: (id) =>
      db.prepare<[string], SessionSummary>(`SELECT ${summaryColumns} FROM sessions WHERE id = ?`).get(id),
    get: (id) => selectSession(db, id),
    thumbnail: (id) => text('SELECT thumbnail FROM sessions WHERE id = ?', id),
    idNamed: (name) => text('SELECT id FROM sessions WHERE name = ? AND deleted_at IS NULL', name),
    deletedIdNamed: (name) =>
      text(
        'SELECT id FROM sessions WHERE name = ? AND deleted_at IS NOT NULL ORDER BY deleted_at DESC, rowid DESC',
        name,
      ),
    withResult: (content) => selectByResult(db, content),
    put: (session, time) => upsertSession(db, session, time),
    update(id, { name = null, notes = null }) {
      db.prepare('UPDATE sessions SET name = ifnull(?, name), notes = ifnull(?, notes) WHERE id = ?').run(
        name,
        notes,
        id,
      );
    },
    setDeleted(id, time) {
      if (time === undefined) db.prepare('UPDATE sessions SET deleted_at = NULL WHERE id = ?').run(id);
      else db.prepare('UPDATE sessions SET deleted_at = ? WHERE id = ? AND deleted_at IS NULL').run(time, id);
    },
    copyAsDeleted(id, copyId, time) {
      db.prepare(
        `INSERT INTO sessions (id, deleted_at, created_at, updated_at, ${contentColumns})
         SELECT ?, ?, created_at, updated_at, ${contentColumns} FROM sessions WHERE id = ?`,
      ).run(copyId, time, id);
    },
    dropDeletedBefore(time) {
      db.prepare('DELETE FROM sessions WHERE deleted_at < ?').run(time);
      dropUnusedBlobs(db);
    },
  };
}
