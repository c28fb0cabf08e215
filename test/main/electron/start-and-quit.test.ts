import { existsSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../support/cli.ts';
import { eventually, launch, load, savedWalk, sessionFixture } from './launch.ts';
import { emitCancellable } from './stand-in/rules.ts';
import { StandIn } from './stand-in/stand-in.ts';

const draft = { ...savedWalk, name: 'unsaved', dirty: true };
const sessionPage = /^\/apps\/[\w-]+\/\?session=/;

test('the stand-in objects to calls that are out of order or unknown', () => {
  const electron = new StandIn({});
  const { protocol, screen, app } = electron.module;
  expect(() => protocol.handle('x', () => new Response())).toThrow('after the app is ready');
  expect(() => screen.getAllDisplays()).toThrow('after the app is ready');
  electron.ready();
  expect(() => protocol.registerSchemesAsPrivileged([])).toThrow('before the app is ready');
  expect(() => app.relaunch()).toThrow('not modelled');
  expect(electron.rules.breaches).toHaveLength(4);
});

test.each(['linux', 'win32', 'darwin'] as const)(
  'starts on %s with a sandboxed launcher',
  async (platform) => {
    const electron = await launch({ platform });
    const { window } = electron;
    expect(electron.schemes).toEqual([
      {
        scheme: 'meander',
        privileges: { standard: true, secure: true, supportFetchAPI: true, stream: true },
      },
    ]);
    expect(window.options.webPreferences).toMatchObject({
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
    });
    expect(window.url).toBe('meander://app/');
    expect(window.response!.status).toBe(200);
    expect(window.response!.headers.get('content-security-policy')).toContain("script-src 'self';");
    expect(Object.keys(window.page!.globals.meander!)).toEqual(['onCommand']);
    expect(electron.userData).toBe(path.join(electron.dataFolder, 'chromium'));
    expect(electron.log).toMatch(/^\S+ Meander \S+ starts on .*\n$/);
  },
);

test('shows the window only once it is painted, on the colour of the theme', async () => {
  const electron = await launch({ isDark: true });
  const { window } = electron;
  expect([window.options.show, window.state.shown]).toEqual([false, true]);
  expect(window.background).toMatch(/^#[01]/);
  electron.machine.isDark = false;
  electron.module.nativeTheme.emit('updated');
  expect(window.background).toMatch(/^#[ef]/);
});

test('quitting waits for the draft, and the next start returns to the page and the bounds', async () => {
  const first = await launch();
  await first.navigating(() => first.click('Walk Explorer'));
  first.window.bounds = { x: 30, y: 40, width: 1000, height: 700 };
  first.window.state.maximized = true;
  first.window.page!.globals.meander!.onCommand(async () => {
    await setTimeout(50);
    await first.call('drafts.put', draft);
  });
  await first.quit();
  expect(existsSync(path.join(first.dataFolder, 'sessions.db-wal'))).toBe(false);

  const second = await launch({ dataFolder: first.dataFolder });
  expect(second.pathname).toBe('/apps/walk-explorer/');
  expect(await second.call('drafts.get', draft)).toMatchObject(draft);
  expect(second.window.bounds).toEqual(first.window.bounds);
  expect(second.window.state.maximized).toBe(true);
});

test('a window on a monitor that is unplugged comes back, at once or at the next start', async () => {
  const workAreas = [0, 1920].map((x) => ({ x, y: 0, width: 1920, height: 1040 }));
  const onSecond = { x: 2000, y: 100, width: 1000, height: 700 };
  const centred = { x: 460, y: 170, width: 1000, height: 700 };
  const first = await launch({ workAreas });
  first.window.bounds = onSecond;
  workAreas.pop();
  first.module.screen.emit('display-removed');
  expect(first.window.bounds).toEqual(centred);

  first.window.bounds = onSecond;
  await first.quit();
  expect((await launch({ dataFolder: first.dataFolder, workAreas })).window.bounds).toEqual(centred);
});

test('starts where nothing can be stored, and asks before it drops unsaved work', async () => {
  const dataFolder = path.join(scratchFolder(), 'a file');
  writeFileSync(dataFolder, '');
  const electron = await launch({ dataFolder });
  expect((await electron.call('drafts.put', draft)).problem).toContain('not a folder');
  electron.dialogs.answers.push('Cancel');
  electron.app.quit();
  await eventually(() =>
    expect(electron.dialogs.shown).toMatchObject([{ detail: expect.stringContaining('not a folder') }]),
  );
  await setTimeout(20);
  expect([electron.window.state.destroyed, electron.exitCode]).toEqual([false, undefined]);
});

test('closing the window quits, except on macOS, where the dock brings it back', async () => {
  const linux = await launch();
  linux.window.close();
  await eventually(() => expect(linux.exitCode).toBe(0));

  const mac = await launch({ platform: 'darwin' });
  mac.window.close();
  await eventually(() => expect(mac.window.state.destroyed).toBe(true));
  expect(await mac.navigating(() => mac.app.emit('activate', {}, false))).toBe('/');
  expect([mac.windows.length, mac.exitCode]).toEqual([2, undefined]);
});

test('a second instance hands its file to the first and quits', async () => {
  const first = await launch();
  first.window.state.minimized = true;
  const second = await load({
    isSecondInstance: true,
    args: ['--no-sandbox', path.relative('.', sessionFixture)],
  });
  second.ready();
  expect([second.exitCode, second.windows.length]).toEqual([0, 0]);

  expect(
    await first.navigating(() => first.app.emit('second-instance', {}, [], '/', second.handedOver)),
  ).toMatch(sessionPage);
  expect(first.window.state).toMatchObject({ minimized: false, focused: true });
  expect(first.windows).toHaveLength(1);
});

test('opens a session file from the command line, and makes no twin the second time', async () => {
  const first = await launch({ args: [pathToFileURL(sessionFixture).href] });
  expect(first.pathname).toMatch(sessionPage);
  await first.quit();
  const args = ['dist/node/electron-main.js', sessionFixture];
  expect((await launch({ dataFolder: first.dataFolder, isPackaged: false, args })).pathname).toBe(
    first.pathname,
  );
});

test('opens a file that macOS announces before the app is ready', async () => {
  const electron = await load({ platform: 'darwin' });
  expect(emitCancellable(electron.app, 'open-file', {}, sessionFixture)).toBe(false);
  expect(await electron.navigating(() => electron.ready())).toMatch(sessionPage);
});

test('a file that is no session gets a message, and the app starts all the same', async () => {
  const file = path.join(scratchFolder(), 'photo.meander');
  writeFileSync(file, 'not a session');
  const electron = await launch({ args: [file] });
  expect(electron.dialogs.shown).toMatchObject([
    { type: 'error', detail: expect.stringContaining('not a Meander session') },
  ]);
  expect(electron.pathname).toBe('/');
});
