import { InputError, quote } from '../../engine/spec/input-error.ts';
import { didYouMean } from '../../engine/spec/suggest.ts';
import type { Connection } from '../../main/store/connection.ts';
import * as rows from '../../main/store/session-rows.ts';
import { checkNotes, cleanName, type Session, type SessionContent, type SessionSummary } from './session.ts';

/** Search ignores case and accents. */
const fold = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

/** The library of saved sessions. Names are unique in it, since the CLI finds sessions by name. */
export class Sessions {
  readonly #connection: Connection;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  /** Newest first. Every word of `search` must occur in the name, the notes, the app or the description. */
  list(search = ''): SessionSummary[] {
    const words = fold(search).split(/\s+/);
    return this.#connection.read(rows.selectSummaries).filter(({ name, notes, app, description }) => {
      const text = fold([name, notes, app, description].join('\n'));
      return words.every((word) => text.includes(word));
    });
  }

  thumbnails(ids: readonly string[]): (string | undefined)[] {
    return this.#connection.read((db) => {
      const query = db
        .prepare<[string], string | null>('SELECT thumbnail FROM sessions WHERE id = ?')
        .pluck();
      return ids.map((id) => query.get(id) ?? undefined);
    });
  }

  get(id: string): Session {
    return this.#connection.read((db) => rows.selectSession(db, id));
  }

  idOf(name: string): string {
    const id = this.#connection.read((db) => rows.idNamed(db, cleanName(name)));
    if (id !== undefined) return id;
    const names = this.list().map((session) => session.name);
    throw new InputError(`No session is named ${quote(name)}.${didYouMean(name, names)}`, 'name');
  }

  /** Saves over the session `id`, or adds one. A name that is taken gets a number. */
  save(content: SessionContent, id?: string): SessionSummary {
    return this.#connection.write((db) => rows.upsertSession(db, content, id));
  }

  /** Saves under exactly this name. A session that had it is deleted, and passes on its notes. */
  saveAs(content: SessionContent): SessionSummary & { replaced: boolean } {
    return this.#connection.write((db) => {
      const oldId = rows.idNamed(db, cleanName(content.name));
      const notes = content.notes || (oldId ? rows.selectSummary(db, oldId).notes : '');
      if (oldId) rows.trashSession(db, oldId);
      return { ...rows.upsertSession(db, { ...content, notes }), replaced: oldId !== undefined };
    });
  }

  /** Adds a session from outside, unless the very same one is here: opening a file twice makes no twin. */
  adopt(content: SessionContent): SessionSummary {
    return this.#connection.write((db) => {
      const twin = rows.twinOf(db, content);
      return twin ? rows.selectSummary(db, twin) : rows.upsertSession(db, content);
    });
  }

  rename(id: string, wanted: string): SessionSummary {
    const name = cleanName(wanted);
    return this.#connection.write((db) => {
      if ((rows.idNamed(db, name) ?? id) !== id)
        throw new InputError(`Another session is already named ${quote(name)}.`, 'name');
      db.prepare('UPDATE sessions SET name = ? WHERE id = ?').run(name, id);
      db.prepare('UPDATE drafts SET name = ? WHERE session_id = ?').run(name, id);
      return rows.selectSummary(db, id);
    });
  }

  setNotes(id: string, notes: string): SessionSummary {
    return this.#connection.write((db) => {
      db.prepare('UPDATE sessions SET notes = ? WHERE id = ?').run(checkNotes(notes), id);
      return rows.selectSummary(db, id);
    });
  }

  duplicate(id: string): SessionSummary {
    return this.#connection.write((db) => rows.upsertSession(db, rows.selectSession(db, id)));
  }

  /** It can be restored for 30 days. */
  delete(id: string): void {
    this.#connection.write((db) => rows.trashSession(db, id));
  }

  /** The session most recently deleted under this name. */
  deletedIdOf(name: string): string {
    const query = `SELECT id FROM sessions WHERE name = ? AND deleted_at IS NOT NULL
                   ORDER BY deleted_at DESC, rowid DESC`;
    const id = this.#connection.read((db) =>
      db.prepare<[string], string>(query).pluck().get(cleanName(name)),
    );
    if (id === undefined) throw new InputError(`No deleted session is named ${quote(name)}.`, 'name');
    return id;
  }

  restore(id: string): SessionSummary {
    return this.#connection.write((db) => {
      const name = rows.freeName(db, rows.selectSummary(db, id).name, id);
      db.prepare('UPDATE sessions SET name = ?, deleted_at = NULL WHERE id = ?').run(name, id);
      return rows.selectSummary(db, id);
    });
  }
}
