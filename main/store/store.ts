import type { Database } from 'better-sqlite3';
import path from 'node:path';
import { Connection } from './connection.ts';
import { migrations } from './schema.ts';
import { Settings } from './settings.ts';
import { draftRows } from './draft-rows.ts';
import { sessionRows } from './session-rows.ts';
import { sessionStore, type SessionStore } from '../../service/sessions/session-store.ts';
import type { Records } from '../../service/sessions/storage.ts';
import { versionRows } from './version-rows.ts';
import { getBlob, hashOf } from './blobs.ts';

export interface Store extends SessionStore {
  readonly folder: string;
  readonly settings: Settings;
  close(): void;
}

const recordsIn = (db: Database): Records => ({
  sessions: sessionRows(db),
  versions: versionRows(db),
  drafts: draftRows(db),
  data: (hash) => getBlob(db, hash),
});

export const storeFile = (folder: string): string => path.join(folder, 'sessions.db');

/** Never fails: the file is opened on first use, and a call that needs it throws a `StoreError` if it must. */
export function openStore(folder: string, steps: readonly string[] = migrations): Store {
  const connection = new Connection(storeFile(folder), steps);
  const store = sessionStore(
    {
      notices: connection.notices,
      read: (work) => connection.read((db) => work(recordsIn(db))),
      write: (work) => connection.write((db) => work(recordsIn(db))),
      writeLightly: (work) => connection.writeLightly((db) => work(recordsIn(db))),
    },
    hashOf,
  );
  return {
    ...store,
    folder,
    settings: new Settings(connection),
    close() {
      store.drafts.flush();
      connection.close();
    },
  };
}
