import { accessSync, constants, existsSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { messageOf } from '../../engine/spec/input-error.ts';
import { checkVersion, migrations } from './schema.ts';
import { canRunSqlite, checkPages, inspect } from './sqlite.ts';
import { explain, isDamage } from './store-error.ts';
import { storeFile } from './store.ts';

export interface StoreReport {
  readonly file: string;
  readonly status: string;
  /** Backups, and damaged stores that were set aside. */
  readonly copies: readonly string[];
  readonly problem?: string;
}

function nearestExisting(target: string): string {
  return existsSync(target) ? target : nearestExisting(path.dirname(target));
}

function statusOf(file: string): string {
  accessSync(nearestExisting(file), constants.W_OK);
  if (!statSync(file, { throwIfNoEntry: false })?.size) return 'empty: nothing has been saved yet';
  if (!canRunSqlite) return `not checked: Node ${process.versions.node} cannot load the SQLite driver`;
  return inspect(file, (db) => {
    const version = checkVersion(db, migrations.length);
    if (version === 0) return 'empty: nothing has been saved yet';
    checkPages(db, 'integrity_check');
    const count = db.prepare('SELECT count(*) FROM sessions WHERE deleted_at IS NULL').pluck().get();
    const megabytes = (statSync(file).size / 1e6).toFixed(1);
    return `intact, version ${version}, ${count} session${count === 1 ? '' : 's'}, ${megabytes} MB`;
  });
}

/** Checks the store from end to end, and changes nothing. */
export function examineStore(folder: string): StoreReport {
  const file = storeFile(folder);
  let copies: string[] = [];
  try {
    if (existsSync(folder)) copies = readdirSync(folder).filter((name) => /^damaged-|\.backup$/.test(name));
    return { file, copies, status: statusOf(file) };
  } catch (error) {
    if (!isDamage(error))
      return { file, copies, status: 'unusable', problem: messageOf(explain(error, folder)) };
    const problem = `The session store is damaged (${messageOf(error)}). Its next use sets it aside and recovers what it can.`;
    return { file, copies, status: 'damaged', problem };
  }
}
