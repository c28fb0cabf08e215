import { chmodSync, copyFileSync, readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import Database from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import { examineStore } from '../../../main/store/examine-store.ts';
import { migrations } from '../../../main/store/schema.ts';
import { storeFile } from '../../../main/store/store.ts';
import { scratchFolder } from '../../support/cli.ts';
import { content, copyOfFixture, filesIn, testStore } from './support.ts';

const pageBytes = 4096;
const draft = { ...content('unsaved'), tab: 'a', dirty: true };

function folderWith(count: number) {
  const store = testStore();
  for (let index = 0; index < count; index++)
    store.sessions.save(content(`s${index}`, { notes: `<${index}>`.padEnd(1500, '.') }));
  store.close();
  return store.folder;
}

function withDatabase<T>(file: string, work: (db: Database.Database) => T) {
  const db = new Database(file);
  try {
    return work(db);
  } finally {
    db.close();
  }
}

function setAsideIn(folder: string) {
  const [name, ...more] = readdirSync(folder).filter((entry) => entry.startsWith('damaged-'));
  expect(more).toEqual([]);
  return readFileSync(storeFile(path.join(folder, name)));
}

describe('a corrupt store', () => {
  const damages: Record<string, (file: string) => void> = {
    'not a database': (file) => writeFileSync(file, 'not a database '.repeat(500)),
    'with a wiped header': (file) => writeFileSync(file, readFileSync(file).fill(0, 0, 100)),
    'cut short': (file) => truncateSync(file, 12 * pageBytes),
    "another program's": (file) => void withDatabase(file, (db) => db.pragma('application_id = 7')),
  };

  test.each(Object.keys(damages))('%s, is set aside byte for byte, and saving goes on', (kind) => {
    const folder = folderWith(20);
    damages[kind](storeFile(folder));
    const damaged = readFileSync(storeFile(folder));
    expect(examineStore(folder).status).toBe('damaged');

    const store = testStore(folder);
    store.sessions.save(content('after'));
    expect(store.sessions.list()[0].name).toBe('after');
    expect(store.notices).toEqual([expect.stringContaining('set aside')]);
    expect(setAsideIn(folder).equals(damaged)).toBe(true);
  });

  test('gives back every session but those on its bad page', () => {
    const folder = folderWith(20);
    const bytes = readFileSync(storeFile(folder));
    const start = Math.floor(bytes.indexOf('<10>') / pageBytes) * pageBytes;
    const lost = bytes.toString('latin1', start, start + pageBytes).match(/<\d+>/g)!;
    writeFileSync(storeFile(folder), bytes.fill(0xff, start, start + pageBytes));

    const store = testStore(folder);
    const kept = store.sessions.list().map(({ notes }) => notes.replace(/\.+$/, ''));
    expect([...kept, ...lost].sort()).toEqual(Array.from({ length: 20 }, (_, index) => `<${index}>`).sort());
    expect(store.notices[0]).toContain(`${kept.length} sessions were recovered`);
  });

  test('gives back the other sessions when the text of one has rotted', () => {
    const folder = folderWith(3);
    withDatabase(storeFile(folder), (db) => db.exec(`UPDATE sessions SET spec = '{"ty' WHERE name = 's1'`));
    expect(
      testStore(folder)
        .sessions.list()
        .map(({ name }) => name),
    ).toEqual(['s2', 's0']);
    expect(setAsideIn(folder).includes('{"ty')).toBe(true);
  });

  test.skipIf(process.platform === 'win32')('that another process set aside gets no more saves', () => {
    const folder = folderWith(1);
    const app = testStore(folder);
    app.sessions.list();
    withDatabase(storeFile(folder), (db) => db.pragma('application_id = 7'));
    const cli = testStore(folder);
    cli.sessions.save(content('from the CLI'));
    app.sessions.save(content('from the app'));
    expect(cli.sessions.list().map(({ name }) => name)).toEqual(['from the app', 'from the CLI', 's0']);
    setAsideIn(folder);
  });
});

describe('a store from a newer release', () => {
  const newer = [...migrations, 'ALTER TABLE sessions ADD COLUMN tags TEXT'];

  test('is refused and left untouched, while drafts go on in memory', () => {
    const folder = folderWith(1);
    withDatabase(storeFile(folder), (db) => db.pragma('user_version = 99'));
    const before = filesIn(folder);

    const store = testStore(folder);
    expect(() => store.sessions.list()).toThrow(/newer release.*version 99/);
    expect(() => store.sessions.save(content('x'))).toThrow(/newer release/);
    expect(store.drafts.put(draft)).toMatch(/newer release/);
    expect(store.drafts.get(draft.app)).toMatchObject(draft);
    store.settings.set('lastPage', '/');
    expect(examineStore(folder).problem).toMatch(/newer release/);
    store.close();
    expect(filesIn(folder)).toEqual(before);
  });

  test('keeps the log that the newer release left when it crashed', () => {
    const source = testStore(undefined, newer);
    source.sessions.save(content('x'));
    const folder = scratchFolder();
    for (const suffix of ['', '-wal'])
      copyFileSync(storeFile(source.folder) + suffix, storeFile(folder) + suffix);
    const before = filesIn(folder);
    expect(() => testStore(folder).sessions.list()).toThrow(/newer release/);
    expect(filesIn(folder)).toMatchObject(before);
  });

  test('is refused even when it was migrated while this release had it open', () => {
    const old = testStore();
    old.sessions.list();
    testStore(old.folder, newer).sessions.list();
    expect(() => old.sessions.save(content('x'))).toThrow(/newer release/);
  });
});

describe('a migration', () => {
  const backupIn = (folder: string) =>
    path.join(
      folder,
      readdirSync(folder).find((name) => name.endsWith('.backup'))!,
    );
  const namesIn = (file: string) =>
    withDatabase(file, (db) => db.prepare('SELECT name FROM sessions').pluck().all());

  test('takes a backup first', () => {
    const folder = folderWith(1);
    const store = testStore(folder, [...migrations, 'UPDATE sessions SET name = upper(name)']);
    expect(store.sessions.list()[0].name).toBe('S0');
    expect(namesIn(backupIn(folder))).toEqual(['s0']);

    const restored = scratchFolder();
    copyFileSync(backupIn(folder), storeFile(restored));
    expect(testStore(restored).sessions.list()[0].name).toBe('s0');
  });

  test('that fails changes nothing, and leaves one backup however often it is tried', () => {
    const folder = folderWith(1);
    const store = testStore(folder, [...migrations, 'DELETE FROM sessions; SELECT missing FROM sessions']);
    for (let attempt = 0; attempt < 3; attempt++) expect(() => store.sessions.list()).toThrow(/missing/);
    expect(testStore(folder).sessions.list()).toHaveLength(1);
    expect(examineStore(folder).copies).toHaveLength(1);
  });
});

/** Permissions mean nothing to root, so root gives up its rights meanwhile. */
function whileReadOnly(folder: string, work: () => void) {
  const isRoot = process.geteuid!() === 0;
  chmodSync(storeFile(folder), 0o444);
  chmodSync(folder, 0o555);
  if (isRoot) process.seteuid!(65534);
  try {
    work();
  } finally {
    if (isRoot) process.seteuid!(0);
    chmodSync(folder, 0o755);
    chmodSync(storeFile(folder), 0o644);
  }
}

test.skipIf(process.platform === 'win32')(
  'a read-only disk gives a message, can still be read, and needs no restart once cured',
  () => {
    const store = testStore(folderWith(2));
    whileReadOnly(store.folder, () => {
      expect(() => store.sessions.save(content('x'))).toThrow(/read-only/);
      expect(store.sessions.get(store.sessions.idOf('s1')).spec).toEqual(content('').spec);
      expect(store.drafts.put(draft)).toMatch(/read-only/);
      expect(store.drafts.get(draft.app)).toMatchObject(draft);
      expect(store.drafts.flush()).toMatch(/read-only/);
    });
    expect(store.drafts.flush()).toBeUndefined();
    expect(testStore(store.folder).drafts.get(draft.app)?.name).toBe('unsaved');
    expect(store.notices).toEqual([]);
  },
);

test.skipIf(process.platform === 'win32')('a version-1 store on a read-only disk can still be read', () => {
  const store = testStore(copyOfFixture(1));
  whileReadOnly(store.folder, () => {
    expect(store.sessions.versions(store.sessions.idOf('Walk'))).toMatchObject([{ version: 1 }]);
    expect(store.drafts.get('grid-fractal')?.name).toBe('Unsaved');
  });
});

test('a data folder that is a file gives a message', () => {
  const file = path.join(scratchFolder(), 'file');
  writeFileSync(file, '');
  expect(() => testStore(file).sessions.list()).toThrow(/not a folder/);
  expect(() => testStore(path.join(file, 'below')).sessions.save(content('x'))).toThrow(/not a folder/);
});
