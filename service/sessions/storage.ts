import type { Session, SessionContent, SessionSummary, VersionSummary, Work } from './session.ts';

/** The store cannot do what was asked. The message tells the user why, and what to do. */
export class StoreError extends Error {
  override readonly name = 'StoreError';
}

/** The state of one app's page in one tab, saved or not. */
export interface Draft extends Work {
  /** Empty for a caller that names no tab, and for the drafts of a version-1 store. */
  readonly tab: string;
  readonly sessionId?: string;
  /** The session's version when it was opened or last saved here. */
  readonly baseVersion?: number;
  /** Whether it differs from what was last saved or opened. */
  readonly dirty: boolean;
}

export interface DraftSummary extends Pick<Draft, 'app' | 'tab' | 'name' | 'dirty'> {
  readonly description: string;
  readonly updatedAt: number;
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
  /** Sessions whose app, digest and data are these. */
  withResult(content: SessionContent): Pick<Session, 'id' | 'name' | 'notes' | 'spec' | 'view'>[];
  /** Over an existing session it keeps the notes and the creation time, and undoes a deletion. */
  put(session: Session, time: number): void;
  update(id: string, change: Partial<Pick<Session, 'name' | 'notes'>>): void;
  /** With no time, the session is no longer deleted. */
  setDeleted(id: string, time: number | undefined): void;
  copyAsDeleted(id: string, copyId: string, time: number): void;
  /** Their versions go with them. */
  dropDeletedBefore(time: number): void;
}

/** What sessions held before they were saved over. */
/** The spec and the view as JSON, and the data by its hash alone. */
export interface VersionContent {
  readonly spec: string;
  readonly view: string;
  readonly dataHash: string | null;
}

export interface VersionRecords {
  /** Newest first. */
  summaries(id: string): VersionSummary[];
  /** Of the present version, then of the earlier ones from the newest. */
  contents(id: string): VersionContent[];
  get(id: string, version: number): SessionContent | undefined;
  thumbnail(id: string, version: number): string | undefined;
  /** Copies the session as it stands into its earlier versions. */
  keepPresent(id: string): void;
  dropBefore(id: string, version: number): void;
}

export interface DraftRecords {
  /** The last written first. */
  summaries(): DraftSummary[];
  /** It has no `sessionId` once that session is deleted. */
  get(app: string, tab: string): Draft | undefined;
  put(draft: Draft, time: number): void;
  remove(app: string, tab: string): void;
  /** Gives a session's new name to its drafts. */
  rename(sessionId: string, name: string): void;
}

export interface Records {
  readonly sessions: SessionRecords;
  readonly versions: VersionRecords;
  readonly drafts: DraftRecords;
  /** Data that a session, version or draft holds. It throws a `StoreError` where there is none. */
  data(hash: string): Uint8Array | undefined;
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
