import { randomUUID } from 'node:crypto';
import type { Database } from 'better-sqlite3';
import { InputError } from '../../engine/spec/input-error.ts';
import { unseededSources } from '../../engine/walks/sources/names.ts';
import { dropUnusedBlobs, getBlob, hashOf, putBlob } from './blobs.ts';
import { checkNotes, cleanName, limits, toJsonText } from '../../service/sessions/session.ts';
import type { Session, SessionContent, SessionSummary } from '../../service/sessions/session.ts';

/** A source that ignores the seed is named in its place. */
const origin = `iif(spec ->> 'source' IN (${unseededSources.map((source) => `'${source}'`).join()}),
  'source ' || (spec ->> 'source'), 'seed ' || (spec ->> 'seed'))`;

const summaryColumns = `id, name, app, notes, created_at AS createdAt, updated_at AS updatedAt,
  concat_ws(' · ', spec ->> 'type', spec ->> 'model', spec ->> 'mode', ${origin}) AS description`;

function found<Row>(row: Row | undefined): Row {
  if (row === undefined) throw new InputError('This session is no longer in the library.');
  return row;
}

export function selectSummaries(db: Database): SessionSummary[] {
  const query = `SELECT ${summaryColumns} FROM sessions WHERE deleted_at IS NULL
                 ORDER BY updated_at DESC, rowid DESC`;
  return db.prepare<[], SessionSummary>(query).all();
}

export function selectSummary(db: Database, id: string): SessionSummary {
  return found(
    db.prepare<[string], SessionSummary>(`SELECT ${summaryColumns} FROM sessions WHERE id = ?`).get(id),
  );
}

type Row = Record<'name' | 'app' | 'notes' | 'engine_version' | 'spec' | 'view', string> &
  Record<'digest' | 'thumbnail' | 'data_hash', string | null>;

export function selectSession(db: Database, id: string): Session {
  const row = found(
    db.prepare<[string], Row>('SELECT * FROM sessions WHERE id = ? AND deleted_at IS NULL').get(id),
  );
  return {
    id,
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

const stemOf = (name: string): string => name.replace(/ \(\d{1,6}\)$/, '');

export function idNamed(db: Database, name: string): string | undefined {
  const query = 'SELECT id FROM sessions WHERE name = ? AND deleted_at IS NULL';
  return db.prepare<[string], string>(query).pluck().get(name);
}

/** A session with this content, under this name or a numbered form of it. */
export function twinOf(
  db: Database,
  { name, app, notes, digest, spec, view, data }: SessionContent,
): string | undefined {
  const query = `SELECT id, name FROM sessions WHERE deleted_at IS NULL
                 AND app = ? AND notes = ? AND digest IS ? AND data_hash IS ? AND spec = ? AND view = ?`;
  const wanted = cleanName(name);
  return db
    .prepare<unknown[], { id: string; name: string }>(query)
    .all(
      app,
      notes,
      digest ?? null,
      data ? hashOf(data) : null,
      toJsonText(spec, 'spec'),
      toJsonText(view, 'view'),
    )
    .find((row) => row.name === wanted || stemOf(row.name) === wanted)?.id;
}

/** The name itself when no other session has it, else "name (2)", "name (3)" and so on. */
export function freeName(db: Database, wanted: string, ownId: string): string {
  const stem = stemOf(wanted);
  let name = wanted;
  for (let count = 2; (idNamed(db, name) ?? ownId) !== ownId; count++) {
    const suffix = ` (${count})`;
    name = cleanName(stem.slice(0, limits.nameCharacters - suffix.length) + suffix);
  }
  return name;
}

/** Saving over a session keeps its notes and its creation time, and brings it back if it was deleted. */
export function upsertSession(
  db: Database,
  content: SessionContent,
  id: string = randomUUID(),
): SessionSummary {
  const { app, engineVersion, digest = null, thumbnail = '' } = content;
  db.prepare(
    `INSERT INTO sessions
       (id, name, app, notes, created_at, updated_at, engine_version, digest, data_hash, spec, view, thumbnail)
     VALUES (:id, :name, :app, :notes, :now, :now, :engineVersion, :digest, :dataHash, :spec, :view, :thumbnail)
     ON CONFLICT (id) DO UPDATE SET
       name = :name, app = :app, updated_at = :now, deleted_at = NULL, engine_version = :engineVersion,
       digest = :digest, data_hash = :dataHash, spec = :spec, view = :view, thumbnail = :thumbnail`,
  ).run({
    id,
    app,
    engineVersion,
    digest,
    now: Date.now(),
    name: freeName(db, cleanName(content.name), id),
    notes: checkNotes(content.notes),
    spec: toJsonText(content.spec, 'spec'),
    view: toJsonText(content.view, 'view'),
    dataHash: putBlob(db, content.data),
    thumbnail: thumbnail && thumbnail.length <= limits.thumbnailCharacters ? thumbnail : null,
  });
  dropUnusedBlobs(db);
  return selectSummary(db, id);
}

const keptAfterDeletion = 30 * 24 * 60 * 60 * 1000;

/** Marks a session as deleted, and drops those that were marked over 30 days ago. */
export function trashSession(db: Database, id: string): void {
  const now = Date.now();
  db.prepare('UPDATE sessions SET deleted_at = ? WHERE id = ? AND deleted_at IS NULL').run(now, id);
  db.prepare('DELETE FROM sessions WHERE deleted_at < ?').run(now - keptAfterDeletion);
  dropUnusedBlobs(db);
}
