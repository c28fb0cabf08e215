import type { HashOf } from '../bytes.ts';
import { Drafts } from './drafts.ts';
import { Sessions } from './sessions.ts';
import { StoreError, type Storage } from './storage.ts';

export interface SessionStore {
  readonly sessions: Sessions;
  readonly drafts: Drafts;
  readonly notices: Storage['notices'];
  readonly hashOf: HashOf;
  /** The data of any session or draft, by its hash. */
  storedData(hash: string): Uint8Array | undefined;
}

/** The rules of sessions and drafts, over a host's storage. */
export function sessionStore(storage: Storage, hashOf: HashOf): SessionStore {
  const storedData = (hash: string): Uint8Array | undefined => {
    try {
      return storage.read(({ data }) => data(hash));
    } catch (error) {
      if (error instanceof StoreError) return undefined;
      throw error;
    }
  };
  return {
    sessions: new Sessions(storage),
    drafts: new Drafts(storage),
    notices: storage.notices,
    hashOf,
    storedData,
  };
}
