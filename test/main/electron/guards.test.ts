import { setTimeout } from 'node:timers/promises';
import type { WebContentsWillFrameNavigateEventParams, HandlerDetails } from 'electron';
import { expect, test } from 'vitest';
import { eventually, launch, savedWalk } from './launch.ts';
import { emitCancellable } from './stand-in/rules.ts';

test('the window stays on the suite, frames stay on loopback, and only https leaves for the browser', async () => {
  const electron = await launch();
  const { contents, openHandler } = electron.window;
  const urls = [
    ...[
      'meander://app/apps/x/',
      'meander://other/',
      'http://127.0.0.1:4000/',
      'http://127.0.0.1.example.com/',
    ],
    ...[
      'https://example.com/',
      'https://a:b@example.com/',
      'http://example.com/',
      'file:///a',
      'data:text/html,a',
    ],
    ...['about:blank', 'ms-msdt:x', 'nonsense'],
  ];
  const allowed = (event: string, isMainFrame: boolean) =>
    urls.filter((url) =>
      emitCancellable<WebContentsWillFrameNavigateEventParams>(contents, event, { url, isMainFrame }),
    );
  for (const event of ['will-frame-navigate', 'will-redirect']) {
    expect(allowed(event, true)).toEqual(['meander://app/apps/x/']);
    expect(allowed(event, false)).toEqual(['http://127.0.0.1:4000/', 'about:blank']);
  }
  for (const url of urls) expect(openHandler!({ url } as HandlerDetails)).toEqual({ action: 'deny' });
  expect(electron.shellCalls).toEqual(Array(2).fill(['openExternal', 'https://example.com/']));
  expect(electron.session.downloads).toEqual(['http://127.0.0.1:4000/']);
  expect(emitCancellable(contents, 'will-attach-webview')).toBe(false);
});

test("the only permissions are the suite's own writing to the clipboard, full screen and reaching loopback", async () => {
  const { window, session } = await launch();
  const { onPermissionRequest, onPermissionCheck } = session;
  const granted: string[] = [];
  for (const requestingUrl of ['meander://app/', 'http://127.0.0.1:4000/', 'https://example.org/']) {
    for (const permission of [
      'clipboard-sanitized-write',
      'clipboard-read',
      'media',
      'fullscreen',
      'loopback-network',
      'local-network',
      'openExternal',
    ] as const) {
      const details = { requestingUrl, isMainFrame: true };
      const note = (isGranted: boolean) => isGranted && granted.push(`${requestingUrl} ${permission}`);
      onPermissionRequest!(window.contents, permission, note, details);
      note(onPermissionCheck!(window.contents, permission, requestingUrl, details));
    }
  }
  expect(granted).toEqual(
    [
      'meander://app/ clipboard-sanitized-write',
      'meander://app/ fullscreen',
      'meander://app/ loopback-network',
      'http://127.0.0.1:4000/ fullscreen',
      'http://127.0.0.1:4000/ loopback-network',
    ].flatMap((grant) => [grant, grant]),
  );
});

test("a guest's frame gets no answer from the handler or the IPC gateway", async () => {
  const electron = await launch();
  for (const origin of ['http://127.0.0.1:4000', 'null']) {
    expect(
      (await electron.request('meander://app/api/sessions.list', { method: 'POST' }, origin)).status,
    ).toBe(403);
  }
  const { window } = electron;
  window.page!.globals.meander!.onCommand(() => new Promise(() => {}));
  window.close();
  window.sendToMain('meander:done', [1], true);
  await setTimeout(20);
  expect(window.state.destroyed).toBe(false);
  window.sendToMain('meander:done', [1]);
  await setTimeout(20);
  expect(window.state.destroyed).toBe(true);
});

test('a crashed page offers to reload with its draft, or to leave for the launcher', async () => {
  const electron = await launch();
  const draft = { ...savedWalk, name: 'unsaved', dirty: true };
  await electron.navigating(() => electron.click('Walk Explorer'));
  await electron.call('drafts.put', draft);
  electron.dialogs.answers.push('Reload', 'Back to Launcher', 'Close Window');

  expect(await electron.navigating(() => electron.window.crash('crashed'))).toBe('/apps/walk-explorer/');
  expect(await electron.call('drafts.get', draft)).toMatchObject(draft);
  expect(await electron.navigating(() => electron.window.crash('oom'))).toBe('/');
  expect(electron.dialogs.shown[1].message).toContain('out of memory');
  expect(electron.log).toContain('/apps/walk-explorer/ is gone: oom');
  electron.window.crash('crashed');
  await eventually(() => expect(electron.exitCode).toBe(0));
});

test('a hung page is reloaded after one question', async () => {
  const electron = await launch();
  electron.dialogs.answers.push('Reload');
  expect(await electron.navigating(() => electron.window.native.emit('unresponsive'))).toBe('/');
  expect(electron.dialogs.shown).toMatchObject([{ message: 'This page is not responding.' }]);
});

test('no spelling dictionary is fetched', async () => {
  expect((await launch()).session.dictionaries).toEqual([]);
});
