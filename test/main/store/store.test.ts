import Database from 'better-sqlite3';
import { afterEach, expect, test, vi } from 'vitest';
import { dataFolder } from '../../../main/store/data-folder.ts';
import { storeFile, type Store } from '../../../main/store/store.ts';
import { content, testStore } from './support.ts';

afterEach(() => void vi.useRealTimers());

const namesIn = (store: Store, search?: string) => store.sessions.list(search).map(({ name }) => name);
const data = Buffer.from([1, 2, 3]);

function blobCount(store: Store) {
  const db = new Database(storeFile(store.folder));
  const count = db.prepare('SELECT count(*) FROM blobs').pluck().get();
  db.close();
  return count;
}

test("the data folder is the platform's, unless MEANDER_DATA_DIR moves it", () => {
  expect(dataFolder({}, 'linux', '/home/a')).toBe('/home/a/.config/Meander');
  expect(dataFolder({ XDG_CONFIG_HOME: '/x' }, 'linux', '/home/a')).toBe('/x/Meander');
  expect(dataFolder({ XDG_CONFIG_HOME: 'x' }, 'linux', '/home/a')).toBe('/home/a/.config/Meander');
  expect(dataFolder({}, 'darwin', '/Users/a')).toBe('/Users/a/Library/Application Support/Meander');
  expect(dataFolder({ APPDATA: 'D:\\Roaming' }, 'win32', 'C:\\a')).toBe('D:\\Roaming\\Meander');
  expect(dataFolder({ MEANDER_DATA_DIR: '.' })).toBe(process.cwd());
});

test('a session comes back whole after a restart', () => {
  const first = testStore();
  const saved = content(`Ünï "'; DROP TABLE sessions; -- 🎲`, {
    data,
    digest: 'ab',
    thumbnail: '<svg/>',
    notes: 'a\nb',
  });
  const { id } = first.sessions.save(saved);
  first.close();
  expect(testStore(first.folder).sessions.get(id)).toEqual({ ...saved, id, version: 1 });
});

test('saving over a session keeps its notes, and a name that is taken gets a number', () => {
  const store = testStore();
  const { id } = store.sessions.save(content('a', { notes: 'kept' }));
  expect(store.sessions.save(content('a', { spec: { seed: 2 } }), id)).toMatchObject({
    name: 'a',
    notes: 'kept',
  });
  expect(store.sessions.get(id).spec).toEqual({ seed: 2 });
  const second = store.sessions.save(content('a'));
  expect([second.name, store.sessions.duplicate(second.id).name]).toEqual(['a (2)', 'a (3)']);
  expect(() => store.sessions.rename(second.id, ' a ')).toThrow('already named "a"');

  const longest = 'x'.repeat(200);
  store.sessions.save(content(longest));
  expect(store.sessions.save(content(longest)).name).toBe(`${'x'.repeat(196)} (2)`);
});

test('names hold no control codes, and are neither empty nor endless', () => {
  const { sessions } = testStore();
  expect(sessions.save(content('a\x1b[2J\nb\u202e')).name).toBe('a [2J b');
  for (const name of ['', ' \t', 'x'.repeat(201)])
    expect(() => sessions.save(content(name))).toThrow('1 to 200');
});

test('search needs every word, and ignores case, accents and SQL wildcards', () => {
  const store = testStore();
  store.sessions.save(content('Lévy flights', { notes: 'for Tuesday' }));
  store.sessions.save(
    content('100% up', { spec: { type: 'market', model: 'gbm', seed: 'abc' }, app: 'market-charts' }),
  );
  expect(namesIn(store, 'LEVY tuesday')).toEqual(['Lévy flights']);
  expect(namesIn(store, 'gbm abc')).toEqual(['100% up']);
  expect(namesIn(store, '%')).toEqual(['100% up']);
  expect(namesIn(store, 'levy gbm')).toEqual([]);
});

test('a deleted session can be restored, even once its name is taken again', () => {
  const store = testStore();
  const { id } = store.sessions.save(content('a', { data }));
  store.sessions.delete(id);
  expect(() => store.sessions.get(id)).toThrow('no longer in the library');
  store.sessions.save(content('a'));
  expect(store.sessions.restore(id).name).toBe('a (2)');
  expect(store.sessions.get(id).data).toEqual(data);
});

test('data is stored once, and goes 30 days after the last session that holds it', () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  const store = testStore();
  const { id } = store.sessions.save(content('a', { data }));
  const copy = store.sessions.duplicate(id);
  for (const doomed of [id, copy.id]) store.sessions.delete(doomed);
  const deleteAnotherAfter = (days: number) => {
    vi.setSystemTime(Date.now() + days * 86_400_000);
    store.sessions.delete(store.sessions.save(content('other')).id);
  };
  deleteAnotherAfter(29);
  expect(blobCount(store)).toBe(1);
  deleteAnotherAfter(2);
  expect(blobCount(store)).toBe(0);
  expect(() => store.sessions.restore(id)).toThrow('no longer in the library');
});

test("a draft follows its session's renaming, and outlives its deletion", () => {
  const store = testStore();
  const { id } = store.sessions.save(content('a', { data }));
  const draft = {
    app: 'walk-explorer',
    tab: 'one',
    name: 'a',
    sessionId: id,
    spec: { seed: 5 },
    view: [1],
    dirty: true,
    data,
  };
  store.drafts.put(draft);
  store.sessions.rename(id, 'b');
  expect(testStore(store.folder).drafts.get(draft.app)).toEqual({ ...draft, name: 'b' });
  store.sessions.delete(id);
  expect(store.drafts.get(draft.app)).toEqual({ ...draft, name: 'b', sessionId: undefined });
  expect(store.drafts.get('grid-fractal')).toBeUndefined();
});
