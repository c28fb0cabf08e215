import { statSync } from 'node:fs';
import path from 'node:path';
import type { Database } from 'better-sqlite3';
import { messageOf } from '../../engine/spec/input-error.ts';
import { salvage, setAside } from './recovery.ts';
import { checkVersion } from './schema.ts';
import { openDatabase, openSnapshot } from './sqlite.ts';
import { explain, isDamage, isDiskFault } from './store-error.ts';

type Work<T> = (db: Database) => T;

function identityOf(file: string): bigint | undefined {
  return statSync(file, { bigint: true, throwIfNoEntry: false })?.ino;
}

/** Opens the database on first use, and again after a fault, so that a cured disk needs no restart. */
export class Connection {
  /** What the user should hear of: a damaged store that was set aside. */
  readonly notices: string[] = [];
  readonly #file: string;
  readonly #migrations: readonly string[];
  #db: Database | undefined;
  #identity: bigint | undefined;

  constructor(file: string, migrations: readonly string[]) {
    this.#file = file;
    this.#migrations = migrations;
  }

  read<T>(work: Work<T>): T {
    return this.#explained(() => {
      try {
        return this.#recovering((db) => this.#transaction(db, work).deferred());
      } catch (error) {
        if (!isDiskFault(error) || !this.#isWhollyInOneFile()) throw error;
        this.close();
        const snapshot = openSnapshot(this.#file, this.#migrations);
        try {
          return this.#transaction(snapshot, work).deferred();
        } finally {
          snapshot.close();
        }
      }
    });
  }

  /** Returns once the change is on the disk. */
  write<T>(work: Work<T>): T {
    return this.#write('FULL', work);
  }

  /** For frequent, small changes: they outlive a crash, but a power cut may undo the last few. */
  writeLightly<T>(work: Work<T>): T {
    return this.#write('NORMAL', work);
  }

  close(): void {
    this.#db?.close();
    this.#db = undefined;
  }

  #write<T>(synchronous: 'FULL' | 'NORMAL', work: Work<T>): T {
    return this.#explained(() =>
      this.#recovering((db) => {
        db.pragma(`synchronous = ${synchronous}`);
        return this.#transaction(db, work).immediate();
      }),
    );
  }

  #transaction<T>(db: Database, work: Work<T>) {
    return db.transaction(() => {
      // A newer release may have migrated the store since it was opened.
      checkVersion(db, this.#migrations.length);
      return work(db);
    });
  }

  #isWhollyInOneFile(): boolean {
    const size = (file: string): number => statSync(file, { throwIfNoEntry: false })?.size ?? 0;
    return size(this.#file) > 0 && size(`${this.#file}-wal`) === 0;
  }

  #open(): Database {
    // Another process may have set the file aside: a save must not follow it there.
    if (this.#db && identityOf(this.#file) === this.#identity) return this.#db;
    this.close();
    this.#identity = identityOf(this.#file);
    this.#db = openDatabase(this.#file, this.#migrations);
    this.#identity = identityOf(this.#file);
    return this.#db;
  }

  #recovering<T>(work: Work<T>): T {
    try {
      return work(this.#open());
    } catch (error) {
      if (!isDamage(error)) throw error;
      this.close();
      if (identityOf(this.#file) === this.#identity) this.#replaceDamaged(messageOf(error));
      return work(this.#open());
    }
  }

  #replaceDamaged(reason: string): void {
    const moved = setAside(this.#file);
    const count = salvage(moved, this.#open());
    this.notices.push(
      `The session store was damaged (${reason}), so it was set aside as ${moved} and a new one started. ` +
        `${count === 1 ? '1 session was' : `${count || 'No'} sessions were`} recovered.`,
    );
  }

  #explained<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (isDiskFault(error)) this.close();
      throw explain(error, path.dirname(this.#file));
    }
  }
}
