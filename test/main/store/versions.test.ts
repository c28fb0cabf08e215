import { readdirSync } from 'node:fs';
import Database from 'better-sqlite3';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { hashOf } from '../../../main/store/blobs.ts';
import { storeFile } from '../../../main/store/store.ts';
import { maxCleanDrafts, maxUnsavedDrafts } from '../../../service/sessions/drafts.ts';
import { readSessionFile, writeSessionFile } from '../../../service/sessions/session-file.ts';
import { content, copyOfFixture, testStore } from './support.ts';

afterEach(() => void vi.useRealTimers());

const seeded = (seed: number) => content('a', { spec: { seed }, data: Buffer.from([seed]) });
const app = 'walk-explorer';
const draft = (tab: string, dirty = true) => ({
  app,
  tab,
  name: tab,
  spec: { seed: tab },
  view: null,
  dirty,
});

function rowsOf(folder: string, query: string) {
  const db = new Database(storeFile(folder));
  const rows = db.prepare(query).all();
  db.close();
  return rows;
}

describe('versions', () => {
  test.each(['save', 'saveAs'] as const)('%s keeps the last 20, each with its data', (save) => {
    const { sessions, folder } = testStore();
    const { id } = sessions.save(seeded(1));
    for (let seed = 2; seed <= 25; seed++) sessions[save](seeded(seed), id);
    expect(sessions.versions(id).map(({ description }) => description)).toEqual(
      Array.from({ length: 21 }, (_, index) => `seed ${25 - index}`),
    );
    if (save === 'save') expect(rowsOf(folder, 'SELECT hash FROM blobs')).toHaveLength(21);
    expect(() => sessions.restoreVersion(id, 4)).toThrow('no version 4');
    sessions.rename(id, 'b');
    sessions.setNotes(id, 'mine');
    sessions.restoreVersion(id, 5);
    expect(sessions.get(id)).toMatchObject({ ...seeded(5), name: 'b', notes: 'mine', version: 26 });
    sessions.restoreVersion(id, 25);
    expect(sessions.get(id).data).toEqual(seeded(25).data);
  });

  test('each says how it differs from the one before', () => {
    const { sessions } = testStore();
    const stocks = (startPrice: number) => [{ symbol: 'A' }, { symbol: 'B', startPrice }];
    const { id } = sessions.save(content('a', { spec: { stocks: stocks(1) }, view: { script: 'a' } }));
    for (const work of [
      { spec: { stocks: stocks(2) }, view: { script: 'b' } },
      { spec: { stocks: stocks(2), from: '2020' }, view: { script: 'b' } },
      { spec: { stocks: [], bars: 5 }, view: { script: 'b' } },
      { spec: { stocks: [], bars: 5 }, view: { script: 'b' }, data: Buffer.from('other') },
    ])
      sessions.save(content('a', work), id);
    expect(sessions.versions(id).map(({ changes }) => changes)).toEqual([
      'data set',
      'stocks changed, …',
      'from set',
      'start price 1 → 2, script changed',
      undefined,
    ]);
  });

  test('a save that changes nothing pushes no version out', () => {
    const { sessions } = testStore();
    const { id } = sessions.save(seeded(1));
    for (let count = 0; count < 22; count++) sessions.save(seeded(2), id);
    expect(sessions.versions(id).map(({ version }) => version)).toEqual([2, 1]);
  });

  test('they come back with a deleted session, and go with it after 30 days', () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    const { sessions, folder } = testStore();
    const { id } = sessions.save(seeded(1));
    sessions.save(seeded(2), id);
    sessions.delete(id);
    sessions.restore(id);
    expect(sessions.versions(id)).toHaveLength(2);
    sessions.delete(id);
    vi.setSystemTime(Date.now() + 31 * 86_400_000);
    sessions.delete(sessions.save(content('other')).id);
    expect(rowsOf(folder, 'SELECT version FROM versions UNION ALL SELECT hash FROM blobs')).toEqual([]);
  });

  test('a save is held back once another process has saved over the session', () => {
    const { sessions, folder } = testStore();
    const { id, version } = sessions.save(seeded(1));
    sessions.setNotes(id, 'Notes are no conflict.');
    expect(sessions.saveIfUnchanged(seeded(2), id, version)).not.toHaveProperty('conflict');
    testStore(folder).sessions.saveAs(seeded(3));
    expect(sessions.saveIfUnchanged(seeded(4), id, 2)).toMatchObject({ conflict: true, version: 3 });
    expect(sessions.get(id).spec).toEqual({ seed: 3 });
  });
});

