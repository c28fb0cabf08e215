import path from 'node:path';
import { Connection } from './connection.ts';
import { Drafts } from '../../service/sessions/drafts.ts';
import { migrations } from './schema.ts';
import { Sessions } from '../../service/sessions/sessions.ts';
import { Settings } from './settings.ts';

export interface Store {
  readonly folder: string;
  readonly sessions: Sessions;
  readonly drafts: Drafts;
  readonly settings: Settings;
  /** What happened to the store that the user should hear of. */
  readonly notices: readonly string[];
  close(): void;
}

export const storeFile = (folder: string): string => path.join(folder, 'sessions.db');

/** Never fails: the file is opened on first use, and a call that needs it throws a `StoreError` if it must. */
export function openStore(folder: string, steps: readonly string[] = migrations): Store {
  const connection = new Connection(storeFile(folder), steps);
  const drafts = new Drafts(connection);
  return {
    folder,
    drafts,
    sessions: new Sessions(connection),
    settings: new Settings(connection),
    notices: connection.notices,
    close() {
      drafts.flush();
      connection.close();
    },
  };
}
