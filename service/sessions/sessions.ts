import { InputError, quote } from '../../engine/spec/input-error.ts';
import { didYouMean } from '../../engine/spec/suggest.ts';
import {
  checkNotes,
  cleanName,
  limits,
  toJsonText,
  type Session,
  type SessionContent,
  type SessionSummary,
  type VersionSummary,
  type Work,
} from './session.ts';
import { describeChanges } from './changes.ts';
import { withoutFolders } from './file-names.ts';
import { freeName, stemOf } from './names.ts';
import type { Records, SessionRecords, Storage } from './storage.ts';

/** Search ignores case and accents. */
const fold = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

const keptAfterDeletionMs = 30 * 24 * 60 * 60 * 1000;

function found<Value>(value: Value | undefined): Value {
  if (value === undefined) throw new InputError('This session is no longer in the library.');
  return value;
}

const textOf = ({ spec, view }: Pick<Work, 'spec' | 'view'>): string =>
  `${toJsonText(spec, 'spec')}\n${toJsonText(view, 'view')}`;

/** Over an existing session it keeps what was there as an earlier version. */
function put(
  { sessions, versions }: Records,
  content: SessionContent,
  id: string = crypto.randomUUID(),
): SessionSummary {
  const name = freeName(sessions, cleanName(content.name), id);
  const thumbnail =
    content.thumbnail && content.thumbnail.length <= limits.thumbnailCharacters
      ? content.thumbnail
      : undefined;
  let version = sessions.summary(id)?.version ?? 0;
  // Or pressing Save twenty times would push out every version that differs.
  const isUnchanged =
    version > 0 &&
    sessions.withResult(content).some((other) => other.id === id && textOf(other) === textOf(content));
  if (!isUnchanged) {
    versions.keepPresent(id);
    version++;
  }
  sessions.put({ ...content, id, version, name, thumbnail, notes: checkNotes(content.notes) }, Date.now());
  versions.dropBefore(id, version - limits.earlierVersions);
  return found(sessions.summary(id));
}

function trash(sessions: SessionRecords, id: string): void {
  const now = Date.now();
  sessions.setDeleted(id, now);
  sessions.dropDeletedBefore(now - keptAfterDeletionMs);
}

/** The library of saved sessions. Names are unique in it, since the CLI finds sessions by name. */
export class Sessions {
  readonly #storage: Storage;

  constructor(storage: Storage) {
    this.#storage = storage;
  }

  /** Newest first. Every word of `search` must occur in the name, the notes, the app or the description. */
  list(search = ''): SessionSummary[] {
    const words = fold(search).split(/\s+/);
    return this.#storage
      .read(({ sessions }) => sessions.summaries())
      .filter(({ name, notes, app, description }) => {
        const text = fold([name, notes, app, description].join('\n'));
        return words.every((word) => text.includes(word));
      });
  }

  thumbnails(ids: readonly string[]): (string | undefined)[] {
    return this.#storage.read(({ sessions }) => ids.map((id) => sessions.thumbnail(id)));
  }

  get(id: string): Session {
    return this.#storage.read(({ sessions }) => found(sessions.get(id)));
  }

  idOf(name: string): string {
    const id = this.#storage.read(({ sessions }) => sessions.idNamed(cleanName(name)));
    if (id !== undefined) return id;
    const names = this.list().map((session) => session.name);
    throw new InputError(`No session is named ${quote(name)}.${didYouMean(name, names)}`, 'name');
  }

  /** Saves over the session `id`, or adds one. A name that is taken gets a number. */
  save(content: SessionContent, id?: string): SessionSummary {
    return this.#storage.write((records) => put(records, content, id));
  }

