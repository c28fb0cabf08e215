import { existsSync, mkdtempSync, renameSync } from 'node:fs';
import path from 'node:path';
import type { Database } from 'better-sqlite3';
import { connect } from './sqlite.ts';

/** Moves a damaged store, with its log, into a folder of its own. Gives the file's new path. */
export function setAside(file: string): string {
  const day = new Date().toISOString().slice(0, 10);
  const folder = mkdtempSync(path.join(path.dirname(file), `damaged-${day}-`));
  const moved = path.join(folder, path.basename(file));
  // The log goes first: left behind by a crash, it would be replayed into the new store.
  for (const suffix of ['-wal', '-shm', '-journal', '']) {
    if (existsSync(file + suffix)) renameSync(file + suffix, moved + suffix);
  }
  return moved;
}

/** In a damaged file any read may fail, and the next may still succeed. */
function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** Row ids by way of the table and of an index, from both ends, so that one bad page hides little. */
function reachableRows(damaged: Database, table: string, key: string): Set<number> {
  const rows = new Set<number>();
  for (const order of ['rowid', 'rowid DESC', key, `${key} DESC`]) {
    attempt(() => {
      const query = damaged.prepare<[], number>(`SELECT rowid FROM ${table} ORDER BY ${order}`);
      for (const row of query.pluck().iterate()) rows.add(row);
    });
  }
  return rows;
}

/** Columns go by name, since the damaged store may have an older schema. */
function copyTable(damaged: Database, fresh: Database, table: string, key: string): number {
  const known = fresh.prepare<[string], string>('SELECT name FROM pragma_table_info(?)').pluck().all(table);
  const check = known.includes('spec') ? 'RETURNING json(spec), json(view)' : '';
  let copied = 0;
  for (const row of reachableRows(damaged, table, key)) {
    attempt(() => {
      const values = damaged.prepare(`SELECT * FROM ${table} WHERE rowid = ?`).get(row) as object;
      const columns = known.filter((name) => name in values);
      const places = columns.map((name) => `:${name}`);
      fresh
        .prepare(`INSERT INTO ${table} (${columns.join()}) VALUES (${places.join()}) ${check}`)
        .run(values);
      copied++;
    });
  }
  return copied;
}

/** Copies each session, version and draft that can still be read into the fresh store. Counts the sessions. */
export function salvage(damagedFile: string, fresh: Database): number {
  const damaged = attempt(() => connect(damagedFile, true));
  if (!damaged) return 0;
  try {
    // Lets SQLite read a file that was cut short, as far as it goes.
    attempt(() => damaged.unsafeMode().pragma('writable_schema = ON'));
    copyTable(damaged, fresh, 'blobs', 'hash');
    const count = copyTable(damaged, fresh, 'sessions', 'id');
    copyTable(damaged, fresh, 'versions', 'session_id');
    copyTable(damaged, fresh, 'drafts', 'app');
    return count;
  } finally {
    damaged.close();
  }
}
