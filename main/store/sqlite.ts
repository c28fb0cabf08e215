import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type Sqlite from 'better-sqlite3';
import { checkVersion, migrate } from './schema.ts';
import { DamageError, isBusy } from './store-error.ts';
import { StoreError } from '../../service/sessions/storage.ts';

const lockWaitMilliseconds = 10_000;

/** Below Node-API 10, better-sqlite3 loads and then crashes the process. */
export const canRunSqlite = Number(process.versions.napi) >= 10;

export function connect(source: string | Buffer, readonly = false): Sqlite.Database {
  if (!canRunSqlite)
    throw new StoreError(`Sessions need Node 22.14 or later, but this is Node ${process.versions.node}.`);
  const Database = createRequire(import.meta.url)('better-sqlite3') as typeof Sqlite;
  return new Database(source, { readonly, timeout: lockWaitMilliseconds });
}

/**
 * Looks at a store without changing it. Closing a writable connection folds a leftover log into the file,
 * while a read-only one leaves an empty log behind: so each is used where it leaves no trace.
 */
export function inspect<T>(file: string, look: (db: Sqlite.Database) => T): T {
  const db = connect(file, existsSync(`${file}-wal`));
  try {
    return look(db);
  } finally {
    db.close();
  }
}

export function checkPages(db: Sqlite.Database, check: 'quick_check' | 'integrity_check'): void {
  const verdict = String(db.pragma(`${check}(1)`, { simple: true }));
  if (verdict !== 'ok') throw new DamageError(verdict.replace(/\s+/g, ' '));
}

/** SQLite does not wait for this lock, which two processes race for when both create the store. */
function useWriteAheadLog(db: Sqlite.Database): void {
  const deadline = Date.now() + lockWaitMilliseconds;
  for (;;) {
    try {
      db.pragma('journal_mode = WAL');
      return;
    } catch (error) {
      if (!isBusy(error) || Date.now() > deadline) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
  }
}

export function openDatabase(file: string, steps: readonly string[]): Sqlite.Database {
  mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
  if (existsSync(file)) {
    inspect(file, (db) => {
      checkVersion(db, steps.length);
      checkPages(db, 'quick_check');
    });
  }
  const db = connect(file);
  try {
    useWriteAheadLog(db);
    db.pragma('synchronous = FULL');
    db.pragma('fullfsync = ON');
    db.pragma('journal_size_limit = 8388608');
    migrate(db, steps);
    return db;
  } catch (error) {
    db.close();
    throw error;
  }
}

/**
 * A read-only copy in memory, for a disk that has no room or permission for the index that reading a log needs.
 * Such a disk also keeps an old store from being migrated, so the copy is.
 */
export function openSnapshot(file: string, steps: readonly string[]): Sqlite.Database {
  const journalModeBytes = [18, 20] as const;
  const db = connect(readFileSync(file).fill(1, ...journalModeBytes));
  migrate(db, steps);
  db.pragma('query_only = ON');
  return db;
}