  /**
   * Like `save`, but where the session is no longer at `baseVersion` it saves nothing, and gives it as it is.
   * `keepsName` is for a user who has not typed a name: a rename from elsewhere then stands.
   */
  saveIfUnchanged(
    content: SessionContent,
    id: string,
    baseVersion: number,
    keepsName = false,
  ): SessionSummary & { conflict?: true } {
    return this.#storage.write((records) => {
      const present = records.sessions.summary(id);
      if (present && present.version !== baseVersion) return { ...present, conflict: true };
      return put(records, present && keepsName ? { ...content, name: present.name } : content, id);
    });
  }

  /**
   * Saves under exactly this name. What had it becomes an earlier version, and also a deleted session, so that
   * `restore` can bring it back beside the new one.
   */
  saveAs(content: SessionContent): SessionSummary & { replaced: boolean } {
    return this.#storage.write((records) => {
      const { sessions } = records;
      const id = sessions.idNamed(cleanName(content.name));
      if (id === undefined) return { ...put(records, content), replaced: false };
      sessions.copyAsDeleted(id, crypto.randomUUID(), Date.now());
      sessions.dropDeletedBefore(Date.now() - keptAfterDeletionMs);
      put(records, content, id);
      if (content.notes) sessions.update(id, { notes: content.notes });
      return { ...found(sessions.summary(id)), replaced: true };
    });
  }

  /** Adds a session from outside, unless the very same one is here: opening a file twice makes no twin. */
  adopt(content: SessionContent): SessionSummary {
    const exported = ({ spec, view }: Pick<Work, 'spec' | 'view'>): string =>
      textOf({ spec: withoutFolders(spec), view: withoutFolders(view) });
    return this.#storage.write((records) => {
      const name = cleanName(content.name);
      // Checks the depth, which `withoutFolders` relies on.
      textOf(content);
      const twin = records.sessions
        .withResult(content)
        .filter((other) => other.name === name || stemOf(other.name) === name)
        .find((other) => other.notes === content.notes && exported(other) === exported(content));
      return twin ? found(records.sessions.summary(twin.id)) : put(records, content);
    });
  }

  /** The present version, then the earlier ones from the newest. */
  versions(id: string): (VersionSummary & Pick<Session, 'thumbnail'>)[] {
    return this.#storage.read(({ sessions, versions }) => {
      const { version, name, app, description, updatedAt } = found(sessions.summary(id));
      const contents = versions.contents(id);
      return [
        { version, name, app, description, savedAt: updatedAt, thumbnail: sessions.thumbnail(id) },
        ...versions.summaries(id).map((old) => ({ ...old, thumbnail: versions.thumbnail(id, old.version) })),
      ].map((each, index) => ({
        ...each,
        changes: contents[index + 1] && describeChanges(contents[index + 1], contents[index]),
      }));
    });
  }

  /** Saves an earlier version as the newest, so the one that it replaces is kept too. Name and notes stay. */
  restoreVersion(id: string, version: number): SessionSummary {
    return this.#storage.write((records) => {
      const present = found(records.sessions.summary(id));
      if (version === present.version) return present;
      const content = records.versions.get(id, version);
      if (content) return put(records, { ...content, name: present.name }, id);
      const kept = [present, ...records.versions.summaries(id)].map((each) => each.version);
      throw new InputError(
        `${quote(present.name)} has no version ${version}. It has ${kept.reverse().join(', ')}.`,
        'version',
      );
    });
  }

  rename(id: string, wanted: string): SessionSummary {
    const name = cleanName(wanted);
    return this.#storage.write(({ sessions, drafts }) => {
      if ((sessions.idNamed(name) ?? id) !== id)
        throw new InputError(`Another session is already named ${quote(name)}.`, 'name');
      sessions.update(id, { name });
      drafts.rename(id, name);
      return found(sessions.summary(id));
    });
  }

  setNotes(id: string, notes: string): SessionSummary {
    return this.#storage.write(({ sessions }) => {
      sessions.update(id, { notes: checkNotes(notes) });
      return found(sessions.summary(id));
    });
  }

  duplicate(id: string): SessionSummary {
    return this.#storage.write((records) => put(records, found(records.sessions.get(id))));
  }

  /** It can be restored for 30 days. */
  delete(id: string): void {
    this.#storage.write(({ sessions }) => trash(sessions, id));
  }

  /** The session most recently deleted under this name. */
  deletedIdOf(name: string): string {
    const id = this.#storage.read(({ sessions }) => sessions.deletedIdNamed(cleanName(name)));
    if (id === undefined) throw new InputError(`No deleted session is named ${quote(name)}.`, 'name');
    return id;
  }

  restore(id: string): SessionSummary {
    return this.#storage.write(({ sessions }) => {
      const name = freeName(sessions, found(sessions.summary(id)).name, id);
      sessions.update(id, { name });
      sessions.setDeleted(id, undefined);
      return found(sessions.summary(id));
    });
  }
}
