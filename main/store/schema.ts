import { renameSync, rmSync } from 'node:fs';
import type { Database } from 'better-sqlite3';
import { DamageError } from './store-error.ts';
import { StoreError } from '../../service/sessions/storage.ts';

/** "MNDR": tells a Meander store from any other SQLite file. */
const applicationId = 0x4d4e4452;

/** Entry n takes a store from version n to n + 1. A released entry never changes: add the next. */
export const migrations: readonly string[] = [
  `CREATE TABLE blobs (
     hash  TEXT NOT NULL PRIMARY KEY, -- SHA-256 of bytes, in hex
     bytes BLOB NOT NULL
   ) STRICT;

   CREATE TABLE sessions (
     id             TEXT NOT NULL PRIMARY KEY,
     name           TEXT NOT NULL,
     app            TEXT NOT NULL,
     notes          TEXT NOT NULL,
     created_at     INTEGER NOT NULL, -- milliseconds since 1970, as are all times
     updated_at     INTEGER NOT NULL,
     deleted_at     INTEGER,
     engine_version TEXT NOT NULL,
     digest         TEXT,
     data_hash      TEXT REFERENCES blobs (hash),
     spec           TEXT NOT NULL, -- JSON
     view           TEXT NOT NULL, -- JSON
     thumbnail      TEXT           -- SVG
   ) STRICT;
   CREATE UNIQUE INDEX sessions_by_name ON sessions (name) WHERE deleted_at IS NULL;
   CREATE INDEX sessions_by_data ON sessions (data_hash);

   CREATE TABLE drafts (
     app        TEXT NOT NULL PRIMARY KEY,
     session_id TEXT,
     name       TEXT NOT NULL,
     dirty      INTEGER NOT NULL,
     data_hash  TEXT REFERENCES blobs (hash),
     spec       TEXT NOT NULL,
     view       TEXT NOT NULL
   ) STRICT;

   CREATE TABLE settings (
     key   TEXT NOT NULL PRIMARY KEY,
     value TEXT NOT NULL -- JSON
   ) STRICT;`,

  `ALTER TABLE sessions ADD COLUMN version INTEGER NOT NULL DEFAULT 1;

   CREATE TABLE versions (
     session_id     TEXT NOT NULL REFERENCES sessions (id) ON DELETE CASCADE,
     version        INTEGER NOT NULL,
     saved_at       INTEGER NOT NULL,
     name           TEXT NOT NULL,
     app            TEXT NOT NULL,
     notes          TEXT NOT NULL,
     engine_version TEXT NOT NULL,
     digest         TEXT,
     data_hash      TEXT REFERENCES blobs (hash),
     spec           TEXT NOT NULL,
     view           TEXT NOT NULL,
     thumbnail      TEXT,
     PRIMARY KEY (session_id, version)
   ) STRICT;
   CREATE INDEX versions_by_data ON versions (data_hash);

   ALTER TABLE drafts RENAME TO drafts_by_app;
   CREATE TABLE drafts (
     app          TEXT NOT NULL,
     tab          TEXT NOT NULL DEFAULT '',
     session_id   TEXT,
     base_version INTEGER DEFAULT 1, -- of the session, when this was opened or last saved
     name         TEXT NOT NULL,
     dirty        INTEGER NOT NULL,
     updated_at   INTEGER NOT NULL DEFAULT (unixepoch() * 1000),
     data_hash    TEXT REFERENCES blobs (hash),
     spec         TEXT NOT NULL,
     view         TEXT NOT NULL,
     PRIMARY KEY (app, tab)
   ) STRICT;
   INSERT INTO drafts (app, session_id, name, dirty, data_hash, spec, view)
     SELECT app, session_id, name, dirty, data_hash, spec, view FROM drafts_by_app;
   DROP TABLE drafts_by_app;`,
];

/** The store's schema version, 0 when it is empty. It refuses one that this release must not touch. */
export function checkVersion(db: Database, latest: number): number {
  const { version, id, objects } = db
    .prepare(
      `SELECT user_version AS version, application_id AS id, (SELECT count(*) FROM sqlite_schema) AS objects
       FROM pragma_user_version, pragma_application_id`,
    )
    .get() as { version: number; id: number; objects: number };
  if (version > latest) {
    throw new StoreError(
      `${db.name} was written by a newer release of Meander (store version ${version}; this one reads up to ` +
        `${latest}) and is left untouched. Update Meander, or set MEANDER_DATA_DIR to another folder.`,
    );
  }
  const isEmpty = version === 0 && objects === 0;
  if (!isEmpty && (id !== applicationId || version < 1)) throw new DamageError('it is not a Meander store');
  return version;
}

/** Copies the store as it stands. The copy takes its name only once it is whole. */
function backUp(db: Database, version: number): void {
  const partial = `${db.name}.${process.pid}.partial`;
  try {
    db.prepare('VACUUM INTO ?').run(partial);
    renameSync(partial, `${db.name}.v${version}.backup`);
  } finally {
    rmSync(partial, { force: true });
  }
}

/** Brings the store up to date, after a backup, in one transaction. */
export function migrate(db: Database, steps: readonly string[]): void {
  const found = checkVersion(db, steps.length);
  if (found === steps.length) return;
  if (found > 0 && !db.memory) backUp(db, found);
  db.transaction(() => {
    // Another process may have migrated while this one waited for the lock.
    for (const step of steps.slice(checkVersion(db, steps.length))) db.exec(step);
    db.pragma(`application_id = ${applicationId}`);
    db.pragma(`user_version = ${steps.length}`);
  }).immediate();
}
