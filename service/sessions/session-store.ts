import type { HashOf } from '../bytes.ts';
import { Drafts } from './drafts.ts';
import { Sessions } from './sessions.ts';
import type { Storage } from './storage.ts';

export interface SessionStore {
  readonly sessions: Sessions;
  readonly drafts: Drafts;
  readonly notices: Storage['notices'];
  readonly hashOf: HashOf;
}

/** The rules of sessions and drafts, over a host's storage. */
export function sessionStore(storage: Storage, hashOf: HashOf): SessionStore {
  return { sessions: new Sessions(storage), drafts: new Drafts(storage), notices: storage.notices, hashOf };
}
