import type { Connection } from './connection.ts';
import { StoreError } from '../../service/sessions/storage.ts';

type SettingKey = 'dialogFolder' | 'lastPage' | 'windowState';

/** Small conveniences as JSON. Losing one costs no work, so a store that fails is not an error here. */
export class Settings {
  readonly #connection: Connection;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  get(key: SettingKey): unknown {
    try {
      const text = this.#connection.read((db) =>
        db.prepare<[string], string>('SELECT value FROM settings WHERE key = ?').pluck().get(key),
      );
      return text === undefined ? undefined : JSON.parse(text);
    } catch (error) {
      if (error instanceof StoreError || error instanceof SyntaxError) return undefined;
      throw error;
    }
  }

  set(key: SettingKey, value: unknown): void {
    try {
      this.#connection.writeLightly((db) =>
        db.prepare('REPLACE INTO settings VALUES (?, ?)').run(key, JSON.stringify(value)),
      );
    } catch (error) {
      if (!(error instanceof StoreError)) throw error;
    }
  }
}
