import { symlinkSync } from 'node:fs';
import { get } from 'node:http';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { serveStaticSite } from '../../../main/guests/static-site.ts';
import { folderWith } from '../../support/guests.ts';

const suite = folderWith({
  'private.txt': 'private',
  'site/index.html': 'home',
  'site/edit/index.html': 'editor',
  'site/R.wasm': '0123456789',
  'site/50% é #1.txt': 'odd name',
  'site/.Renviron': 'private',
});
symlinkSync(suite, path.join(suite, 'site/link'), 'junction');
const site = await serveStaticSite(path.join(suite, 'site'));
afterAll(site.close);

const statusOf = (urlPath: string, headers = {}) =>
  new Promise((resolve) =>
    get({ host: '127.0.0.1', port: site.port, path: urlPath, headers }, (response) =>
      resolve(response.resume().statusCode),
    ),
  );

test('pages, folders, odd names and byte ranges are served', async () => {
  expect(await (await fetch(site.origin)).text()).toBe('home');
  expect(await (await fetch(`${site.origin}/${encodeURIComponent('50% é #1.txt')}`)).text()).toBe('odd name');
  const editor = await fetch(`${site.origin}/edit?a=1`);
  expect([editor.url, await editor.text()]).toEqual([`${site.origin}/edit/?a=1`, 'editor']);
  const part = await fetch(`${site.origin}/R.wasm`, { headers: { range: 'bytes=2-4' } });
  expect([part.headers.get('content-type'), await part.text()]).toEqual(['application/wasm', '234']);
});

test.each(['/../private.txt', '/..%2Fprivate.txt', '/link/private.txt', '/.Renviron', '/%00', '/gone'])(
  '%s is not served',
  async (urlPath) => expect(await statusOf(urlPath)).toBe(404),
);

test('a request for another host name is refused', async () => {
  expect(await statusOf('/', { host: `example.test:${site.port}` })).toBe(403);
});

test('a site gets its origin again, and another while that is busy', async () => {
  const folder = folderWith({ 'index.html': '' });
  const [first, second] = [await serveStaticSite(folder), await serveStaticSite(folder)];
  await Promise.all([first.close(), second.close()]);
  const third = await serveStaticSite(folder);
  await third.close();
  expect([second.port === first.port, third.port === first.port]).toEqual([false, true]);
});
