import { copyFileSync, readFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../engine/spec/input-error.ts';
import { importSession } from '../../../service/sessions/import-session.ts';
import { readSessionFile, writeSessionFile } from '../../../service/sessions/session-file.ts';
import { storeFile } from '../../../main/store/store.ts';
import { meander, scratchFolder } from '../../support/cli.ts';
import { content, testStore } from './support.ts';
import { hashOf } from '../../../main/store/blobs.ts';
import { version } from '../../../main/version.ts';

const fixture = (name: string) => path.join(import.meta.dirname, '../../fixtures/store', name);
const session = content('Lévy', {
  notes: 'a\nb',
  digest: 'ab',
  thumbnail: '<svg/>',
  data: Buffer.from([0, 255, 7]),
});
const text = Buffer.from(writeSessionFile(session, hashOf)).toString();
const withFields = (fields: object) => JSON.stringify({ ...JSON.parse(text), ...fields });

test('a session file reads back the same, also once an editor or a later release has been at it', () => {
  const forms = [
    Buffer.from(text),
    Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`),
    Buffer.from(`\uFEFF${text}`, 'utf16le'),
    Buffer.from(withFields({ tags: ['a'] })),
  ];
  for (const bytes of forms)
    expect(readSessionFile(bytes, 'a.meander', hashOf)).toEqual({
      ...session,
      data: new Uint8Array(session.data!),
    });
});

test.each<[string, string | Buffer, RegExp]>([
  ['empty', '', /not a Meander session file/],
  ['a zip', Buffer.from([0x50, 0x4b, 3, 4, 0, 0x9c]), /not a Meander session file/],
  ['a bare spec', '{"type": "walk"}', /lacks "format"/],
  ['cut short', text.slice(0, -40), /cut short/],
  ['from a newer release', withFields({ version: 2 }), /newer release.*version 2/],
  ['with altered data', text.replace('"AP8H"', '"AP8I"'), /checksum/],
  ['with a bad spec', withFields({ spec: { type: 'walk', model: 'normal', steps: -1 } }), /steps must be/],
  ['with no spec', withFields({ spec: null }), /spec must be/],
  ['for a page that is a path', withFields({ app: '../../x' }), /app must be "walk-explorer"/],
  ['with no name', withFields({ name: ' ' }), /name must be/],
  ['with a huge thumbnail', withFields({ thumbnail: 'x'.repeat(300_000) }), /thumbnail/],
  [
    'with a bottomless view',
    withFields({ view: 0 }).replace('"view":0', `"view":${'['.repeat(1e5)}${']'.repeat(1e5)}`),
    /nested/,
  ],
  ['with millions of values', `[${'[],'.repeat(1.1e6)}0]`, /more than 2000000 values/],
])('a file that is %s is refused by name, and adds nothing', async (_kind, bytes, message) => {
  const store = testStore();
  const error = await importSession(store, Buffer.from(bytes), 'a.meander', version).catch(
    (thrown: unknown) => thrown,
  );
  expect(error).toBeInstanceOf(InputError);
  expect((error as Error).message).toMatch(/^a\.meander /);
  expect((error as Error).message).toMatch(message);
  expect(store.sessions.list()).toEqual([]);
});

test('any JSON in any field is either refused with a message or listed and reopened', async () => {
  const store = testStore();
  const field = fc.constantFrom(...Object.keys(JSON.parse(text)));
  const property = fc.asyncProperty(field, fc.jsonValue({ stringUnit: 'binary' }), async (key, value) => {
    try {
      const { id } = await importSession(
        store,
        Buffer.from(withFields({ [key]: value })),
        'a.meander',
        version,
      );
      expect(store.sessions.get(id).data).toEqual(session.data);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
  expect(store.sessions.list().length).toBeGreaterThan(0);
});

test("an import keeps the engine's own thumbnails, and drops any that is more than plain shapes", async () => {
  const folder = scratchFolder();
  copyFileSync(fixture('version-1.db'), storeFile(folder));
  const { sessions } = testStore(folder);
  const own = sessions.thumbnails(sessions.list().map(({ id }) => id));
  const others = [
    '<script/>',
    '<use href="#a"/>',
    '<image href="data:image/svg+xml,a"/>',
    '<g filter="blur(9px)"/>',
  ];
  const kept = [];
  for (const thumbnail of [...own, ...others.map((inner) => `<svg>${inner}</svg>`)]) {
    const store = testStore();
    const { id } = await importSession(store, Buffer.from(withFields({ thumbnail })), 'a.meander', version);
    kept.push(store.sessions.get(id).thumbnail);
  }
  expect(own).toEqual(Array(4).fill(expect.stringContaining('<svg')));
  expect(kept).toEqual([...own, ...others.map(() => undefined)]);
});

test('an import never replaces a session, and the same file twice makes no twin', async () => {
  const store = testStore();
  store.sessions.save(content('Lévy'));
  for (let time = 0; time < 2; time++) await importSession(store, Buffer.from(text), 'a.meander', version);
  expect(store.sessions.list().map(({ name }) => name)).toEqual(['Lévy (2)', 'Lévy']);
});

test('a version-1 store and session file open, and give the numbers that they recorded', async () => {
  const folder = scratchFolder();
  copyFileSync(fixture('version-1.db'), storeFile(folder));
  const store = testStore(folder);
  expect(store.drafts.get('grid-fractal')).toMatchObject({ name: 'Unsaved', dirty: true, spec: { seed: 9 } });
  expect(store.sessions.restore(store.sessions.deletedIdOf('Deleted')).notes).toBe('Gone, but kept.');
  store.sessions.delete(store.sessions.idOf('Deleted'));
  await importSession(store, readFileSync(fixture('version-1.meander')), 'version-1.meander', version);

  const sessions = store.sessions.list().map(({ id }) => store.sessions.get(id));
  expect(sessions.map(({ name }) => name).sort()).toEqual([
    'Grid',
    'Market',
    'Prices',
    'Shared prices',
    'Walk',
  ]);
  for (const { name, digest } of sessions) {
    expect(digest).toHaveLength(64);
    const { status, stderr } = meander(['sessions', 'run', name, '--workers', '0'], {
      env: { MEANDER_DATA_DIR: folder },
    });
    expect([name, status, stderr.includes('differ')]).toEqual([name, 0, false]);
  }
});
