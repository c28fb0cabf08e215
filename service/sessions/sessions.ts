import { InputError, quote } from '../../engine/spec/input-error.ts';
import { didYouMean } from '../../engine/spec/suggest.ts';
import {
  checkNotes,
  cleanName,
  limits,
  type Session,
  type SessionContent,
  type SessionSummary,
} from './session.ts';
import { freeName, stemOf } from './names.ts';
import type { SessionRecords, Storage } from './storage.ts';

/** Search ignores case and accents. */
const fold = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

const keptAfterDeletionMs = 30 * 24 * 60 * 60 * 1000;

function found<Value>(value: Value | undefined): Value {
  if (value === undefined) throw new InputError('This session is no longer in the library.');
  return value;
}

function put(
  sessions: SessionRecords,
  content: SessionContent,
  id: string = crypto.randomUUID(),
): SessionSummary {
  const name = freeName(sessions, cleanName(content.name), id);
  const thumbnail =
    content.thumbnail && content.thumbnail.length <= limits.thumbnailCharacters
      ? content.thumbnail
      : undefined;
  sessions.put({ ...content, id, name, thumbnail, notes: checkNotes(content.notes) }, Date.now());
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
    return this.#storage.write(({ sessions }) => put(sessions, content, id));
  }

  /** Saves under exactly this name. A session that had it is deleted, and passes on its notes. */
  saveAs(content: SessionContent): SessionSummary & { replaced: boolean } {
    return this.#storage.write(({ sessions }) => {
      const oldId = sessions.idNamed(cleanName(content.name));
      const notes = content.notes || (oldId ? found(sessions.summary(oldId)).notes : '');
      if (oldId) trash(sessions, oldId);
      return { ...put(sessions, { ...content, notes }), replaced: oldId !== undefined };
    });
  }

  /** Adds a session from outside, unless the very same one is here: opening a file twice makes no twin. */
  adopt(content: SessionContent): SessionSummary {
    return this.#storage.write(({ sessions }) => {
      const name = cleanName(content.name);
      const twin = sessions
        .withContent(content)
        .find((other) => other.name === name || stemOf(other.name) === name);
      return twin ? found(sessions.summary(twin.id)) : put(sessions, content);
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
    return this.#storage.write(({ sessions }) => put(sessions, found(sessions.get(id))));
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