describe('drafts', () => {
  test('each tab has its own, which can be handed on, and a caller with no tab gets the newest', () => {
    const { drafts } = testStore();
    for (const tab of ['a', 'b', 'a']) drafts.put(draft(tab));
    expect([drafts.get(app, 'b')?.name, drafts.get(app)?.name]).toEqual(['b', 'a']);
    drafts.move(app, 'b', 'c');
    drafts.discard(app, 'a');
    expect(drafts.list()).toMatchObject([{ tab: 'c', name: 'b', dirty: true }]);
  });

  test('their number is bounded, and unsaved work past the bound becomes a session', () => {
    const { drafts, sessions } = testStore();
    for (let index = 0; index <= maxUnsavedDrafts; index++) {
      drafts.put(draft(`work${index}`));
      drafts.put(draft(`clean${index}`, false));
    }
    expect(drafts.list()).toHaveLength(maxUnsavedDrafts + maxCleanDrafts);
    expect(sessions.list()).toMatchObject([{ name: 'work0 (unsaved work)', description: 'seed work0' }]);
  });
});

describe('released stores', () => {
  test('version 1 migrates with every row as it was, after a backup', () => {
    const folder = copyOfFixture(1);
    const everything = () =>
      ['sessions', 'drafts', 'blobs', 'settings'].map((table) => rowsOf(folder, `SELECT * FROM ${table}`));
    const before = everything();
    expect(before.slice(0, 3).map((rows) => rows.length)).toEqual([5, 1, 1]);
    const { sessions, drafts, notices } = testStore(folder);
    expect(drafts.list()).toMatchObject([{ app: 'grid-fractal', name: 'Unsaved', dirty: true }]);
    expect(everything()).toMatchObject(before);
    expect([rowsOf(folder, 'PRAGMA user_version'), notices]).toEqual([[{ user_version: 2 }], []]);
    expect(readdirSync(folder)).toContain('sessions.db.v1.backup');

    const id = sessions.idOf('Prices');
    const { data } = sessions.get(id);
    sessions.saveIfUnchanged(content('Prices'), id, 1);
    sessions.restoreVersion(id, 1);
    expect(sessions.get(id).data).toEqual(data);
  });

  const damaged = (schema: number) => {
    const folder = copyOfFixture(schema);
    rowsOf(folder, `UPDATE sessions SET spec = '{"ty' WHERE name = 'Walk' RETURNING id`);
    return folder;
  };

  test('a damaged version 1 gives its other sessions and its drafts to a store of today', () => {
    const { sessions, drafts, notices } = testStore(damaged(1));
    expect(
      sessions
        .list()
        .map(({ name }) => name)
        .sort(),
    ).toEqual(['Grid', 'Market', 'Prices']);
    expect(drafts.get('grid-fractal')).toMatchObject({ name: 'Unsaved', spec: { seed: 9 } });
    expect(notices).toHaveLength(1);
  });

  test.each([
    ['intact', copyOfFixture, ['Walk', 'Prices']],
    ['damaged', damaged, ['Prices']],
  ])('version 2, %s, opens with its versions and the drafts of two tabs', (_, folderOf, names) => {
    const { sessions, drafts } = testStore(folderOf(2));
    expect(sessions.list().map(({ name }) => name)).toEqual(names);
    const id = sessions.idOf('Prices');
    expect(drafts.list().map(({ tab }) => tab)).toEqual(['second', 'first']);
    const newer = sessions.get(id).data;
    expect(drafts.get('market-charts', 'first')).toMatchObject({
      sessionId: id,
      baseVersion: 1,
      data: newer,
    });
    expect(sessions.restoreVersion(id, 1).version).toBe(3);
    expect(sessions.get(id).data).not.toEqual(newer);
  });
});

test.each([
  ['/home/ada/data/a b.csv', 'a b.csv'],
  ['C:\\Users\\ada\\a.csv', 'a.csv'],
  ['../ada/bytes.bin', 'bytes.bin'],
  ['a.csv', 'a.csv'],
])('an export keeps only the name of %s, and opening it makes no twin', (file, name) => {
  const { sessions } = testStore();
  const work = (file: string) => ({
    spec: { type: 'walk', source: 'file', file },
    view: { pinned: { spec: { file } }, script: 'a/b' },
  });
  const { id } = sessions.save(content('a', work(file)));
  const exported = readSessionFile(writeSessionFile(sessions.get(id), hashOf), 'a.meander', hashOf);
  expect(exported).toMatchObject(work(name));
  expect(sessions.adopt(exported).id).toBe(id);
});
