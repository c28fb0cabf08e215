import type { Session, SessionContent, SessionSummary, Work } from './session.ts';

/** The store cannot do what was asked. The message tells the user why, and what to do. */
export class StoreError extends Error {
  override readonly name = 'StoreError';
}

/** The state of one app's page, saved or not. */
export interface Draft extends Work {
  readonly sessionId?: string;
  /** Whether it differs from what was last saved or opened. */
  readonly dirty: boolean;
}

/** Sessions as a host keeps them. It has no rules: those are in `Sessions`. */
export interface SessionRecords {
  /** Newest first, without deleted ones. */
  summaries(): SessionSummary[];
  /** Of a deleted session too. */
  summary(id: string): SessionSummary | undefined;
  get(id: string): Session | undefined;
  thumbnail(id: string): string | undefined;
  idNamed(name: string): string | undefined;
  /** The session most recently deleted under this name. */
  deletedIdNamed(name: string): string | undefined;
  /** Sessions whose app, notes, digest, spec, view and data are these. */
  withContent(content: SessionContent): Pick<Session, 'id' | 'name'>[];
  /** Over an existing session it keeps the notes and the creation time, and undoes a deletion. */
  put(session: Session, time: number): void;
  update(id: string, change: Partial<Pick<Session, 'name' | 'notes'>>): void;
  /** With no time, the session is no longer deleted. */
  setDeleted(id: string, time: number | undefined): void;
  dropDeletedBefore(time: number): void;
}

export interface DraftRecords {
  /** It has no `sessionId` once that session is deleted. */
  get(app: string): Draft | undefined;
  put(draft: Draft): void;
  /** Gives a session's new name to its drafts. */
  rename(sessionId: string, name: string): void;
}

export interface Records {
  readonly sessions: SessionRecords;
  readonly drafts: DraftRecords;
}

/** Each call is one transaction, and throws a `StoreError` where the storage fails. */
export interface Storage {
  /** What happened to the storage that the user should hear of. */
  readonly notices: readonly string[];
  read<T>(work: (records: Records) => T): T;
  /** Returns once the change is durable. */
  write<T>(work: (records: Records) => T): T;
  /** For frequent, small changes: they outlive a crash, but a power cut may undo the last few. */
  writeLightly<T>(work: (records: Records) => T): T;
}
