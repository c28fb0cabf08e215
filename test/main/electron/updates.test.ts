import { once } from 'node:events';
import { cpSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { packageRoot } from '../../../main/paths.ts';
import { scratchFolder } from '../../support/cli.ts';
import { eventually, launch } from './launch.ts';

/** A copy of the built app with updates switched on, as `npm run dist` would leave it. */
function installedWithFeed(url: string) {
  const root = scratchFolder();
  for (const part of ['package.json', 'dist/node'])
    cpSync(path.join(packageRoot, part), path.join(root, part), { recursive: true });
  for (const part of ['node_modules', 'dist/ui'])
    symlinkSync(path.join(packageRoot, part), path.join(root, part), 'junction');
  const updates = `updates: {enabled: true, provider: generic, generic: {url: '${url.replace('http', 'https')}'}}`;
  writeFileSync(path.join(root, '_shinyelectron.yml'), `app: {name: Meander}\n${updates}`);
  writeFileSync(path.join(root, 'app-update.yml'), `provider: generic\nurl: ${url}`);
  Object.assign(process, { resourcesPath: root });
  vi.stubEnv('APPIMAGE', path.join(root, 'Meander.AppImage'));
  return root;
}

test('with updates on, the real electron-updater reads the feed at start and on request', async () => {
  let newest: string | undefined = '1.1.0';
  const asked: string[] = [];
  const feed = createServer((request, response) => {
    asked.push(request.url!);
    response.writeHead(newest ? 200 : 404).end(`version: ${newest}\nfiles: [{url: a.AppImage, sha512: a}]`);
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void feed.close());
  await once(feed, 'listening');

  const electron = await launch({
    root: installedWithFeed(`http://127.0.0.1:${(feed.address() as AddressInfo).port}/`),
  });
  const expectMessage = (message: string) =>
    eventually(() => expect(electron.dialogs.shown.at(-1)?.message, electron.log).toBe(message));
  await expectMessage('Meander 1.1.0 is available.');
  newest = '1.0.0';
  electron.click('Check for Updates…');
  await expectMessage('Meander is up to date.');
  newest = undefined;
  electron.click('Check for Updates…');
  await expectMessage('The update failed.');
  // The offer was declined, so nothing but the feed was fetched.
  expect(asked).toEqual(Array(3).fill(expect.stringMatching(/^\/latest-linux.*\.yml/)));
});
